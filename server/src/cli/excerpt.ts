import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';

/** The first line of a span, split into the span's text and what surrounds it. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

/** The longest that each part may be. Generated code has huge lines, and a caret under a wrapped line is misplaced. */
const MAX_PART_LENGTH = 70;

export function excerptOf({ text, lines }: SourceFile, span: Span): Excerpt {
  const { line } = lines.positionAt(span.start);
  const lineEnd = lines.lineEnd(line);
  const end = Math.min(span.end, lineEnd);
  const marked = text.slice(span.start, end);
  return {
    before: keepEnd(text.slice(lines.lineStart(line), span.start)).trimStart(),
    marked: keepStart(marked),
    after: marked.length > MAX_PART_LENGTH ? '' : keepStart(text.slice(end, lineEnd)),
  };
}

/** Neither cut leaves half of a surrogate pair. */
function keepStart(part: string): string {
  return part.length > MAX_PART_LENGTH ? `${part.slice(0, MAX_PART_LENGTH).replace(/[\ud800-\udbff]$/, '')}…` : part;
}

function keepEnd(part: string): string {
  return part.length > MAX_PART_LENGTH ? `…${part.slice(-MAX_PART_LENGTH).replace(/^[\udc00-\udfff]/, '')}` : part;
}
