import { counted } from '../features/rows';
import { SEVERITIES, type Severity } from '../rules/severity';
import type { FileFindings } from './check-file';

const NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'hint' };

export function isAtLeast(severity: Severity, least: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least);
}

/** The counts of one run of `check`. */
export class Tally {
  private readonly findings: Record<Severity, number> = { error: 0, warning: 0, info: 0, hint: 0 };
  private files = 0;
  private fixedFiles = 0;
  private sparedFiles = 0;

  add({ reports, fix }: FileFindings): void {
    this.files++;
    if (fix === 'written') this.fixedFiles++;
    if (fix === 'spared') this.sparedFiles++;
    for (const { severity } of reports) this.findings[severity]++;
  }

  get fails(): boolean {
    return this.findings.error + this.findings.warning > 0;
  }

  /** Notes on what `--fix` skipped and `--min-severity` hid. They are printed to a pipe too. */
  note(minSeverity: Severity): string {
    const { error, warning } = this.findings;
    const spared = `--fix leaves vendor and the module cache alone: ${counted(this.sparedFiles, 'file')} not changed`;
    const hidden = `--min-severity hides ${counted(warning, 'warning')}, and a warning still fails the run`;
    return [this.sparedFiles > 0 && spared, minSeverity === 'error' && error === 0 && warning > 0 && hidden]
      .map((line) => (line ? `constlens: ${line}\n` : ''))
      .join('');
  }

  summary(): string {
    const found = SEVERITIES.filter((severity) => this.findings[severity] > 0)
      .map((severity) => counted(this.findings[severity], NOUNS[severity]))
      .join(', ');
    const fixed = this.fixedFiles > 0 ? ` Fixed ${counted(this.fixedFiles, 'file')}.` : '';
    return `${found || 'No findings'} in ${counted(this.files, 'file')}.${fixed}`;
  }
}
