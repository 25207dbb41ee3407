import { counted } from '../features/rows';
import { SEVERITIES, type Severity } from '../rules/severity';
import type { FileFindings } from './check-file';

const NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'hint' };

/** The counts of one run of `check`. */
export class Tally {
  private readonly findings: Record<Severity, number> = { error: 0, warning: 0, info: 0, hint: 0 };
  private files = 0;
  private fixedFiles = 0;

  add({ reports, fixed }: FileFindings): void {
    this.files++;
    if (fixed) this.fixedFiles++;
    for (const { severity } of reports) this.findings[severity]++;
  }

  get fails(): boolean {
    return this.findings.error + this.findings.warning > 0;
  }

  summary(): string {
    const found = SEVERITIES.filter((severity) => this.findings[severity] > 0)
      .map((severity) => counted(this.findings[severity], NOUNS[severity]))
      .join(', ');
    const fixed = this.fixedFiles > 0 ? ` Fixed ${counted(this.fixedFiles, 'file')}.` : '';
    return `${found || 'No findings'} in ${counted(this.files, 'file')}.${fixed}`;
  }
}
