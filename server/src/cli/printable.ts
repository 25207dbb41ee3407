/** Keeps text from source files and paths from acting on a terminal or a CI log. */
import { UNPRINTABLE } from '../features/unprintable';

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
