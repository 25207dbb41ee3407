/** Strings and runes as Go literals, with everything invisible or misleading escaped. */

import { ESCAPE_LETTERS, ESCAPED_BYTES } from './quoted-literals';
import { isCodePoint, replaceNonAscii } from './strings';
import type { StringValue } from './value';

const VISIBLE = /[\p{L}\p{M}\p{N}\p{P}\p{S}]/u;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/** A string longer than `maxBytes` is cut between two characters, and `…` follows its closing quote. */
export function quoteString({ bytes }: StringValue, maxBytes = Infinity): string {
  let end = Math.min(bytes.length, maxBytes);
  // A character has at most three continuation bytes.
  for (let steps = 0; steps < 3 && (bytes.charCodeAt(end) & 0xc0) === 0x80; steps++) end--;
  const escaped = bytes.slice(0, end).replace(/[^ -~\x80-\xff]|["\\]/g, (character) => escape(character, '"'));
  const body = replaceNonAscii(escaped, (character, lead) => (character ? escape(character, '"') : byteEscape(lead)));
  return `"${body}"${end < bytes.length ? '…' : ''}`;
}

/** Undefined if the number is no code point. */
export function quoteRune(codePoint: bigint): string | undefined {
  return isCodePoint(codePoint) ? `'${escape(String.fromCodePoint(Number(codePoint)), "'")}'` : undefined;
}

function escape(character: string, quote: string): string {
  if (character === quote) return `\\${quote}`;
  const index = ESCAPED_BYTES.indexOf(character);
  if (index >= 0) return `\\${ESCAPE_LETTERS[index]}`;
  if (character === ' ' || (VISIBLE.test(character) && !INVISIBLE.test(character))) return character;
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x80) return byteEscape(code);
  return code <= 0xffff ? `\\u${hexDigits(code, 4)}` : `\\U${hexDigits(code, 8)}`;
}

function byteEscape(byte: number): string {
  return `\\x${hexDigits(byte, 2)}`;
}

function hexDigits(code: number, width: number): string {
  return code.toString(16).padStart(width, '0');
}
