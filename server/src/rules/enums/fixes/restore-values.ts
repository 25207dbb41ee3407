/** Remedies that give the members of a renumbered block their old values back. */
import type { ConstantFact } from '../../../check/facts';
import { closingCounts } from '../closing-counts';
import { constantsIn } from '../../../queries/iota';
import { wholeValue } from '../../../check/operands';
import { listText, shortListText } from '../../../queries/phrases';
import { rowsByName, surplus, type BlockComparison, type EnumRow } from '../renumbering';
import type { ConstDecl } from '../../../syntax/ast';
import { typeText } from '../../../types/type-text';
import { valueKey } from '../../../values/exact-text';
import type { Analysis } from '../../../workspace/analysis';
import type { Draft } from '../../../edits/draft';
import { applyEdits } from '../../../edits/edits';
import type { Proposal } from '../../../edits/fix';
import { largest, moveEntries, type Numbering } from './move-entries';
import { pinRows } from './pin-iota';
import { rearrange, type PlannedRow } from './rearrange-rows';

/** The block as it would be if no old member had lost its place. */
interface Plan {
  readonly rows: readonly PlannedRow[];
  readonly added: readonly EnumRow[];
  readonly moved: readonly EnumRow[];
  readonly removed: readonly EnumRow[];
}

export function restoreValues(declaration: ConstDecl, comparison: BlockComparison, analysis: Analysis): Proposal[] {
  const plan = planOf(comparison);
  if (isSplitOff(plan, comparison, analysis)) return [];
  const restore = (draft: Draft): Map<string, ConstantFact> => {
    const restored = evaluate(plan, declaration, comparison, analysis) ?? [];
    const byName = new Map(restored.map((fact) => [fact.constant.name, fact]));
    byName.delete('_');
    const numbering = numberingOf(comparison, byName);
    if (byName.size === 0) draft.abandon();
    else if (numbering) moveEntries(draft, numbering);
    return byName;
  };
  const names = (rows: readonly EnumRow[]): string => shortListText(rows, ({ name }) => name ?? '_');
  const steps = [
    plan.added.length > 0 && `move ${names(plan.added)} to the end`,
    plan.moved.length > 0 && `move ${names(plan.moved)} back`,
    plan.removed.length > 0 && `leave a _ in place of ${names(plan.removed)}`,
  ].filter((step) => step !== false);
  const title = listText(steps).replace(/^./, (letter) => letter.toUpperCase());
  return [
    {
      title: `${title}, which restores the old values`,
      write(draft) {
        restore(draft);
        rearrange(draft, declaration, declaration.specs, plan.rows);
      },
    },
    {
      title: `Pin the old values${plan.added.length > 0 ? `, and number ${names(plan.added)} after them` : ''}`,
      write(draft) {
        const values = restore(draft);
        pinRows(draft, declaration, (fact) => values.get(fact.constant.name) ?? fact);
      },
    },
  ];
}

/**
 * Whether unrelated rows above the enum were split into their own block, as `iota-offset` advises. Then the renumbering
 * is intended.
 */
function isSplitOff(
  { added, moved, removed }: Plan,
  { before, after }: BlockComparison,
  { primary }: Analysis,
): boolean {
  const isKept = ({ name }: EnumRow): boolean => !name || primary.facts.lookup(name, after[0].spec.start) !== undefined;
  const isAbove = (row: EnumRow, index: number): boolean => row === before[index] && !row.isCounted && isKept(row);
  return added.length + moved.length === 0 && removed.length > 0 && removed.every(isAbove);
}

function numberingOf({ before, after }: BlockComparison, restored: Map<string, ConstantFact>): Numbering | undefined {
  const [old, current] = [before, after].map((rows) => {
    const counts = closingCounts(rows.flatMap(({ constants }) => constants));
    const counted = rows.flatMap(({ constants, isCounted }) => (isCounted ? constants : []));
    return counted.filter((constant) => constant.name !== '_' && !counts.has(constant));
  });
  const members = current.flatMap((constant) => {
    const [now, next] = [constant, restored.get(constant.name)?.constant].map((each) => each && wholeValue(each));
    return now === undefined || next === undefined ? [] : { name: constant.name, now, next };
  });
  if (members.length === 0) return undefined;
  const oldLast = largest(old.flatMap((constant) => wholeValue(constant) ?? []));
  return { type: current[0].type, members, oldText: before[0].constants[0].origin?.file.text ?? '', oldLast };
}

