/** Workflow commands, which GitHub Actions turns into annotations. */
import path from 'node:path';
import type { Severity } from '../../rules/severity';
import { pathInside } from '../paths';
import { printable } from '../printable';
import type { PlainFinding } from '../plain-finding';
import { sourceRootOf } from '../repository';
import type { FindingFormat } from './format';

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

export function githubFormat(): FindingFormat {
  return {
    report: annotation,
    end: (failures) => failures.map((failure) => `::error title=constlens::${escapeData(failure)}\n`).join(''),
  };
}

function annotation({ path: file, start, end, severity, code, message }: PlainFinding): string {
  const properties = {
    file: repositoryPath(file),
    line: start.line,
    endLine: end.line,
    // GitHub takes columns only for an annotation on one line.
    ...(start.line === end.line && { col: start.utf16Column, endColumn: end.utf16Column }),
    title: `constlens (${code})`,
  };
  const written = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${COMMANDS[severity]} ${written.join(',')}::${escapeData(message)}\n`;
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
