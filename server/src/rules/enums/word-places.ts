/** Finds the few declarations that are worth checking, from the text around an operator. */
import type { Declaration } from '../../syntax/ast';
import { SourceFile } from '../../syntax/source-file';
import { spansIn } from '../../syntax/spans';
import { blanksBefore } from '../../queries/lines';
import { filesOf, PackageSearch, type Mentions } from '../../queries/package-search';
import { lastName } from '../../queries/words';

/** The offsets at which each word of a file has some role. */
type Places = ReadonlyMap<string, readonly number[]>;
export type Role = (file: SourceFile) => Places;

/** No name that matters is longer, and a long run of letters must not be read again for each operator. */
const LONGEST_NAME = 100;
const NAME_CHARACTER = /[\p{L}\d_]/u;
/** It looks behind only once it has found an operator, which is several times faster. */
const BIT_OPERATOR = /(?:\|(?<![&|]\|)|&(?<=[\w)\]] ?&)\^?)(?![&|])=?[\s(]*(\w*)/g;

/** The `names` of `names[i]`. */
export const indexed: Role = roleOf(({ text }, add) => {
  for (let at = text.indexOf('['); at >= 0; at = text.indexOf('[', at + 1)) add(wordBefore(text, at), at);
});

/** The words on both sides of `&`, `|` and `&^`, and the types in the signature of a function that has one of these. */
export const besideBitOperator: Role = roleOf((file, add) => {
  const { text } = file;
  let last: Declaration | undefined;
  for (const match of text.matchAll(BIT_OPERATOR)) {
    const at = match.index;
    add(wordBefore(text, blanksBefore(text, at)), at);
    add(match[1], at);
    if (last && at < last.end) continue;
    [last] = spansIn(file.declarations, { start: at, end: at + 1 });
    if (last?.kind !== 'FuncDecl') continue;
    for (const group of [last.receiver, ...last.type.parameters]) add(group && lastName(group.type), at);
  }
});

/** The declarations of the package in which any of the words has the role. */
export function sitesWhere(words: readonly string[], role: Role, search: PackageSearch): Mentions {
  const { package: pkg, file: own } = search.home;
  const files = [own, ...filesOf(pkg).filter(({ path }) => path !== own.path)];
  const places = files.map((file): [SourceFile, number[]] => {
    const byWord = role(file);
    return [file, words.flatMap((word) => byWord.get(word) ?? [])];
  });
  return search.sitesAt(pkg, places);
}

/** A file is read once for each text that it has. */
function roleOf(find: (file: SourceFile, add: (word: string | undefined, offset: number) => void) => void): Role {
  const known = new WeakMap<SourceFile, { text: string; places: Places }>();
  return (file) => {
    const entry = known.get(file);
    if (entry?.text === file.text) return entry.places;
    const places = new Map<string, number[]>();
    find(file, (word, offset) => {
      if (word && !places.get(word)?.push(offset)) places.set(word, [offset]);
    });
    known.set(file, { text: file.text, places });
    return places;
  };
}

function wordBefore(text: string, end: number): string {
  let start = end;
  while (end - start < LONGEST_NAME && NAME_CHARACTER.test(text.charAt(start - 1))) start--;
  return text.slice(start, end);
}
