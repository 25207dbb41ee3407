/**
 * Compares a `const` block with its earlier text. The rows that both have in the same order are kept. Each other row
 * was added, removed or moved, and is to blame for the members below it whose values changed. A member whose
 * explicit value has given way to `iota` must keep that value too.
 */
import type { Constant } from '../../check/entities';
import type { ConstantFact } from '../../check/facts';
import type { ConstSpec } from '../../syntax/ast';
import { valueKey } from '../../values/exact-text';
import type { Value } from '../../values/value';
import { closingCounts } from './closing-counts';
import { longestRise } from '../../queries/diff';
import { byRow, usesIota } from '../../queries/iota';

export interface EnumRow {
  readonly spec: ConstSpec;
  readonly constants: readonly Constant[];
  /** Its first name that is not `_`. */
  readonly name: string | undefined;
  /** The text after its names, such as ` State = iota`. Empty if it repeats the row above. */
  readonly tail: string;
  /** Its value uses `iota`, and so depends on its position. */
  readonly isCounted: boolean;
}

/** The rows between two kept rows, before and after the edit. */
interface Gap {
  readonly before: readonly EnumRow[];
  readonly after: readonly EnumRow[];
  /** The kept row that ends it. Undefined at the end of the block. */
  readonly next: EnumRow | undefined;
}

export interface BlockComparison {
  readonly before: readonly EnumRow[];
  readonly after: readonly EnumRow[];
  readonly gaps: readonly Gap[];
  readonly renumberings: readonly Renumbering[];
}

/** One change to the rows, and the members that it gave other values. */
export interface Renumbering {
  readonly change: 'added' | 'moved' | 'removed' | 'rewritten';
  /** Where it is reported. */
  readonly row: EnumRow;
  readonly culprits: readonly EnumRow[];
  readonly members: Renumbered[];
}

interface Renumbered {
  readonly constant: Constant;
  readonly from: Value;
  readonly to: Value;
}

export function compareBlocks(old: readonly ConstantFact[], current: readonly ConstantFact[]): BlockComparison {
  const [before, after] = [rowsOf(old), rowsOf(current)];
  const gaps = gapsBetween(before, after);
  const changesIn = changeFinder(old, current);
  const causes = new Map<EnumRow, Renumbering>();
  const [oldRows, newRows] = [rowsByName(before), rowsByName(after)];
  const blame = (change: Renumbering['change'], row: EnumRow, culprits = [row]): Renumbering => {
    if (!causes.has(row)) causes.set(row, { change, row, culprits, members: [] });
    return causes.get(row) as Renumbering;
  };

  let cause: Renumbering | undefined;
  for (const gap of gaps) {
    const arrived = gap.after.filter(({ name }) => oldRows.has(name));
    for (const row of arrived) blame('moved', row).members.push(...changesIn(row));
    if (!gap.next) break;
    const moved = arrived.at(0) ?? gap.before.map(({ name }) => newRows.get(name)).find(Boolean);
    if (moved) cause = blame('moved', moved);
    else if (gap.after.length > gap.before.length) {
      const added = surplus(gap.after, gap.before);
      cause = blame('added', added[0], added);
    } else if (gap.after.length < gap.before.length) cause = blame('removed', gap.next, surplus(gap.before, gap.after));
    cause?.members.push(...changesIn(gap.next));
  }
  const renumberings = [...causes.values(), ...rewritingIn(after, old, current)];
  return { before, after, gaps, renumberings: renumberings.filter(({ members }) => members.length > 0) };
}

/** The members that had an explicit integer, and get another from `iota`. They are reported once, at the first. */
function rewritingIn(
  rows: readonly EnumRow[],
  old: readonly ConstantFact[],
  current: readonly ConstantFact[],
): Renumbering[] {
  const explicit = old.filter(({ constant, initializer }) => constant.name !== '_' && !usesIota(initializer));
  const values = new Map(explicit.map(({ constant }) => [constant.name, constant.value]));
  const counts = closingCounts(current.map(({ constant }) => constant));
  const changesIn = ({ constants, isCounted }: EnumRow): Renumbered[] =>
    constants.flatMap((constant) => {
      const [from, to] = [values.get(constant.name), constant.value];
      const isMember = isCounted && !counts.has(constant);
      return isMember && from?.kind === 'integer' && to && valueKey(from) !== valueKey(to)
        ? { constant, from, to }
        : [];
    });
  const culprits = rows.filter((row) => changesIn(row).length > 0);
  return culprits
    .slice(0, 1)
    .map((row) => ({ change: 'rewritten', row, culprits, members: culprits.flatMap(changesIn) }));
}

