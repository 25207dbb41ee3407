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
import { jsonLine, printable } from './printable';
import { placeAt } from './plain-finding';

/** The lines that `list` prints for one file. */
export function listFile(path: string, workspace: Workspace, { format, expressions }: Invocation): string {
  const { facts } = workspace.analyze(path).primary;
  const file = shownPath(path);
  const write = format === 'json' ? jsonRow : textRow;
  return constantRowsOf(facts, expressions)
    .map((row) => write(row, file, facts))
    .join('');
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
