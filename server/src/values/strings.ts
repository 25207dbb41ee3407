import type { StringValue } from './value';

const REPLACEMENT_CHARACTER = 0xfffd;
const PIECE_BYTES = 4096;
const NON_ASCII = /[\u0080-\uffff]/;

/** `string(r)`: the UTF-8 of the code point, or of U+FFFD if it is none. */
export function runeString(codePoint: bigint): StringValue {
  const valid = isCodePoint(codePoint) ? Number(codePoint) : REPLACEMENT_CHARACTER;
  return { kind: 'string', bytes: utf8Bytes(String.fromCodePoint(valid)) };
}

/** The string's text, with U+FFFD for each byte that is not valid UTF-8, as `range` gives it. */
export function textOf({ bytes }: StringValue): string {
  return replaceNonAscii(bytes, (character) => character ?? String.fromCharCode(REPLACEMENT_CHARACTER));
}

/** Each byte that is not valid UTF-8 counts as a rune too, as it does for `range`. */
export function countRunes({ bytes }: StringValue): { runes: number; strayBytes: number } {
  let runes = bytes.length;
  let strayBytes = 0;
  for (const [sequence] of bytes.matchAll(NON_ASCII_SEQUENCE)) {
    runes -= sequence.length - 1;
    if (sequence.length === 1) strayBytes++;
  }
  return { runes, strayBytes };
}

export function isCodePoint(n: bigint): boolean {
  return n >= 0n && n <= 0x10ffffn && (n < 0xd800n || n > 0xdfffn);
}

/** The UTF-8 of a text, one character for each byte. */
export function utf8Bytes(text: string): string {
  return NON_ASCII.test(text) ? characterPerByte(new TextEncoder().encode(text)) : text;
}

/** Goes in pieces, since a call takes only so many arguments. A TextDecoder has no true Latin-1. */
export function characterPerByte(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + PIECE_BYTES)) as string);
  }
  return pieces.join('');
}

/** The well-formed sequences of the Unicode standard's table 3-7, or else one stray byte. */
const NON_ASCII_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

/** Rewrites each multi-byte character and each stray byte, which has no `character`. */
export function replaceNonAscii(bytes: string, write: (character: string | undefined, lead: number) => string): string {
  return bytes.replace(NON_ASCII_SEQUENCE, (sequence) => {
    const lead = sequence.charCodeAt(0);
    if (sequence.length === 1) return write(undefined, lead);
    let codePoint = lead & (0xff >> (sequence.length + 1));
    for (let i = 1; i < sequence.length; i++) codePoint = (codePoint << 6) | (sequence.charCodeAt(i) & 0x3f);
    return write(String.fromCodePoint(codePoint), lead);
  });
}
