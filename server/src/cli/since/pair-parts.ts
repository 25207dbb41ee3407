/** Says which part of the earlier code became which part of today's, wherever it went and whatever it is called. */
import path from 'node:path';
import { lexemesIn, type Lexeme, type Part } from './parts';

/** How alike a part that is gone and one that has appeared must be, to be one part under another name. */
const MIN_LIKENESS = 0.7;
/** The same for parts that have the same name, or are both long, since chance makes only short ones so alike. */
const MIN_LIKENESS_OF_KIN = 0.4;
/** In tokens. */
const LONG_PART = 100;
const MAX_COMPARISONS = 40_000;

/** What two parts must share to be the same, the surest first. Equal texts pair even where a name repeats. */
const KEYS: readonly { of(part: Part): string; isExact: boolean }[] = [
  { of: (part) => `${part.file.path} ${part.name} ${textOf(part)}`, isExact: true },
  { of: (part) => `${part.file.path} ${part.name}`, isExact: false },
  { of: (part) => `${path.dirname(part.file.path)} ${part.name} ${textOf(part)}`, isExact: true },
  { of: (part) => `${path.dirname(part.file.path)} ${part.name}`, isExact: false },
  { of: (part) => `${path.basename(part.file.path)} ${part.name} ${textOf(part)}`, isExact: true },
  { of: (part) => `${part.name} ${textOf(part)}`, isExact: true },
];

/** Maps each part that has a counterpart to it, in both directions. Only parts that `matter` are paired by likeness. */
export function pairParts(
  earlier: readonly Part[],
  current: readonly Part[],
  matters: (part: Part) => boolean,
): Map<Part, Part> {
  const counterparts = new Map<Part, Part>();
  const isFree = (part: Part): boolean => !counterparts.has(part);
  const pair = (a: Part, b: Part): void => void counterparts.set(a, b).set(b, a);
  for (const { of, isExact } of KEYS) {
    const candidates = groupedBy(earlier.filter(isFree), of);
    for (const [key, parts] of groupedBy(current.filter(isFree), of)) {
      const olds = candidates.get(key) ?? [];
      if (!isExact && (olds.length > 1 || parts.length > 1)) continue;
      parts.slice(0, olds.length).forEach((part, index) => pair(olds[index], part));
    }
  }

  const [gone, appeared] = [earlier, current].map((parts) =>
    parts
      .filter((part) => isFree(part) && matters(part))
      .map((part) => ({ part, code: lexemesIn(part.file, part.code) })),
  );
  // Where thousands were renamed, each is compared only with those that stand about where it stood.
  const width = Math.ceil(MAX_COMPARISONS / gone.length);
  const around = (index: number): typeof appeared => {
    const middle = Math.round((index * appeared.length) / gone.length);
    return appeared.slice(Math.max(0, middle - width), middle + width);
  };
  const likely = gone.flatMap((old, index) =>
    around(index).flatMap(({ part, code }) => {
      const areKin = shortNameOf(old.part) === shortNameOf(part) || Math.min(old.code.length, code.length) >= LONG_PART;
      const least = areKin ? MIN_LIKENESS_OF_KIN : MIN_LIKENESS;
      const lead = likenessOf(old.code, code) - least;
      return lead >= 0 ? { old: old.part, part, lead } : [];
    }),
  );
  for (const { old, part } of likely.sort((a, b) => b.lead - a.lead)) if (isFree(old) && isFree(part)) pair(old, part);
  return counterparts;
}

/** Without the type of a method. */
export function shortNameOf({ name }: Part): string {
  return name.slice(name.indexOf('.') + 1);
}

/** The texts of both versions, with `_` for each local name that only one of them has. So renaming changes nothing. */
export function withoutRenamings(a: readonly Lexeme[], b: readonly Lexeme[]): [string[], string[]] {
  const blanked = (own: readonly Lexeme[], other: readonly Lexeme[]): string[] => {
    const shared = new Set(other.filter(({ kind }) => kind === 'local').map(({ text }) => text));
    return own.map(({ kind, text }) => (kind === 'local' && !shared.has(text) ? '_' : text));
  };
  return [blanked(a, b), blanked(b, a)];
}

export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** From 0 to 1: the share of pairs of adjacent tokens that both have. */
function likenessOf(a: readonly Lexeme[], b: readonly Lexeme[]): number {
  const [first, second] = withoutRenamings(a, b).map((texts) => texts.map((text, at) => `${texts[at - 1]} ${text}`));
  const unused = groupedBy(first, (pair) => pair);
  return (2 * second.filter((pair) => unused.get(pair)?.pop()).length) / (first.length + second.length);
}

function textOf({ file, code }: Part): string {
  return file.text.slice(code.start, code.end);
}
