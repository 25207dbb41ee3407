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

/** How many operands a file's tree holds. With their facts for two targets, many more would not fit a 1 GB heap. */
export const MAX_OPERANDS = 1_000_000;

/** Past `MAX_OPERANDS`, a table or a function of up to this size is still parsed, until `RESERVE` is used up. */
const ORDINARY_SIZE = 1000;
const RESERVE = 100_000;

/** Whether a table or a function that has reached `size` must stop, when the file has `operands`. */
export function isTooLarge(operands: number, size: number): boolean {
  return operands > MAX_OPERANDS && (size > ORDINARY_SIZE || operands > MAX_OPERANDS + RESERVE);
}

/** The memory that other nodes take, counted in operands. A row that repeats an expression counts it again. */
export const COST = { operator: 1, name: 2, constant: 6, function: 4 } as const;

/** What cannot be cut short, such as a sum or a block of constants, is left out whole past this many. */
export const LAST_OPERAND = MAX_OPERANDS + 2 * RESERVE;

/** Ends the parsing of a declaration or a body at `LAST_OPERAND`. */
export class OutOfRoom extends Error {}

export const TOO_LARGE = 'This file has more than a million operands, so from here on ConstLens skips parts of it.';
