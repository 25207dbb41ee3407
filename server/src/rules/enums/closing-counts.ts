/** The `numKinds` at the end of an enum counts the members, and is not one of them. */
import { initializerOf } from '../../check/constants';
import type { Constant } from '../../check/entities';
import { wordsOf, KEEP_LAST_COMMENT, MEMBER_WORDS, sharedWordCount } from '../../library/words';
import type { Enum } from '../../queries/enums';
import { usesIota } from '../../queries/iota';
import type { ConstDecl } from '../../syntax/ast';
import { docCommentOf } from '../../syntax/comments';
import { identical } from '../../types/identity';
import { valueKey } from '../../values/exact-text';

/** One member for each value, without those that only count the others. */
export function distinctMembers({ members }: Enum): Constant[] {
  const blocks = new Map<ConstDecl | undefined, Constant[]>();
  for (const { constant } of members) {
    const block = constant.row?.declaration;
    if (!blocks.get(block)?.push(constant)) blocks.set(block, [constant]);
  }
  const byValue = new Map<string, Constant>();
  for (const block of blocks.values()) {
    const counts = closingCounts(block);
    const last = block[block.length - 1];
    if (block.length > 1 && isNamedAsCount(last, block.slice(0, -1))) counts.add(last);
    for (const member of block) {
      const key = member.value && !counts.has(member) ? valueKey(member.value) : undefined;
      if (key !== undefined && !byValue.has(key)) byValue.set(key, member);
    }
  }
  return [...byValue.values()];
}

/** The constants at the end of a block that count or bound the others. Rows without `iota` are passed over. */
export function closingCounts(block: readonly Constant[]): Set<Constant> {
  const counted = block.filter((constant) => constant.name !== '_' && usesIota(initializerOf(constant)));
  const counts = new Set<Constant>();
  for (let last; (last = counted.pop()) && counted.length > 0 && closes(last, counted);) counts.add(last);
  return counts;
}

function closes(last: Constant, members: readonly Constant[]): boolean {
  const { row, origin } = last;
  if (!row || !origin) return false;
  // `numKinds = iota` below typed members drops their type on purpose.
  if (row.spec === row.source && !identical(last.type, members[members.length - 1].type)) return true;
  return isNamedAsCount(last, members) || KEEP_LAST_COMMENT.test(docCommentOf(origin.file, row.spec) ?? '');
}

/** `stateCount` is named as a count. `optRetryCount` below `optName` and `optSize` is a member like them. */
export function isNamedAsCount({ name, type }: Constant, members: readonly Constant[]): boolean {
  const names = members.map((member) => wordsOf(member.name));
  const prefix = names[0].slice(0, sharedWordCount(names));
  const typeWords = type.kind === 'named' ? wordsOf(type.definition.name) : [];
  const words = wordsOf(name);
  const own = words.filter((word) => ![...prefix, ...typeWords].some((shared) => word.startsWith(shared)));
  if (!own.some((word) => MEMBER_WORDS.count.test(word))) return false;
  if (own.every((word) => MEMBER_WORDS.count.test(word) || MEMBER_WORDS.filler.test(word))) return true;
  // With the members' prefix and further words of its own, it is named like a member.
  if (prefix.length > 0 && words[0] === prefix[0]) return false;
  // Among `minWidth` and `minHeight`, `maxHeight` is one more member.
  const isCommon = (word: string): boolean => names.some((other) => other.includes(word === 'max' ? 'min' : word));
  return [words[0], words[words.length - 1]].some((word) => MEMBER_WORDS.count.test(word) && !isCommon(word));
}
