/** A table that lists an enum's members by position must follow them when a fix gives them other values. */
import { initialValueOf } from '../../../check/definitions';
import type { FileFacts } from '../../../check/file-facts';
import { expressionsOf, parentOf } from '../../../check/operands';
import type { Draft } from '../../../edits/draft';
import { searchOf, type Occurrence, type PackageSearch } from '../../../flow/package/search';
import { sharedWordCount, wordsOf } from '../../../library/words';
import { excerpt } from '../../../queries/phrases';
import { spansIn } from '../../../syntax/spans';
import { typeText } from '../../../types/type-text';
import type { Type } from '../../../types/types';
import { basicOf, underlying } from '../../../types/underlying';
import { lookupAt, lookupsIn, tableOf, type Lookup, type Table } from '../tables';
import { rearrange } from './rearrange-rows';

/** The members of one block, with the values that they have now and those that a fix gives them. */
export interface Numbering {
  readonly type: Type;
  readonly members: readonly { readonly name: string; readonly now: bigint; readonly next: bigint }[];
  /** The file's text, and the largest value of a member, before the block was edited. */
  readonly oldText: string;
  readonly oldLast: bigint;
}

/** A member's index is its value less `offset`. */
interface Indexed {
  readonly table: Table;
  readonly facts: FileFacts;
  readonly offset: bigint;
  readonly name: string;
}

/** Reorders the tables of this file. A fix edits one file, so it is withheld where a table elsewhere needs that. */
export function moveEntries(draft: Draft, numbering: Numbering): void {
  const { analysis } = draft;
  const needsMoving = (indexed: Indexed): boolean => {
    const follows = followsPresentValues(indexed, numbering);
    const caveat = `check the order of ${indexed.name}`;
    if (follows === undefined && !draft.caveats.includes(caveat)) draft.caveats.push(caveat);
    return follows === true;
  };
  const own = ownTables(numbering, searchOf(analysis));
  for (const indexed of own.filter(needsMoving)) reorder(draft, indexed, numbering);

  const isOwn = ({ table, facts }: Indexed): boolean =>
    facts.file.path === analysis.file.path && own.some((each) => each.table.node.start === table.node.start);
  draft.concern = {
    names: numbering.type.kind === 'named' ? [numbering.type.definition.name] : [],
    isHarmed: (site, user) =>
      site.expressions.some((fact) => {
        const lookup = parentOf(fact)?.node.kind === 'Index' ? lookupAt({ fact, site }) : undefined;
        const indexed =
          lookup && isByMember(lookup, numbering) && tableAt({ fact, site }, lookup.offset, searchOf(user));
        return !!indexed && !isOwn(indexed) && needsMoving(indexed);
      }),
  };
}

/** The tables of this file that the enum indexes, or that list its members' names. */
function ownTables(numbering: Numbering, search: PackageSearch): Indexed[] {
  const facts = search.home;
  const variables = facts
    .declarations()
    .flatMap(({ definitions }) => definitions.filter((each) => each.kind === 'variable'));
  const holders = new Map(variables.map((variable) => [initialValueOf(variable), variable]));
  return expressionsOf(facts).flatMap((literal) => {
    const table = tableOf(literal, facts);
    const occurrence = table && search.occurrenceOf(literal);
    if (!table || !occurrence) return [];
    const variable = holders.get(literal.node);
    const lookups = variable ? lookupsIn(variable, search) : [lookupAt(occurrence) ?? []].flat();
    const name = variable?.name ?? excerpt(facts, table.node);
    const lookup = lookups.find((each) => isByMember(each, numbering));
    if (lookup) return { table, facts, offset: lookup.offset, name };
    const isNames = (indexed: Indexed): boolean => 2 * spelled(indexed, numbering, 'now') > numbering.members.length;
    const offsets = basicOf(table.element)?.category === 'string' ? [0n, numbering.members[0].now] : [];
    return offsets.map((offset) => ({ table, facts, offset, name })).find(isNames) ?? [];
  });
}

function isByMember({ subject }: Lookup, { type }: Numbering): boolean {
  return typeText(subject.type) === typeText(type);
}

