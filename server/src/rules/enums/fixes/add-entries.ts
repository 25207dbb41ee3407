/** Adds members to a table of names, spelled and laid out like those that are there. */
import type { Constant } from '../../../check/entities';
import { indentOf, lineOf, startsLine } from '../../../queries/lines';
import { spellingLike } from '../member-names';
import { wholeValue } from '../../../check/operands';
import { entryText, type Table } from '../tables';
import { shortListText } from '../../../queries/phrases';
import type { CompositeLit } from '../../../syntax/ast';
import { basicOf } from '../../../types/underlying';
import { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';

/** `members` are all that the table serves, in order. A member's index is its value less `offset`. */
export function addEntries(
  table: Table,
  members: readonly Constant[],
  missing: readonly Constant[],
  offset: bigint,
): Proposal | undefined {
  if (basicOf(table.element)?.category !== 'string') return undefined;
  const entries = [...table.entries];
  const spell = spellingLike(
    entries.flatMap(([, entry]) => entryText(entry) ?? []),
    members,
  );
  const quoted = ({ name }: Constant): string => JSON.stringify(spell(name));
  const indexOf = (member: Constant): bigint => (wholeValue(member) ?? 0n) - offset;
  return {
    title: `Add ${shortListText(missing, quoted)} to the table`,
    write(draft) {
      const { node, isKeyed } = table;
      // An entry without a key takes its index from the one before it.
      if (isKeyed && entries.some(([, { key }]) => !key)) return draft.abandon();
      const hasNumberKeys = entries.every(([, { key }]) => key?.node.kind === 'Literal');
      let count = 0;
      for (const member of missing) {
        const index = indexOf(member);
        const key = hasNumberKeys || offset !== 0n ? `${index}` : draft.constant(member, node);
        const position = isKeyed ? entries.findLastIndex(([other]) => other < index) + 1 : Number(index) - count++;
        const needsKey = isKeyed || position > entries.length;
        insertEntry(draft, node, Math.min(position, entries.length), `${needsKey ? `${key}: ` : ''}${quoted(member)}`);
      }
      const needed = indexOf(members[members.length - 1]) + 1n;
      const length = node.type?.kind === 'ArrayType' ? node.type.length : undefined;
      if (length?.kind === 'Literal' && needed > table.length) draft.edit(length, `${needed}`);
    },
  };
}

/** The new entry gets a line of its own where its neighbour has one. */
function insertEntry(draft: Draft, { elements, start }: CompositeLit, position: number, code: string): void {
  const { file } = draft.analysis;
  const neighbour = elements[Math.max(position - 1, 0)];
  const line = lineOf(file, neighbour.start);
  const rest = { start: neighbour.end, end: file.lines.lineEnd(lineOf(file, neighbour.end)) };
  const isAlone = startsLine(file, neighbour) && /^,\s*(\/\/.*)?$/.test(draft.text(rest));
  if (!isAlone)
    return position === 0 ? draft.insert(neighbour.start, `${code}, `) : draft.insert(neighbour.end, `, ${code}`);
  const above = position === 0 ? file.lines.lineEnd(lineOf(file, start)) : rest.end;
  draft.insert(above, `\n${indentOf(file, line)}${code},`);
}
