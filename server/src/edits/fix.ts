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
  /** The fix changes no value or type, so it is safe to apply without review. */
  readonly keepsMeaning?: boolean;
  /** The fix is almost surely what the author meant. Only the first fix of a finding can be preferred. */
  readonly preferred?: boolean;
  /** It hides the finding and mends nothing. */
  readonly silences?: boolean;
  /** Skips vetting, for an edit that cannot break the build, such as adding a comment or respelling a literal. */
  readonly needsNoCheck?: boolean;
  /** Writes the edits. Put costly tests in here, since proposals are listed on every cursor move. */
  write(draft: Draft): void;
}

/** The same proposal, marked as almost surely meant where `isSure` holds. */
export function preferIf(isSure: boolean, proposal: Proposal | undefined): Proposal | undefined {
  return proposal && isSure ? { ...proposal, preferred: true } : proposal;
}
