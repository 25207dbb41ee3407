/** String and rune literals. Each function returns undefined for a malformed one. */

import { characterPerByte, isCodePoint, utf8Bytes } from './strings';
import { integer, type IntegerValue, type StringValue } from './value';

/** The letters that may follow a backslash, and the bytes that they stand for. */
export const ESCAPE_LETTERS = 'abfnrtv\\';
export const ESCAPED_BYTES = '\x07\b\f\n\r\t\v\\';

/** ASCII that stands for itself. */
const PLAIN_STRING = /^"[ !#-[\]-~]*"$/;
const BACKSLASH = 92;
const RUNE = /^'(?:([^\\'\n])|(\\(?:x[\da-fA-F]{2}|[0-7]{3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)))'$/u;

export function parseString(text: string): StringValue | undefined {
  if (PLAIN_STRING.test(text)) return { kind: 'string', bytes: text.slice(1, -1) };
  const quote = text[0];
  if (text.length < 2 || !text.endsWith(quote)) return undefined;
  const body = utf8Bytes(text.slice(1, -1));
  if (quote === '`') return { kind: 'string', bytes: body.replaceAll('\r', '') };
  const bytes = quote === '"' ? unescaped(body) : undefined;
  return bytes === undefined ? undefined : { kind: 'string', bytes };
}

/** 16 or more for a character that is no hexadecimal digit. */
export function hexDigit(char: number): number {
  if (char >= 48 && char <= 57) return char - 48;
  const lower = char | 32;
  return lower >= 97 ? lower - 87 : 16;
}

/** Writes to a buffer, since embedded data is megabytes of `\x` escapes. No escape is shorter than its bytes. */
function unescaped(body: string): string | undefined {
  const bytes = new Uint8Array(body.length);
  let length = 0;
  for (let i = 0; i < body.length;) {
    const char = body.charCodeAt(i);
    if (char !== BACKSLASH) {
      if (body[i] === '"' || body[i++] === '\n') return undefined;
      bytes[length++] = char;
      continue;
    }
    const code = escapeCode(body, i, '"');
    if (code === undefined) return undefined;
    const letter = body[i + 1];
    if (letter === 'u' || letter === 'U') {
      for (const byte of utf8Bytes(String.fromCodePoint(code))) bytes[length++] = byte.charCodeAt(0);
    } else bytes[length++] = code;
    i += escapeLength(letter);
  }
  return characterPerByte(bytes.subarray(0, length));
}

export function parseRune(text: string): IntegerValue | undefined {
  const parts = RUNE.exec(text);
  if (!parts) return undefined;
  const code = parts[1] ? parts[1].codePointAt(0) : escapeCode(parts[2], 0, "'");
  return code === undefined ? undefined : integer(BigInt(code));
}

/** The byte or code point that the escape at `start` stands for. */
function escapeCode(text: string, start: number, quote: string): number | undefined {
  const letter = text[start + 1];
  const end = start + escapeLength(letter);
  if (end > text.length) return undefined;
  if (end === start + 2) {
    if (letter === quote) return quote.charCodeAt(0);
    const index = ESCAPE_LETTERS.indexOf(letter);
    return index < 0 ? undefined : ESCAPED_BYTES.charCodeAt(index);
  }
  const base = letter <= '7' ? 8 : 16;
  let code = 0;
  for (let i = base === 8 ? start + 1 : start + 2; i < end; i++) {
    const digit = hexDigit(text.charCodeAt(i));
    if (digit >= base) return undefined;
    code = code * base + digit;
  }
  return code <= 0xff || (base === 16 && isCodePoint(BigInt(code))) ? code : undefined;
}

function escapeLength(letter: string): number {
  if (letter === 'x' || (letter >= '0' && letter <= '7')) return 4;
  return letter === 'u' ? 6 : letter === 'U' ? 10 : 2;
}
