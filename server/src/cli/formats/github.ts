/** For GitHub Actions: workflow commands, which become annotations, and the job summary. */
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { renderMarkdown } from '../../features/render';
import { SEVERITIES, type Severity } from '../../rules/severity';
import { complain } from '../output';
import { pathInside } from '../paths';
import { printable } from '../printable';
import type { PlainFinding } from '../plain-finding';
import { sourceRootOf } from '../repository';
import type { FindingFormat, RunOutcome } from './format';

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

/** GitHub drops a summary of more than 1 MiB. */
const MAX_SUMMARY_ROWS = 500;

export function githubFormat(): FindingFormat {
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  const findings: PlainFinding[] = [];
  return {
    report(finding) {
      if (summaryFile) findings.push(finding);
      return annotation(finding);
    },
    end(run) {
      if (summaryFile) writeSummary(summaryFile, summaryOf(findings, run));
      return [
        ...run.failures.map((failure) => `::error title=constlens::${escapeData(failure)}\n`),
        ...run.leftOut.map((line) => `::notice title=constlens::Not checked: ${escapeData(line)}\n`),
      ].join('');
    },
  };
}

function annotation(finding: PlainFinding): string {
  const { path: file, start, end, severity, code, message } = finding;
  const properties = {
    file: repositoryPath(file),
    line: start.line,
    endLine: end.line,
    // GitHub takes columns only for an annotation on one line.
    ...(start.line === end.line && { col: start.utf16Column, endColumn: end.utf16Column }),
    title: `constlens (${code})`,
  };
  const written = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  // GitHub shows ten annotations of a level, and logs only the message of the rest.
  return `::${COMMANDS[severity]} ${written.join(',')}::${escapeData(`${placeOf(finding)}: ${message} (${code})`)}\n`;
}

function placeOf({ path: file, start }: PlainFinding): string {
  return `${repositoryPath(file)}:${start.line}:${start.utf16Column}`;
}

/** The annotations and the exit code still stand where the summary cannot be written. */
function writeSummary(file: string, markdown: string): void {
  try {
    appendFileSync(file, markdown);
  } catch (error) {
    complain(`cannot write the job summary: ${(error as Error).message}`);
  }
}

function summaryOf(findings: readonly PlainFinding[], { failures, leftOut, summary }: RunOutcome): string {
  const rows = findings
    .toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
    .slice(0, MAX_SUMMARY_ROWS)
    .map((finding) => [placeOf(finding), finding.severity, finding.code, finding.message].map(asText).join(' | '));
  const table = ['Place | Level | Code | Message', '--- | --- | --- | ---', ...rows].map((row) => `| ${row} |`);
  const gaps = [...leftOut, ...failures].slice(0, MAX_SUMMARY_ROWS).map((line) => `- ${asText(line)}`);
  const blocks = [
    `### ConstLens\n\n${summary}`,
    rows.length > 0 && table.join('\n'),
    findings.length > rows.length && `The step's log has ${findings.length - rows.length} more.`,
    gaps.length > 0 && `Not checked:\n\n${gaps.join('\n')}`,
  ];
  return blocks.map((block) => (block ? `${block}\n\n` : '')).join('');
}

function asText(text: string): string {
  return renderMarkdown({ start: 0, end: 0, rows: [[{ style: 'text', text }]], documentation: [] });
}

/** GitHub looks a path up from the repository's root, whichever folder the step runs in. */
function repositoryPath(file: string): string {
  return (pathInside(sourceRootOf(path.dirname(file)), file) ?? file).replaceAll(path.sep, '/');
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
