import type { Node, Span } from './ast';
import { startOfText } from './characters';
import { endOfBlockComment, endOfLine, endOfQuoted, UNCLOSED } from './lexemes';
import type { SourceFile } from './source-file';

/** `//go:noinline`, `//nolint:all` and the like, which are for tools and not for readers. */
export const DIRECTIVE = /^\/\/(?:[a-z0-9]+:[a-z0-9]|line |export |extern )/;

/** The comments of a text, in order. */
export function findComments(text: string): Span[] {
  const comments: Span[] = [];
  const opening = /["'`]|\/[/*]/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const start = match.index;
    if (match[0].length === 1) {
      const end = endOfQuoted(text, start);
      opening.lastIndex = end === UNCLOSED ? endOfLine(text, start) : end;
    } else {
      opening.lastIndex = endOfComment(text, start);
      comments.push({ start, end: opening.lastIndex });
    }
  }
  return comments;
}

/** The comments before a text's first token. */
export function leadingComments(text: string): Span[] {
  const comments: Span[] = [];
  const upToComment = /\s*(?=\/[/*])/y;
  upToComment.lastIndex = startOfText(text);
  while (upToComment.test(text)) {
    const start = upToComment.lastIndex;
    upToComment.lastIndex = endOfComment(text, start);
    comments.push({ start, end: upToComment.lastIndex });
  }
  return comments;
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === '*') {
    const end = endOfBlockComment(text, start);
    return end === UNCLOSED ? text.length : end;
  }
  const end = endOfLine(text, start);
  return text[end - 1] === '\r' ? end - 1 : end;
}

/** Whether the file says, in the form that Go's tools agree on, that a program wrote it. */
export function isGenerated({ text }: SourceFile): boolean {
  return leadingComments(text).some(({ start, end }) =>
    /^\/\/ Code generated .* DO NOT EDIT\.$/m.test(text.slice(start, end)),
  );
}

/** The text of the comments directly above the line in which a node starts, or else of one after its end. */
export function docCommentOf(file: SourceFile, node: Node): string | undefined {
  const above = commentsAbove(file, node);
  const lines = (above.length > 0 ? above : commentAfter(file, node))
    .map(({ start, end }) => file.text.slice(start, end))
    .filter((comment) => !DIRECTIVE.test(comment))
    .flatMap((comment) => (comment.startsWith('//') ? comment.slice(2) : comment.slice(2, -2)).split('\n'))
    .map((line) => line.replace(/^ /, '').trimEnd());
  return lines.join('\n').trim() || undefined;
}

function commentsAbove(file: SourceFile, node: Node): Span[] {
  const { lines, text } = file;
  const comments = file.comments();
  let { line } = lines.positionAt(node.start);
  const after = indexOfFirstFrom(comments, lines.lineStart(line));
  let first = after;
  for (; first > 0; first--) {
    const { start, end } = comments[first - 1];
    const endLine = lines.positionAt(end).line;
    if (endLine !== line - 1 || text.slice(end, lines.lineEnd(endLine)).trim() !== '') break;
    line = lines.positionAt(start).line;
    if (text.slice(lines.lineStart(line), start).trim() !== '') break;
  }
  return comments.slice(first, after);
}

function commentAfter(file: SourceFile, node: Node): Span[] {
  const comments = file.comments();
  const comment = comments.at(indexOfFirstFrom(comments, node.end));
  return comment && /^[ \t]*$/.test(file.text.slice(node.end, comment.start)) ? [comment] : [];
}

function indexOfFirstFrom(comments: Span[], offset: number): number {
  let low = 0;
  for (let high = comments.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (comments[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