export function rowsByName(rows: readonly EnumRow[]): Map<string | undefined, EnumRow> {
  return new Map(rows.filter(({ name }) => name !== undefined).map((row) => [row.name, row]));
}

/** The extra rows on the longer side of a gap. The other rows are paired by similar names, and count as renamed. */
export function surplus(more: readonly EnumRow[], fewer: readonly EnumRow[]): EnumRow[] {
  const rows = [...more];
  for (const { name } of fewer) {
    const likeness = rows.map((row) =>
      name && row.name ? 1 + sharedLength(name, row.name) : name === row.name ? 1 : 0,
    );
    rows.splice(likeness.indexOf(likeness.reduce((a, b) => Math.max(a, b), 0)), 1);
  }
  return rows;
}

/** How many letters two names share at their start and at their end. */
function sharedLength(a: string, b: string): number {
  const limit = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < limit && a[start] === b[start]) start++;
  while (start + end < limit && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end;
}

function rowsOf(constants: readonly ConstantFact[]): EnumRow[] {
  return [...byRow(constants)].map(([spec, facts]) => ({
    spec,
    constants: facts.map(({ constant }) => constant),
    name: spec.names.find(({ name }) => name !== '_')?.name,
    tail: tailOf(spec, facts[0].constant),
    isCounted: facts.some(({ initializer }) => usesIota(initializer)),
  }));
}

function tailOf({ names, end }: ConstSpec, { origin }: Constant): string {
  return origin?.file.text.slice(names[names.length - 1].end, end) ?? '';
}

function gapsBetween(before: readonly EnumRow[], after: readonly EnumRow[]): Gap[] {
  const oldPlaces = new Map(before.map(({ name }, index) => [name, index]));
  const places = after.map(({ name }) => (name === undefined ? undefined : oldPlaces.get(name)));
  let [oldStart, start] = [0, 0];
  return [...longestRise(places), after.length].map((end) => {
    const oldEnd = places[end] ?? before.length;
    const gap = { before: before.slice(oldStart, oldEnd), after: after.slice(start, end), next: after.at(end) };
    [oldStart, start] = [oldEnd + 1, end + 1];
    return gap;
  });
}

/** Finds the members of a row that have another value only because of where the row stands. */
function changeFinder(old: readonly ConstantFact[], current: readonly ConstantFact[]): (row: EnumRow) => Renumbered[] {
  const earlier = new Map(old.map((fact) => [fact.constant.name, fact]));
  const oldCounts = closingCounts(old.map(({ constant }) => constant));
  const counts = closingCounts(current.map(({ constant }) => constant));
  return ({ constants }) =>
    constants.flatMap((constant) => {
      const was = constant.name === '_' ? undefined : earlier.get(constant.name);
      const [from, to] = [was?.constant.value, constant.value];
      if (!was || !from || !to || valueKey(from) === valueKey(to)) return [];
      if (counts.has(constant) && oldCounts.has(was.constant)) return [];
      return usesIota(was.initializer) && isShifted(was.constant, constant) ? { constant, from, to } : [];
    });
}

/**
 * Whether a row's value changed because of its position. Handing `= iota` to a new first row does not count as editing
 * it.
 */
function isShifted(old: Constant, current: Constant): boolean {
  if (!old.row || !current.row) return false;
  const repeats = old.row.spec !== old.row.source && current.row.spec !== current.row.source;
  const hasOtherSource = old.row.source.names[0]?.name !== current.row.source.names[0]?.name;
  if (expressionText(old) !== expressionText(current)) return repeats && hasOtherSource;
  return old.row.iota !== current.row.iota;
}

function expressionText({ row, origin }: Constant): string | undefined {
  return row?.expression && origin?.file.text.slice(row.expression.start, row.expression.end).replace(/\s/g, '');
}