function planOf({ before, after, gaps }: BlockComparison): Plan {
  const [oldRows, newRows] = [rowsByName(before), rowsByName(after)];
  const counts = closingCounts(after.flatMap(({ constants }) => constants));
  const isCount = (row: EnumRow | undefined): boolean =>
    row?.constants.some((constant) => counts.has(constant)) ?? false;
  const lastMember = after.findLast((row) => row.isCounted && oldRows.has(row.name) && !isCount(row));
  const successors = new Map(before.map((old) => [old, newRows.get(old.name)]));
  const [added, moved]: EnumRow[][] = [[], []];
  const extra: EnumRow[] = [];
  for (const gap of gaps) {
    const gone = gap.before.filter(({ name }) => !newRows.has(name));
    const fresh = gap.after.filter(({ name }) => !oldRows.has(name));
    const [unmatched, lost] = [surplus(fresh, gone), surplus(gone, fresh)];
    const renamed = fresh.filter((row) => !unmatched.includes(row));
    gone.filter((old) => !lost.includes(old)).forEach((old, index) => successors.set(old, renamed[index]));
    for (const row of gap.after) if (oldRows.has(row.name)) moved.push(row);
    for (const row of unmatched) (lastMember && row.spec.start < lastMember.spec.start ? added : extra).push(row);
  }

  // Give a row its old `= iota` back, and remove it from the row that took it over.
  const oldTails = new Set(before.map(({ tail }) => tail.replace(/\s/g, '')));
  const isSeriesTail = (row: EnumRow): boolean => row.isCounted && oldTails.has(row.tail.replace(/\s/g, ''));
  const rows = before.map((old): PlannedRow => {
    const row = successors.get(old);
    const tail = !row || (old.isCounted && (row.tail === '' || isSeriesTail(row))) ? old.tail : row.tail;
    const names = row?.spec.names.map(({ name }) => name) ?? old.spec.names.map(() => '_');
    return { item: row?.spec, text: names.join(', ') + tail, moves: row !== undefined && moved.includes(row) };
  });
  const planned = (row: EnumRow): PlannedRow => ({
    item: row.spec,
    text: row.spec.names.map(({ name }) => name).join(', ') + (isSeriesTail(row) ? '' : row.tail),
    moves: added.includes(row),
  });
  const isMember = (row: EnumRow): boolean =>
    (row.isCounted || (row.tail === '' && added.includes(row))) && !isCount(row);
  const end = before.findLastIndex((old) => old.isCounted && !isCount(successors.get(old))) + 1;
  const newcomers = [...extra, ...added];
  return {
    rows: [
      ...rows.slice(0, end),
      ...newcomers.filter(isMember).map(planned),
      ...rows.slice(end),
      ...newcomers.filter((row) => !isMember(row)).map(planned),
    ],
    added,
    moved,
    removed: before.filter((old) => !successors.get(old)),
  };
}

/** The planned block's constants. Undefined unless old members have their old values, and new ones values of their own. */
function evaluate(
  { rows, added }: Plan,
  declaration: ConstDecl,
  { before, after, renumberings }: BlockComparison,
  analysis: Analysis,
): ConstantFact[] | undefined {
  const block = `const (\n${rows.map(({ text }) => text).join('\n')}\n)`;
  const { start, end } = declaration;
  const { facts } = analysis.withText(applyEdits(analysis.file.text, [{ start, end, text: block }])).primary;
  const constants = facts.at(start)?.constants ?? [];
  const planned = constants.find(({ constant }) => constant.row?.declaration.start === start)?.constant.row;
  const result = planned ? constantsIn(planned.declaration, facts) : [];
  const byName = new Map(result.map(({ constant }) => [constant.name, constant]));
  const keyOf = (name: string): string | undefined => {
    const value = byName.get(name)?.value;
    return value && valueKey(value);
  };
  const current = after.flatMap((row) => row.constants).filter(({ name }) => name !== '_');
  const counts = new Set([...closingCounts(current)].map(({ name }) => name));
  const members = before.filter((row) => row.isCounted).flatMap((row) => row.constants);
  const taken = new Set(members.flatMap(({ name, value }) => (value && !counts.has(name) ? valueKey(value) : [])));
  const holds =
    current.every(
      ({ name, type }) => keyOf(name) !== undefined && typeText(byName.get(name)?.type ?? type) === typeText(type),
    ) &&
    renumberings.every(({ members }) =>
      members.every(({ constant, from }) => keyOf(constant.name) === valueKey(from)),
    ) &&
    added.every(({ name, isCounted }) => !name || !isCounted || !taken.has(keyOf(name) ?? ''));
  return holds ? result : undefined;
}
