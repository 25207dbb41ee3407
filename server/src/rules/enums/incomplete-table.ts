/** `[...]string{"North", "East", "South"}[d]`, after `West` was added. */
import { initialValueOf, MAX_STEPS } from '../../check/definitions';
import type { Constant, Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { isLength, operatorOf, parentOf, wholeValue } from '../../check/operands';
import { ASSUMED } from '../../flow/calls/policy';
import { flowAt } from '../../flow/flow';
import { searchOf, usesIn, type Occurrence, type PackageSearch } from '../../flow/package/search';
import { enumOf, memberValue } from '../../queries/enums';
import { excerpt, listText, shortListText } from '../../queries/phrases';
import { isComparison } from '../../syntax/operators';
import { identical } from '../../types/identity';
import { isExported } from '../../types/selection';
import type { Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import type { Rule, RuleContext } from '../rule';
import { distinctMembers } from './closing-counts';
import { addEntries } from './fixes/add-entries';
import { namesMarker, namesNothing, spellingLike } from './member-names';
import { changesTo, entryText, lookupAt, lookupsIn, tableOf, type Entry, type Lookup, type Table } from './tables';

export const incompleteTable: Rule = {
  code: 'incomplete-table',
  severity: 'warning',
  title: 'A table that an enum indexes has no entry for one of its members.',
  expressions: {
    CompositeLit(fact, context) {
      if (parentOf(fact)?.node.kind !== 'Index' || !isList(fact.type)) return;
      const occurrence = searchOf(context.analysis).occurrenceOf(fact);
      const lookup = occurrence && lookupAt(occurrence);
      if (lookup) checkTable(fact, [lookup], undefined, context);
    },
  },
  declaration({ definitions }, context) {
    for (const variable of definitions) {
      if (variable.kind !== 'variable') continue;
      const literal = literalOf(variable, context.analysis.primary.facts);
      const lookups = literal ? lookupsIn(variable, searchOf(context.analysis)) : [];
      if (literal && lookups.length > 0) checkTable(literal, lookups, variable, context);
    }
  },
};

/** The members that a table serves, and those of them that one lookup does not find. */
interface Gap {
  readonly members: readonly Constant[];
  readonly missing: readonly Constant[];
  /** The missing members that can reach the lookup and index past the table's end. */
  readonly panicking: readonly Constant[];
}

function isList(type: Type): boolean {
  const { kind } = underlying(type);
  return kind === 'array' || kind === 'slice';
}

function literalOf(variable: Variable, facts: FileFacts): Fact | undefined {
  const node = initialValueOf(variable);
  const literal =
    node?.kind === 'CompositeLit' && node.elements.length > 0
      ? (variable.initializer ?? facts.factOf(node))
      : undefined;
  return literal && isList(literal.type) ? literal : undefined;
}

function checkTable(
  literal: Fact,
  lookups: readonly Lookup[],
  variable: Variable | undefined,
  context: RuleContext,
): void {
  const { analysis } = context;
  const table = tableOf(literal, analysis.primary.facts);
  if (!table) return;
  const considered = lookups.slice(0, MAX_STEPS);
  for (const lookup of considered) {
    const gap = gapOf(table, lookup, considered, variable, searchOf(analysis));
    if (gap) return report(table, lookup, gap, variable, context);
  }
}

function report(table: Table, lookup: Lookup, gap: Gap, variable: Variable | undefined, context: RuleContext): void {
  const { members, panicking } = gap;
  const at = table.node.type ?? table.node;
  const subject = variable?.name ?? 'This table';
  const access = variable ? excerpt(lookup.access.site.facts, lookup.access.fact.node) : 'the lookup';
  const missing = skippedMembers(table, members, lookup.offset) ?? gap.missing;
  const spelled = spelledMembers(table, members);
  const misplaced = missing.find((member) => spelled.includes(member));
  if (misplaced) {
    const effect = panicking.includes(misplaced) ? 'panics' : 'does not find it';
    return context.report(
      at,
      `${subject} has the name of ${misplaced.name} at the wrong index, so ${access} ${effect}.`,
    );
  }
  const isShifted = missing.some((member) => !gap.missing.includes(member));
  const effects = [
    ...(isShifted ? ['later members get the wrong names'] : []),
    ...(panicking.length > 0
      ? [`${access} panics${isShifted ? ` for ${panicking[panicking.length - 1].name}` : ''}`]
      : []),
  ];
  const names = shortListText(missing, ({ name }) => name);
  const message = `${subject} has no entry for ${names}${effects.length > 0 ? `, so ${listText(effects)}` : ''}.`;
  context.report(at, message, () => [addEntries(table, members, missing, lookup.offset)]);
}

function gapOf(
  table: Table,
  lookup: Lookup,
  lookups: readonly Lookup[],
  variable: Variable | undefined,
  search: PackageSearch,
): Gap | undefined {
  const { access, subject, offset } = lookup;
  const { site } = access;
  const members = seriesOf(table, lookup);
  const indexOf = (member: Constant): bigint => memberValue(member) - offset;
  const offsets = possibleOffsets(table, lookup, lookups, members);
  if (!offsets.includes(offset)) return undefined;
  const covered = members.filter((member) => table.entries.has(indexOf(member)));
  const lacking = members.filter(
    (member) => !offsets.some((each) => table.entries.has(indexOf(member) + offset - each)),
  );
  // A table that covers few members is partial on purpose, and one with mostly other entries is not about this enum.
  if (lacking.length === 0 || lacking.length > covered.length || 2 * covered.length <= table.entries.size)
    return undefined;

  const hasNames = holdsNames(table);
  // A String method should name every member, even if it guards the index.
  const isNaming = hasNames && site.declaration.kind === 'FuncDecl' && site.declaration.name.name === 'String';
  // A field's range depends on distant code, so report only a table that holds the members' own names.
  if (subject.node.kind === 'Selector' && !isNaming && 2 * spelledMembers(table, members).length <= table.entries.size)
    return undefined;
  const changes = variable && changesTo(variable, search);
  if (changes === 'replaced') return undefined;
  const range = flowAt(site.facts, subject.node, ASSUMED).rangeOf(subject);
  const isMeasured = variable !== undefined && usesIn(site, variable).some(({ parent }) => parent && isLength(parent));
  const canReach = (member: Constant): boolean =>
    !isMeasured &&
    range !== undefined &&
    range.min <= indexOf(member) + offset &&
    indexOf(member) + offset <= range.max;
  const isPastEnd = (member: Constant): boolean => indexOf(member) >= table.length;
  const needsNoEntry = (member: Constant): boolean =>
    namesMarker(member) ||
    (member === members[0] && namesNothing(member)) ||
    (!isExported(member.name) && covered.every(({ name }) => isExported(name))) ||
    usesIn(site, member).length > 0;
  const missing = lacking.filter((member) => {
    if (needsNoEntry(member) || (changes === 'filled' && !isPastEnd(member))) return false;
    return isNaming || (canReach(member) && (isPastEnd(member) || (hasNames && !isTestedForEmpty(access))));
  });
  const panicking = missing.filter((member) => isPastEnd(member) && canReach(member));
  return missing.length > 0 ? { members, missing, panicking } : undefined;
}

/**
 * The offsets at which the table may keep each member's own entry. `names[d-1]` may serve an enum that starts at 1,
 * but `floors[t+1]` reads the entry of the next member.
 */
function possibleOffsets(table: Table, { subject }: Lookup, lookups: readonly Lookup[], members: Constant[]): bigint[] {
  const isMember = ({ key }: Entry): boolean => key?.entity !== undefined && identical(key.type, subject.type);
  if ([...table.entries.values()].some(isMember)) return [0n];
  const lowest = members.length > 0 ? memberValue(members[0]) : 0n;
  return lookups
    .filter((other) => identical(other.subject.type, subject.type) && (other.offset >= 0n || other.offset >= lowest))
    .map(({ offset }) => offset);
}

/** The members that the table is for, in order. One whose value stands apart, such as `LevelOff = 255`, is left out. */
function seriesOf({ entries }: Table, { subject, offset, access: { site } }: Lookup): Constant[] {
  const enumeration = enumOf(subject.type, site.facts.package, site.constants);
  if (!enumeration || enumeration.isFlags) return [];
  const indexOf = (member: Constant): bigint => (wholeValue(member) ?? -1n) - offset;
  const members = distinctMembers(enumeration).filter((member) => indexOf(member) >= 0n);
  const blocks = new Set(members.filter((member) => entries.has(indexOf(member))).map(({ row }) => row?.declaration));
  const series: Constant[] = [];
  for (const member of members.toSorted((a, b) => Number(indexOf(a) - indexOf(b)))) {
    const previous = series.at(-1);
    const follows =
      !previous || previous.row?.source === member.row?.source || indexOf(member) === indexOf(previous) + 1n;
    if (entries.has(indexOf(member)) || (follows && blocks.has(member.row?.declaration))) series.push(member);
  }
  return series;
}

/** Whether the table holds names. A missing number or `false` is often intended, but a missing name is not. */
function holdsNames({ element, entries }: Table): boolean {
  const isCharacter = ({ value }: Entry): boolean => value?.node.kind === 'Literal' && value.node.form === 'rune';
  return basicOf(element)?.category === 'string' || [...entries.values()].every(isCharacter);
}

/** The members whose names stand in the table, at any index. */
function spelledMembers({ entries }: Table, members: readonly Constant[]): Constant[] {
  const texts = [...entries.values()].flatMap((entry) => entryText(entry) ?? []);
  const [spell, known] = [spellingLike(texts, members), new Set(texts)];
  return members.filter(({ name }) => known.has(spell(name)));
}

/** Code that asks whether an entry is empty expects some to be. */
function isTestedForEmpty({ fact: access, site }: Occurrence): boolean {
  const isEntry = (fact: Fact): boolean =>
    fact === access || (fact.entity?.kind === 'variable' && fact.entity.initializer === access);
  return site.expressions.some(
    (fact) => (isComparison(operatorOf(fact)) || isLength(fact)) && fact.operands.some(isEntry),
  );
}

/** The members that a table without keys leaves out, if each of its entries spells the name of one, in order. */
function skippedMembers(table: Table, members: readonly Constant[], offset: bigint): Constant[] | undefined {
  const texts = [...table.entries.values()].map(entryText);
  if (table.isKeyed || !texts.every((text) => text !== undefined)) return undefined;
  if (members.some((member, index) => wholeValue(member) !== BigInt(index) + offset)) return undefined;
  const spell = spellingLike(texts, members);
  let matched = 0;
  const skipped = members.filter(({ name }) => !(spell(name) === texts[matched] && ++matched));
  return matched === texts.length ? skipped : undefined;
}
