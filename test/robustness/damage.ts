/** Random changes to Go source, as typing, pasting and deleting make them. */
import fc from 'fast-check';

// prettier-ignore
const FRAGMENTS = [
  '(', ')', '[', ']', '{', '}', ',', ';', ':', '.', '...', '\n', '\n\t', '\n}\n', '\r\n', ' ', '"', "'", '`', '//', '/*', '*/',
  '+', '-', '*', '/', '%', '<<', '>>', '&^', '^', '==', '<', '&&', '!', '<-', '~', '|', '=', ':=', '+=', '++',
  '0', '1', '300', '1.5', '2i', '1e400', '0x', '09', "'a'", '"s"', '1<<70', '_', 'x', 'iota', 'nil', 'true', 'é', '😀', '\0',
  'int8', 'byte', 'float32', 'string', 'any', 'len', 'min', 'make', 'complex', 'math.', 'unsafe.Sizeof', 'time.Second',
  'const ', 'var ', 'type ', 'func ', 'import ', 'package ', 'struct{', 'interface{', 'map[', 'chan ', 'if ', 'else ',
  'for ', 'range ', 'switch ', 'select ', 'case ', 'default', 'return ', 'go ', '\n<<<<<<< ours\n', '\n=======\n',
];

export const randomCode = (maxLength: number) =>
  fc.array(fc.constantFrom(...FRAGMENTS), { maxLength, size: 'max' }).map((fragments) => fragments.join(''));

/** Unbiased, since it stands for an offset in a text of any length. */
export const place = fc.noBias(fc.nat({ max: 1_000_000 }));

export function offsetIn(text: string, place: number): number {
  return place % (text.length + 1);
}

export type Change =
  | { kind: 'type'; at: number; deleted: number; typed: string }
  | { kind: 'paste'; at: number; from: number; length: number }
  | { kind: 'word'; at: number; from: number }
  | { kind: 'truncate'; at: number };

const typing = fc.record({ kind: fc.constant('type'), at: place, deleted: fc.nat({ max: 8 }), typed: randomCode(3) });
const pasting = fc.record({ kind: fc.constant('paste'), at: place, from: place, length: fc.nat({ max: 200 }) });
/** One name or number for another. It keeps the syntax valid, and so reaches further into the checker. */
const swapping = fc.record({ kind: fc.constant('word'), at: place, from: place });
const truncating = fc.record({ kind: fc.constant('truncate'), at: place });

export const change: fc.Arbitrary<Change> = fc.oneof(
  { arbitrary: typing, weight: 4 },
  { arbitrary: pasting, weight: 2 },
  { arbitrary: swapping, weight: 10 },
  { arbitrary: truncating, weight: 1 },
);

const WORD = /\b(?!(?:func|const|var|type|if|else|for|range|switch|case|default|return|struct|package|import)\b)\w+/g;

export function applyChange(text: string, change: Change): string {
  const splice = (start: number, length: number, inserted: string) =>
    text.slice(0, start) + inserted + text.slice(start + length);
  const at = offsetIn(text, change.at);
  if (change.kind === 'truncate') return text.slice(0, at);
  if (change.kind === 'type') return splice(at, change.deleted, change.typed);
  if (change.kind === 'paste') return splice(at, 0, text.slice(offsetIn(text, change.from)).slice(0, change.length));
  const words = [...text.matchAll(WORD)];
  if (words.length === 0) return text;
  const replaced = words[change.at % words.length];
  return splice(replaced.index, replaced[0].length, words[change.from % words.length][0]);
}
