/** What `widen.ts` needs to know of something whose type it may change. */
import type { Fact } from '../../../check/facts';
import type { Expr } from '../../../syntax/ast';
import type { BasicType } from '../../../types/types';
import type { Draft } from '../../../edits/draft';
import { listText } from '../../../queries/phrases';
import type { Retyping } from './retyping';

/** The things that get their type from one place in the file. */
export interface Retypable {
  /** For the title: `the type of total`. */
  readonly description: string;
  /** What they start as, which the new type must hold too. */
  readonly initializers: readonly (Fact | undefined)[];
  usesSuit(retyping: Retyping): boolean;
  retype(draft: Draft, type: BasicType): void;
}

/** More names than this would bury the rest of a title. */
const MAX_NAMES = 3;

export function typeOfNames(names: readonly string[]): string {
  const shown = names.filter((name) => name !== '_');
  if (shown.length === 0) return 'the type';
  return `the type of ${shown.length > MAX_NAMES ? `${shown[0]} and ${shown.length - 1} more` : listText(shown)}`;
}

export function rewriting(written: Expr): Retypable['retype'] {
  return (draft, type) => draft.edit(written, draft.type(type, written));
}
