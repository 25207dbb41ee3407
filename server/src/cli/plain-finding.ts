import type { Finding } from '../findings/finding';
import type { Code, Related } from '../rules/rule';
import type { Severity } from '../rules/severity';
import type { Span } from '../syntax/ast';
import type { Position } from '../syntax/line-map';
import type { SourceFile } from '../syntax/source-file';
import { spansIn } from '../syntax/spans';
import { excerptOf, type Excerpt } from './excerpt';
import { nameOf, type NamedPart } from './since/parts';

/** A finding as plain data, which outlives its file's tree and can cross from one thread to another. */
export interface PlainFinding extends Extent {
  /** Absolute. */
  readonly path: string;
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly related: readonly PlainRelated[];
  readonly excerpt: Excerpt;
  /** Only for SARIF. It tells the findings of a file apart, and holds no line number and nothing of the message. */
  readonly identity?: string;
}

interface PlainRelated extends Extent, Pick<Related, 'message' | 'isStep'> {
  readonly path: string;
}

export interface Extent {
  readonly start: LineColumn;
  /** Just past the last character. */
  readonly end: LineColumn;
}

/** All count from 1. */
export interface LineColumn {
  readonly line: number;
  /** In UTF-8 bytes, as Go's tools count. */
  readonly column: number;
  readonly utf16Column: number;
}

export function reportOf(file: SourceFile, finding: Finding): PlainFinding {
  const rangeOf = ({ start, end }: Span): Extent => ({ start: placeAt(file, start), end: placeAt(file, end) });
  const relatedOf = ({ elsewhere, message, isStep, ...span }: Related): PlainRelated => {
    // Only SARIF shows these places, and it counts in UTF-16.
    const at = ({ line, character }: Position): LineColumn => ({
      line: line + 1,
      column: character + 1,
      utf16Column: character + 1,
    });
    const extent = elsewhere ? { start: at(elsewhere.start), end: at(elsewhere.end) } : rangeOf(span);
    return { ...extent, path: elsewhere?.path ?? file.path, message, isStep };
  };
  return {
    path: file.path,
    ...rangeOf(finding),
    severity: finding.severity,
    code: finding.code,
    message: finding.message,
    related: (finding.related ?? []).map(relatedOf),
    excerpt: excerptOf(file, finding),
  };
}

/** For each finding: its code, the name of its declaration, the marked text, and a count where those repeat. */
export function identitiesOf(file: SourceFile, findings: readonly Finding[]): string[] {
  const counts = new Map<string, number>();
  return findings.map(({ code, start, end }) => {
    const [declaration] = spansIn(file.declarations, { start, end });
    const named = declaration?.kind === 'FuncDecl' ? [declaration] : (declaration?.specs ?? []);
    const [holder] = spansIn<NamedPart>(named, { start, end });
    const marked = file.text.slice(start, end).replace(/\s/g, '');
    const key = `${code} ${holder ? nameOf(holder) : ''} ${marked}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${key} ${counts.get(key)}`;
  });
}

export function placeAt({ lines }: SourceFile, offset: number): LineColumn {
  const { line, character } = lines.positionAt(offset);
  return { line: line + 1, column: lines.byteColumn(offset), utf16Column: character + 1 };
}
