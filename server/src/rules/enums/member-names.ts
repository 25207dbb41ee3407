/** What the name of an enum's member says about its role, and how a table of names spells it. */
import type { Constant } from '../../check/entities';
import { wordsOf, MEMBER_WORDS, sharedWordCount } from '../../library/words';

/** `NoAccess` or `KindUnknown`, which is zero on purpose. */
export function namesNothing({ name }: Constant): boolean {
  return wordsOf(name).some((word) => MEMBER_WORDS.nothing.test(word));
}

/** `ReadWrite` or `Both`, which has the bits of these parts on purpose. */
export function namesUnion({ name }: Constant, parts: readonly Constant[]): boolean {
  if (wordsOf(name).some((word) => MEMBER_WORDS.union.test(word))) return true;
  const names = parts.map((part) => wordsOf(part.name));
  const shared = sharedWordCount(names);
  const lower = name.toLowerCase();
  return parts.length > 1 && names.every((words) => words.slice(shared).some((word) => lower.includes(word)));
}

/** `keywordBegin`, which marks a place among the members. */
export function namesMarker({ name }: Constant): boolean {
  const words = wordsOf(name);
  return words.length > 1 && [words[0], words[words.length - 1]].some((word) => MEMBER_WORDS.marker.test(word));
}

type Spell = (name: string) => string;

const STYLES: readonly Spell[] = [
  (name) => name,
  ...[' ', '_', '-', ''].flatMap((separator): Spell[] => [
    (name) => wordsOf(name).join(separator),
    (name) => wordsOf(name).join(separator).toUpperCase(),
  ]),
  (name) => name.charAt(0).toLowerCase() + name.slice(1),
  (name) => name.charAt(0).toUpperCase() + wordsOf(name).join(' ').slice(1),
];

/** The way to spell members that gives most of these entries, such as "north-east" for `DirNorthEast`. */
export function spellingLike(entries: readonly string[], members: readonly Constant[]): Spell {
  const names = members.map(({ name }) => wordsOf(name));
  const affix = (words: readonly (readonly string[])[]): string[] => words[0].slice(0, sharedWordCount(words));
  const prefix = new RegExp(`^_*${affix(names).join('_*')}_*(?=.)`, 'i');
  const suffix = new RegExp(
    `(?<=.)_*${affix(names.map((words) => words.toReversed()))
      .reverse()
      .join('_*')}$`,
    'i',
  );
  const trim: Spell = (name) => name.replace(prefix, '').replace(suffix, '');
  const known = new Set(entries);
  const score = (spell: Spell): number => members.filter(({ name }) => known.has(spell(name))).length;
  const spellings = [
    ...STYLES.map(
      (style): Spell =>
        (name) =>
          style(trim(name)),
    ),
    ...STYLES,
  ];
  const scores = spellings.map(score);
  const best = Math.max(...scores);
  // Where no entry spells a member, free text in lower case such as "not found" asks for words in lower case.
  return spellings[best === 0 && entries.every((entry) => entry === entry.toLowerCase()) ? 1 : scores.indexOf(best)];
}
