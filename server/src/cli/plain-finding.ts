import type { Code } from '../rules/rule';
import type { Severity } from '../rules/severity';
import type { Finding } from '../findings/finding';
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { excerptOf, type Excerpt } from './excerpt';
import type { Fingerprint } from './since/fingerprint';

/** A finding as plain data, which outlives its file's tree and can cross from one thread to another. */
export interface PlainFinding extends Extent {
  /** Absolute. */
  readonly path: string;
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly related: readonly (Extent & { readonly message: string })[];
  readonly excerpt: Excerpt;
  /** Only with `--since`. */
  readonly fingerprint?: Fingerprint;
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
  return {
    path: file.path,
    ...rangeOf(finding),
    severity: finding.severity,
    code: finding.code,
    message: finding.message,
    related: (finding.related ?? []).map((related) => ({ ...rangeOf(related), message: related.message })),
    excerpt: excerptOf(file, finding),
  };
}

export function placeAt({ lines }: SourceFile, offset: number): LineColumn {
  const { line, character } = lines.positionAt(offset);
  return { line: line + 1, column: lines.byteColumn(offset), utf16Column: character + 1 };
}
