export const enum Char {
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Percent = 37,
  Ampersand = 38,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Caret = 94,
  Underscore = 95,
  Backtick = 96,
  A = 97,
  E = 101,
  I = 105,
  P = 112,
  X = 120,
  Z = 122,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  Tilde = 126,
  LastAscii = 127,
  ByteOrderMark = 0xfeff,
}

export function lowerCase(letter: Char): Char {
  return letter | 32;
}

export function isAsciiLetter(char: Char): boolean {
  return ((char | 32) >= Char.A && (char | 32) <= Char.Z) || char === Char.Underscore;
}

export function isDigit(char: Char): boolean {
  return char >= Char.Zero && char <= Char.Nine;
}

/** The character at an offset, or 0 past the end: reading out of bounds would deoptimise the caller. */
export function charAt(text: string, offset: number): Char {
  return offset < text.length ? text.charCodeAt(offset) : (0 as Char);
}

/** The offset of the first character after any byte-order mark. */
export function startOfText(text: string): number {
  return charAt(text, 0) === Char.ByteOrderMark ? 1 : 0;
}
