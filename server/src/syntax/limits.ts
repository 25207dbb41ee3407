import type { Span } from './ast';

/** A place where the input is past a limit, and was left out of the tree. */
export interface LimitHit {
  span: Span;
  message: string;
}

/** The parser and the checker recurse, and this depth keeps both well within the stack. */
export const MAX_NESTING = 500;

export const TOO_DEEP = `This is nested more than ${MAX_NESTING} levels deep, so ConstLens skips it.`;

/** Recovery reads a broken construct again. Capping how much it reads keeps the time linear in the text's size. */
export function rereadingAllowance(length: number): number {
  return 1_000_000 + 32 * length;
}

export const TOO_BROKEN = 'There are too many syntax errors here, so ConstLens skips the rest of this declaration.';
