/** What rules and refactorings propose, and what the user gets. */
import type { Draft } from './draft';
import type { Edit } from './edits';

/** A finished change to one file: it compiles, and is laid out as gofmt would. */
export interface Fix extends Omit<Proposal, 'write' | 'needsNoCheck'> {
  /** In order, and neither overlapping nor touching. */
  readonly edits: readonly Edit[];
}

/** A fix as a rule states it. Imports, parentheses, spacing and alignment are left to `finishFixes`. */
export interface Proposal {
  readonly title: string;
  /** Every value and type stays as it was, so it may be applied unseen. */
  readonly keepsMeaning?: boolean;
  /** It is almost surely what the author meant. It counts only for the first of a finding's fixes. */
  readonly preferred?: boolean;
  /** It hides the finding and mends nothing. */
  readonly silences?: boolean;
  /** It cannot break the build by its nature, as a comment or another spelling of a literal cannot. */
  readonly needsNoCheck?: boolean;
  /** Proposals are listed on every move of the cursor, so a test that reads much code belongs in here. */
  write(draft: Draft): void;
}

/** The same proposal, marked as almost surely meant where `isSure` holds. */
export function preferIf(isSure: boolean, proposal: Proposal | undefined): Proposal | undefined {
  return proposal && isSure ? { ...proposal, preferred: true } : proposal;
}
