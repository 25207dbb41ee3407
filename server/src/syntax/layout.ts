/** What indentation says about the extent of broken code. It never changes how valid code is read. */
import { Char, charAt } from './characters';
import type { Parser } from './parser';
import { closerOf, isCloser, isOpener, startsClause, startsDeclaration, Token } from './tokens';

/** Editors mix tabs and spaces in new lines, most often at this rate. */
const TAB_WIDTH = 4;
const LABEL_LINE = /[ \t]*\w+:[ \t\r]*(?:\n|\/\/)/y;
const CLOSER_LINE = /[ \t]*[)\]}]/y;

function indentAt(text: string, lineStart: number): number {
  for (let offset = lineStart, width = 0; ; offset++) {
    const char = charAt(text, offset);
    if (char === Char.Tab) width += TAB_WIDTH;
    else if (char === Char.Space) width++;
    else return width;
  }
}

function lineMatches(pattern: RegExp, text: string, lineStart: number): boolean {
  pattern.lastIndex = lineStart;
  return pattern.test(text);
}

export function isLabelLine(text: string, lineStart: number): boolean {
  return lineMatches(LABEL_LINE, text, lineStart);
}

function startsLine(p: Parser): boolean {
  return p.previousEnd <= p.lineStart;
}

/** Whether the token begins a line that is indented further than the line at `lineStart`. */
export function isIndentedPast(p: Parser, lineStart: number): boolean {
  return startsLine(p) && indentAt(p.text, p.lineStart) > indentAt(p.text, lineStart);
}

/** Whether the line that holds `end` begins with a closing bracket that is out of line with the one at `lineStart`. */
export function closesOutOfLine(text: string, lineStart: number, end: number): boolean {
  const lastLine = text.lastIndexOf('\n', end - 1) + 1;
  if (lastLine <= lineStart || !lineMatches(CLOSER_LINE, text, lastLine)) return false;
  return indentAt(text, lastLine) !== indentAt(text, lineStart);
}

/** Reads on through the lines that are indented under the one at `lineStart`, to see if they close more than they open. */
export function readsUnopenedCloser(p: Parser, lineStart: number): boolean {
  const indent = indentAt(p.text, lineStart);
  for (let open = 0; !p.at(Token.End); p.next()) {
    if (startsLine(p) && !continuesItem(p, indent)) return false;
    if (isOpener(p.token)) open++;
    else if (isCloser(p.token) && --open < 0) return true;
  }
  return false;
}

function continuesItem(p: Parser, itemIndent: number): boolean {
  const indent = indentAt(p.text, p.lineStart);
  if (indent > itemIndent) return true;
  if (indent === itemIndent && (isCloser(p.token) || startsClause(p.token))) return true;
  return p.at(Token.Name) && isLabelLine(p.text, p.lineStart);
}

/** Reads to the next line that begins a declaration no further in than the line at `lineStart`. */
export function readToEndOfDeclaration(p: Parser, lineStart: number): number {
  const indent = indentAt(p.text, lineStart);
  do p.next();
  while (!p.at(Token.End) && !(startsDeclaration(p.token) && startsLine(p) && indentAt(p.text, p.lineStart) <= indent));
  return p.previousEnd;
}

/**
 * Reads to the end of a statement, a row or an element: its own line and those indented under it. If brackets are open
 * there, and lines of the same indentation go on to close them, those belong to it too.
 */
export function readToEndOfItem(p: Parser, lineStart: number): number {
  const indent = indentAt(p.text, lineStart);
  const awaited: Token[] = [];
  let balanced = true;
  let endByIndent: number | undefined;
  for (;;) {
    if (isOpener(p.token)) awaited.push(closerOf(p.token));
    else if (isCloser(p.token) && awaited.pop() !== p.token) balanced = false;
    p.next();
    if (!p.at(Token.End) && (!startsLine(p) || continuesItem(p, indent))) continue;
    if (balanced && awaited.length === 0) return p.previousEnd;
    endByIndent ??= p.previousEnd;
    if (!balanced || p.at(Token.End) || indentAt(p.text, p.lineStart) < indent) return endByIndent;
  }
}

/** Reads to the end of the line, and gives the offset of the `{` that ends it, or else of its end. */
export function readToEndOfHeader(p: Parser): number {
  for (;;) {
    const { token, start } = p;
    p.next();
    if (p.at(Token.End) || startsLine(p)) return token === Token.OpenBrace ? start : p.previousEnd;
  }
}

/** The same for a signature, whose parameters may stand on lines of their own. */
export function readToEndOfSignature(p: Parser): number {
  const indent = indentAt(p.text, p.lineStart);
  const endOfFirstLine = readToEndOfHeader(p);
  if (p.text[endOfFirstLine] === '{') return endOfFirstLine;
  while (!p.at(Token.End) && indentAt(p.text, p.lineStart) > indent) readToEndOfHeader(p);
  return p.at(Token.CloseParen) ? readToEndOfHeader(p) : endOfFirstLine;
}
