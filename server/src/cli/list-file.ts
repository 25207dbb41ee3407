import type { FileFacts } from '../check/file-facts';
import { typeText } from '../types/type-text';
import { basicOf } from '../types/underlying';
import { exactText } from '../values/exact-text';
import { quoteString } from '../values/quoting';
import type { Workspace } from '../workspace/workspace';
import type { Invocation } from './arguments';
import { constantRowsOf, type ConstantRow } from './constant-rows';
import { excerptOf } from './excerpt';
import { shownPath } from './paths';
import { placeAt } from './plain-finding';
import { jsonLine, printable } from './printable';
import { rangeRowsOf, type RangeRow } from './range-rows';

/** The lines that `list` prints for one file. */
export function listFile(path: string, workspace: Workspace, { format, expressions, ranges }: Invocation): string {
  const { facts } = workspace.analyze(path).primary;
  const file = shownPath(path);
  const write = format === 'json' ? jsonRow : textRow;
  const lines = constantRowsOf(facts, expressions).map((row) => ({ at: row.at, text: write(row, file, facts) }));
  for (const row of ranges ? rangeRowsOf(facts) : []) {
    lines.push({ at: row.fact.node, text: (format === 'json' ? jsonRange : textRange)(row, file, facts) });
  }
  return lines
    .sort((a, b) => a.at.start - b.at.start)
    .map(({ text }) => text)
    .join('');
}

function jsonRange({ fact: { node: at }, type, range }: RangeRow, file: string, facts: FileFacts): string {
  const [start, end] = [at.start, at.end].map((offset) => placeAt(facts.file, offset));
  return jsonLine({
    kind: 'range',
    file,
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    type: typeText(type, facts.package),
    min: String(range.min),
    max: String(range.max),
  });
}

/** `a.go:9:5: n & 7 as int in 0 … 7`. */
function textRange({ fact: { node: at }, type, range }: RangeRow, file: string, facts: FileFacts): string {
  const { line, column } = placeAt(facts.file, at.start);
  const source = excerptOf(facts.file, at).marked.replaceAll('\t', ' ');
  return `${printable(`${file}:${line}:${column}: ${source} as ${typeText(type, facts.package)} in ${range.min} … ${range.max}`)}\n`;
}

function jsonRow({ kind, at, type, value }: ConstantRow, file: string, facts: FileFacts): string {
  const { line, column } = placeAt(facts.file, at.start);
  return jsonLine({
    kind,
    file,
    line,
    column,
    name: kind === 'declaration' ? facts.file.text.slice(at.start, at.end) : undefined,
    type: type.kind === 'unknown' ? undefined : typeText(type, facts.package),
    underlying: basicOf(type)?.canonical,
    value: value && exactText(value),
  });
}

/** `a.go:3:7: const Limit int64 = 1024`, or for an expression `a.go:9:5: 1 << 10 as int64 = 1024`. */
function textRow({ kind, at, type, value }: ConstantRow, file: string, facts: FileFacts): string {
  const { line, column } = placeAt(facts.file, at.start);
  const source = excerptOf(facts.file, at).marked.replaceAll('\t', ' ');
  const words = kind === 'declaration' ? ['const', facts.file.text.slice(at.start, at.end)] : [source];
  if (type.kind !== 'unknown') words.push(`${kind === 'expression' ? 'as ' : ''}${typeText(type, facts.package)}`);
  if (value) words.push('=', value.kind === 'string' ? quoteString(value) : exactText(value));
  return `${printable(`${file}:${line}:${column}: ${words.join(' ')}`)}\n`;
}
