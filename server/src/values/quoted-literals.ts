/** String and rune literals. Each function returns undefined for a malformed one. */

import { isCodePoint, runeString, utf8Bytes } from './strings';
import { integer, type IntegerValue, type StringValue } from './value';

/** The letters that may follow a backslash, and the bytes that they stand for. */
export const ESCAPE_LETTERS = 'abfnrtv\\';
export const ESCAPED_BYTES = '\x07\b\f\n\r\t\v\\';

/** An escape, or else a character that cannot stand for itself in a string. */
const STRING_SPECIAL = /\\(?:x[\da-fA-F]{2}|[0-7]{3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]|$)|["\n]/g;
const RUNE = /^'(?:([^\\'\n])|(\\(?:x[\da-fA-F]{2}|[0-7]{3}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)))'$/u;

export function parseString(text: string): StringValue | undefined {
  const quote = text[0];
  if (text.length < 2 || !text.endsWith(quote)) return undefined;
  const body = utf8Bytes(text.slice(1, -1));
  if (quote === '`') return { kind: 'string', bytes: body.replaceAll('\r', '') };
  if (quote !== '"') return undefined;

  let malformed = false;
  const bytes = body.replace(STRING_SPECIAL, (escape) => {
    const code = escapeCode(escape, '"');
    malformed ||= code === undefined;
    if (code === undefined) return '';
    return isUnicodeEscape(escape) ? runeString(BigInt(code)).bytes : String.fromCharCode(code);
  });
  return malformed ? undefined : { kind: 'string', bytes };
}

export function parseRune(text: string): IntegerValue | undefined {
  const parts = RUNE.exec(text);
  if (!parts) return undefined;
  const code = parts[1] ? parts[1].codePointAt(0) : escapeCode(parts[2], "'");
  return code === undefined ? undefined : integer(BigInt(code));
}

/** The byte or code point that an escape stands for. */
function escapeCode(escape: string, quote: string): number | undefined {
  if (escape.length < 2) return undefined;
  const letter = escape[1];
  if (escape.length === 2) {
    if (letter === quote) return quote.charCodeAt(0);
    const index = ESCAPE_LETTERS.indexOf(letter);
    return index < 0 ? undefined : ESCAPED_BYTES.charCodeAt(index);
  }
  if (letter === 'x' || isUnicodeEscape(escape)) {
    const code = parseInt(escape.slice(2), 16);
    return isCodePoint(BigInt(code)) ? code : undefined;
  }
  const octal = parseInt(escape.slice(1), 8);
  return octal <= 0xff ? octal : undefined;
}

function isUnicodeEscape(escape: string): boolean {
  return escape[1] === 'u' || escape[1] === 'U';
}
