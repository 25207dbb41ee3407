/** Where comments, strings and words end. Each function takes the offset of the first character. */
import { Char, charAt, isAsciiLetter, isDigit } from './characters';

export const UNCLOSED = -1;

export function endOfLine(text: string, start: number): number {
  const newline = text.indexOf('\n', start);
  return newline < 0 ? text.length : newline;
}

export function endOfBlockComment(text: string, start: number): number {
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? UNCLOSED : close + 2;
}

/** The end of a string or a rune in any kind of quotes. */
export function endOfQuoted(text: string, start: number): number {
  const quote: Char = text.charCodeAt(start);
  if (quote === Char.Backtick) return endOfRawString(text, start);
  for (let offset = start + 1; offset < text.length; offset++) {
    const char: Char = text.charCodeAt(offset);
    if (char === quote) return offset + 1;
    if (char === Char.Newline) break;
    if (char === Char.Backslash && charAt(text, offset + 1) !== Char.Newline) offset++;
  }
  return UNCLOSED;
}

function endOfRawString(text: string, start: number): number {
  const close = text.indexOf('`', start + 1);
  if (close < 0) return UNCLOSED;
  // No word can follow a string, so such a backtick opens a later string, and this one is half typed.
  const after = charAt(text, close + 1);
  return isAsciiLetter(after) || isDigit(after) ? UNCLOSED : close + 1;
}

const LETTERS_AND_DIGITS = /[\p{L}\p{Nd}_]{1,1024}/uy;

/** The end of a run of letters and digits in any script. */
export function endOfUnicodeWord(text: string, start: number): number {
  let end = start;
  LETTERS_AND_DIGITS.lastIndex = start;
  while (LETTERS_AND_DIGITS.test(text)) end = LETTERS_AND_DIGITS.lastIndex;
  return end;
}

const CONFLICT_MARKER = /<{7}|={7}|>{7}|\|{7}/y;

/** Whether a line begins here that a version control system wrote to mark a merge conflict. */
export function isConflictMarker(text: string, start: number): boolean {
  CONFLICT_MARKER.lastIndex = start;
  return (start === 0 || text[start - 1] === '\n') && CONFLICT_MARKER.test(text);
}
