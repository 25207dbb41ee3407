import type { PlainFinding } from '../plain-finding';

/** Turns the findings of one run of `check` into its output. */
export interface FindingFormat {
  /** The text to print for one finding, as soon as it is known. */
  report(report: PlainFinding): string;
  /** The text to print last. `failures` says what could not be checked. */
  end?(failures: readonly string[]): string;
}
