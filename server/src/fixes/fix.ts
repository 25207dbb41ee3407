/** What rules and refactorings propose, and what the user gets. */
import type { Draft } from './draft';
import type { Edit } from './edits';

/** A finished change to one file: it compiles, and is laid out as gofmt would. */
export interface Fix {
  readonly title: string;
  /** In order, and neither overlapping nor touching. */
  readonly edits: readonly Edit[];
  /** Every value and type stays as it was, so it may be applied unseen. */
  readonly keepsMeaning: boolean;
  /** It hides the finding and mends nothing. */
  readonly silences?: boolean;
}

/** A fix as a rule states it. Imports, parentheses, spacing and alignment are left to `finishFixes`. */
export interface Proposal {
  readonly title: string;
  readonly keepsMeaning?: boolean;
  readonly silences?: boolean;
  write(draft: Draft): void;
}
