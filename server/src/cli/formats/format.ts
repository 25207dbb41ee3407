import type { Report } from '../report';

/** Turns the findings of one run of `check` into its output. */
export interface ReportFormat {
  /** The text to print for one finding, as soon as it is known. */
  report(report: Report): string;
  /** The text to print last. `failures` says what could not be checked. */
  end?(failures: readonly string[]): string;
}
