import type { Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Edit } from '../edits';

const UTF8 = new TextEncoder();

/** The length in UTF-8, in which gofmt measures code when it decides where to break. */
export function byteLength(file: SourceFile, span: Span): number {
  return UTF8.encode(file.text.slice(span.start, span.end)).length;
}

/** The edit, if one is needed, that makes a gap so many spaces wide. A gap with a comment or a line break is left. */
export function resizeGap(file: SourceFile, gap: Span, width: number): Edit[] {
  const present = file.text.slice(gap.start, gap.end);
  const text = ' '.repeat(width);
  return present === text || /[^ \t]/.test(present) ? [] : [{ start: gap.start, end: gap.end, text }];
}