/** The table that an expression is, or that its variable starts as, in any package. */
function tableAt({ fact, site }: Occurrence, offset: bigint, search: PackageSearch): Indexed | undefined {
  const variable = fact.entity?.kind === 'variable' ? fact.entity : undefined;
  const { facts } =
    (variable && search.siteAt(variable.origin.package, variable.origin.file, variable.origin.name.start)) ?? site;
  const node = variable ? initialValueOf(variable) : fact.node;
  const literal = node && facts.factOf(node);
  const table = literal && tableOf(literal, facts);
  return table && { table, facts, offset, name: excerpt(site.facts, fact.node) };
}

/** Whether a table already matches the edited block's values. Undefined if there is no evidence either way. */
function followsPresentValues(indexed: Indexed, numbering: Numbering): boolean | undefined {
  const { table, facts, offset } = indexed;
  if ([...table.entries.values()].every(({ key }) => key && key.node.kind !== 'Literal')) return false;
  const [now, next] = [spelled(indexed, numbering, 'now'), spelled(indexed, numbering, 'next')];
  if (now !== next) return now > next;
  if (numbering.oldText.includes(facts.file.text.slice(table.node.start, table.node.end))) return false;
  const last = largest([...table.entries.keys()]) + offset;
  const [fitsNow, fitsOld] = [largest(numbering.members.map(({ now }) => now)), numbering.oldLast].map(
    (value) => value === last,
  );
  return fitsNow === fitsOld ? undefined : fitsNow;
}

export function largest(numbers: readonly bigint[]): bigint {
  return numbers.reduce((a, b) => (a > b ? a : b), -1n);
}

/** How many members find their own name in the table, under their present or their next values. */
function spelled({ table, facts, offset }: Indexed, { members }: Numbering, values: 'now' | 'next'): number {
  const names = members.map(({ name }) => wordsOf(name));
  const shared = sharedWordCount(names);
  return members.filter((member, index) => {
    const element = table.entries.get(member[values] - offset)?.element;
    const words = element ? wordsOf(facts.file.text.slice(element.start, element.end)) : [];
    const own = names[index].slice(shared);
    return words.includes(own.join('')) || (own.length > 0 && own.every((word) => words.includes(word)));
  }).length;
}

function reorder(draft: Draft, { table, offset }: Indexed, { members }: Numbering): void {
  const { node, element, isKeyed } = table;
  const { elements } = node;
  const moves = new Map(members.map(({ now, next }) => [Number(now - offset), Number(next - offset)]));
  const taken = new Set(moves.values());
  if (isKeyed || [...taken].some((index) => index < 0 || index > 2 * elements.length)) return draft.abandon();
  // An entry that belongs to no member keeps its index, unless a member moves there.
  const order: ((typeof elements)[number] | undefined)[] = [];
  elements.forEach((entry, index) => {
    if (moves.has(index) || !taken.has(index)) order[moves.get(index) ?? index] = entry;
  });
  const rows = Array.from(order, (item) => ({
    item,
    text: item ? draft.text(item) : zeroOf(element, draft),
    moves: false,
  }));
  const braces = { start: node.type?.end ?? node.start, end: node.end };
  const inside = { start: elements[0].start, end: elements[elements.length - 1].end };
  if (draft.text({ start: braces.start, end: inside.start }).includes('\n') && !hasSharedLine(table, draft)) {
    return rearrange(
      draft,
      braces,
      elements,
      rows.map((row) => (row.item ? row : { ...row, text: `${row.text},` })),
    );
  }
  // A comment between entries would stay behind, beside another member's entry.
  if (spansIn(draft.analysis.file.comments(), inside).length > 0 || rows.length < elements.length)
    return draft.abandon();
  elements.forEach((entry, index) => draft.edit(entry, rows[index].text));
  for (const { text } of rows.slice(elements.length)) draft.insert(inside.end, `, ${text}`);
}

function hasSharedLine({ node: { elements } }: Table, draft: Draft): boolean {
  return elements
    .slice(1)
    .some(({ start }, index) => !draft.text({ start: elements[index].end, end: start }).includes('\n'));
}

/** The entry for a value that no member has. */
function zeroOf(type: Type, draft: Draft): string {
  const base = underlying(type);
  if (base.kind === 'unknown') draft.abandon();
  if (base.kind !== 'basic') return base.kind === 'struct' || base.kind === 'array' ? '{}' : 'nil';
  return base.category === 'string' ? '""' : base.category === 'boolean' ? 'false' : '0';
}
