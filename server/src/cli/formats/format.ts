import type { PlainFinding } from '../plain-finding';

/** Turns the findings of one run of `check` into its output. */
export interface FindingFormat {
  /** The text to print for one finding, as soon as it is known. */
  report(report: PlainFinding): string;
  /** The text to print last. */
  end?(run: RunOutcome): string;
}

export interface RunOutcome {
  /** The faults that make the exit code 2. */
  readonly failures: readonly string[];
  /** A line for each kind of thing that was not checked. */
  readonly leftOut: readonly string[];
  /** The closing count of findings and files. */
  readonly summary: string;
}
