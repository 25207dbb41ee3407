/** `[...]string{"North", "East", "South"}[d]`, after `West` was added. */
import type { Constant, Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { FileFacts } from '../../check/file-facts';
import { addEntries } from './fixes/add-entries';
import { trustingFlowAt } from '../../flow/flow';
import { MAX_STEPS } from '../../queries/definitions';
import { distinctMembers, enumOf } from '../../queries/enums';
import { factsNamed } from '../../queries/holder-uses';
import { namesMarker, namesNothing, spellingLike } from './member-names';
import { isLength, operatorOf, parentOf, wholeValue } from '../../queries/operands';
import { searchOf, type Occurrence } from '../../queries/package-search';
import { excerpt, listText } from '../../queries/phrases';
import { entryText, isFilledLater, lookupAt, lookupsIn, tableOf, type Entry, type Lookup, type Table } from './tables';
import { shortListText } from '../../queries/words';
import { isComparison } from '../../syntax/operators';
import { isExported } from '../../types/selection';
import type { Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import type { Rule, RuleContext } from '../rule';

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

/** The members that one lookup can meet, and those of them that the table lacks. */
interface Gap {
  readonly members: readonly Constant[];
  readonly missing: readonly Constant[];
  readonly panics: boolean;
}

function isList(type: Type): boolean {
  const { kind } = underlying(type);
  return kind === 'array' || kind === 'slice';
}

function literalOf({ initializer, spec, origin }: Variable, facts: FileFacts): Fact | undefined {
  const node = initializer?.node ?? spec?.values[spec.names.indexOf(origin.name)];
  const literal =
    node?.kind === 'CompositeLit' && node.elements.length > 0 ? (initializer ?? facts.factOf(node)) : undefined;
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
  for (const lookup of lookups.slice(0, MAX_STEPS)) {
    const gap = gapOf(table, lookup, variable);
    if (!gap) continue;
    if (variable && isFilledLater(variable, searchOf(analysis))) return;
    const skipped = skippedMembers(table, gap.members, lookup.offset);
    const missing = skipped ?? gap.missing;
    const names = shortListText(missing, ({ name }) => name);
    const access = variable ? excerpt(lookup.access.site.facts, lookup.access.fact.node) : 'the lookup';
    const isShifted = missing.some((member) => !gap.missing.includes(member));
    const effects = [
      ...(isShifted ? ['later members get the wrong names'] : []),
      ...(gap.panics ? [`${access} panics${isShifted ? ` for ${gap.missing[gap.missing.length - 1].name}` : ''}`] : []),
    ];
    const message = `${variable?.name ?? 'This table'} has no entry for ${names}${effects.length > 0 ? `, so ${listText(effects)}` : ''}.`;
    return context.report(table.node.type ?? table.node, message, () => [
      addEntries(table, gap.members, missing, lookup.offset),
    ]);
  }
}

function gapOf(table: Table, lookup: Lookup, variable: Variable | undefined): Gap | undefined {
  const { access, subject, offset } = lookup;
  const { site } = access;
  const members = seriesOf(table, lookup);
  const indexOf = (member: Constant): bigint => (wholeValue(member) ?? 0n) - offset;
  const covered = members.filter((member) => table.entries.has(indexOf(member)));
  const lacking = members.filter((member) => !table.entries.has(indexOf(member)));
  // A table for a few of the members is partial on purpose, and one with other entries is not about the members.
  if (lacking.length === 0 || lacking.length > covered.length || 2 * covered.length <= table.entries.size)
    return undefined;

  const hasNames = holdsNames(table);
  // Whatever its guards, a String method is there to name every member.
  const isNaming = hasNames && site.declaration.kind === 'FuncDecl' && site.declaration.name.name === 'String';
  // What a field can hold depends on code far away, so only a table of the members' own names must have them all.
  if (subject.node.kind === 'Selector' && !isNaming && !spellsMembers(table, members)) return undefined;
  const range = trustingFlowAt(site.facts, subject.node).rangeOf(subject);
  const canReach = (member: Constant): boolean =>
    range !== undefined && range.min <= indexOf(member) + offset && indexOf(member) + offset <= range.max;
  const isMeasured =
    variable !== undefined && factsNamed(variable.name, site).some(({ parent }) => parent && isLength(parent));
  const panics = (member: Constant): boolean => indexOf(member) >= table.length && canReach(member) && !isMeasured;
  const isHidden = (member: Constant): boolean =>
    !isExported(member.name) && covered.every(({ name }) => isExported(name));
  const isLeftOut = (member: Constant): boolean =>
    namesMarker(member) || (member === members[0] && namesNothing(member));
  const missing = lacking.filter((member) => {
    if (isHidden(member) || isLeftOut(member) || factsNamed(member.name, site).length > 0) return false;
    if (isNaming || panics(member)) return true;
    return hasNames && canReach(member) && !isMeasured && !isTestedForEmpty(access);
  });
  return missing.length > 0 ? { members, missing, panics: missing.some(panics) } : undefined;
}

/** The members of the blocks that the table serves, in order, up to where their values jump. */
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

/** A missing number or `false` is often meant, and a missing name is not. */
function holdsNames({ element, entries }: Table): boolean {
  const isCharacter = ({ value }: Entry): boolean => value?.node.kind === 'Literal' && value.node.form === 'rune';
  return basicOf(element)?.category === 'string' || [...entries.values()].every(isCharacter);
}

function spellsMembers({ entries }: Table, members: readonly Constant[]): boolean {
  const texts = [...entries.values()].flatMap((entry) => entryText(entry) ?? []);
  const spell = spellingLike(texts, members);
  const names = new Set(members.map(({ name }) => spell(name)));
  return 2 * texts.filter((text) => names.has(text)).length > entries.size;
}

/** Code that asks whether an entry is empty expects some to be. */
function isTestedForEmpty({ fact: access, site }: Occurrence): boolean {
  const isEntry = (fact: Fact): boolean =>
    fact === access || (fact.entity?.kind === 'variable' && fact.entity.initializer === access);
  return site.expressions.some(
    (fact) => (isComparison(operatorOf(fact)) || isLength(fact)) && fact.operands.some(isEntry),
  );
}

/** Where entries go by position and spell their members' names, the members that they pass over. */
function skippedMembers(table: Table, members: readonly Constant[], offset: bigint): Constant[] | undefined {
  const texts = [...table.entries.values()].map(entryText);
  if (table.isKeyed || !texts.every((text) => text !== undefined)) return undefined;
  if (members.some((member, index) => wholeValue(member) !== BigInt(index) + offset)) return undefined;
  const spell = spellingLike(texts, members);
  let matched = 0;
  const skipped = members.filter(({ name }) => !(spell(name) === texts[matched] && ++matched));
  return matched === texts.length ? skipped : undefined;
}
