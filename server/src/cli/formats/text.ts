import type { Severity } from '../../rules/severity';
import { shownPath } from '../paths';
import { printable } from '../printable';
import type { PlainFinding } from '../plain-finding';
import { paint, widthOf, type Style, type Terminal } from '../terminal';
import type { FindingFormat } from './format';

const STYLES: Record<Severity, Style> = { error: 'red', warning: 'yellow', info: 'blue', hint: 'green' };
const INDENT = '    ';

/** One line for each finding. A terminal gets the source line and a caret too. */
export function textFormat(terminal: Terminal | undefined): FindingFormat {
  return { report: (report) => headline(report, terminal) + (terminal ? sourceLines(report, terminal) : '') };
}

function headline({ path, start, severity, code, message }: PlainFinding, terminal: Terminal | undefined): string {
  const place = paint(terminal, 'bold', `${printable(shownPath(path))}:${start.line}:${start.column}:`);
  return `${place} ${paint(terminal, STYLES[severity], `${severity}:`)} ${printable(message)} (${code})\n`;
}

function sourceLines({ excerpt, severity }: PlainFinding, terminal: Terminal): string {
  const [before, marked, after] = [excerpt.before, excerpt.marked, excerpt.after].map((part) =>
    printable(part.replaceAll('\t', ' ')),
  );
  const caret = paint(terminal, STYLES[severity], '^'.padEnd(widthOf(marked), '~'));
  return `${INDENT}${before}${marked}${after}\n${INDENT}${' '.repeat(widthOf(before))}${caret}\n`;
}
