/** Keeps text from source files and paths from acting on a terminal or a CI log. */

/** Control characters, line separators, and the marks that reorder text on the screen. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** One line, with each unprintable character spelled as in a Go string. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character < '\x80' ? `\\x${hex(character, 2)}` : unicodeEscape(character),
  );
}

/** A line of JSON. `JSON.stringify` alone lets the control characters above U+001F through. */
export function jsonLine(value: object): string {
  return `${JSON.stringify(value).replace(UNPRINTABLE, unicodeEscape)}\n`;
}

function unicodeEscape(character: string): string {
  return `\\u${hex(character, 4)}`;
}

function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, '0');
}
