/** Pieces of messages and titles. */
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { isWordSized } from '../types/basic';
import type { IntegerRange } from '../types/sizes';
import type { BasicType } from '../types/types';
import { displayInteger } from '../values/display';

/** Longer code would bury the rest of a message, and is underlined anyway. */
const LONGEST_QUOTE = 48;

/** The source of a span, if it is short and on one line. */
export function quote({ file }: { file: SourceFile }, { start, end }: Span): string | undefined {
  const text = end - start > LONGEST_QUOTE ? undefined : file.text.slice(start, end);
  return text?.includes('\n') ? undefined : text;
}

/** The source of a span on one line, cut if it is long. Use it where `quote` has no fallback. */
export function excerpt({ file }: { file: SourceFile }, { start, end }: Span): string {
  const text = file.text.slice(start, Math.min(end, start + LONGEST_QUOTE)).replace(/\s+/g, ' ');
  return end - start > LONGEST_QUOTE ? `${text}…` : text;
}

export function rangeText({ min, max }: IntegerRange): string {
  return `${displayInteger(min)} to ${displayInteger(max)}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listText(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** What a title says of a limit: `which is 127`, or `the largest int on each target`. */
export function limitMeaning(type: BasicType, side: 'min' | 'max', range: IntegerRange): string {
  if (!isWordSized(type)) return `which is ${displayInteger(range[side])}`;
  return `the ${side === 'min' ? 'lowest' : 'largest'} ${type.name} on each target`;
}

/** `a, b, c and 4 more`. */
export function shortListText<T>(items: readonly T[], describe: (item: T) => string, most = 3): string {
  const shown = items.slice(0, most).map(describe);
  return listText(items.length > most ? [...shown, `${items.length - most} more`] : shown);
}

/** A symbol of the library as Go code spells it: `binary.BigEndian.Uint16` for `encoding/binary.bigEndian.Uint16`. */
export function shortSymbol(symbol: string): string {
  const [name, ...members] = symbol.replace('/v2', '').replace(/.*\//, '').split('.');
  return [name, ...members.map((member) => member[0].toUpperCase() + member.slice(1))].join('.');
}
