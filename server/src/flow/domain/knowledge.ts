/**
 * What the conditions on a path say about values. It is a list of entries, newest first, whose older part is shared
 * with the paths that it forked from. So a fork costs nothing, and a join looks only at what each side has added.
 */
import { operate, wrapped } from './arithmetic';
import { ANY_FLOAT, meetFloats, type FloatRange } from './floats';
import { meet, type Range } from './ranges';
import { tightened, type Relation } from './relations';
import type { Key, RunInteger, RunValue, Step } from './run-values';

/** One entry, which has a range, a range of floats or a relation. */
export interface Knowledge {
  /** That of `value`, or 0. */
  readonly key: Key;
  readonly value: RunValue | undefined;
  readonly range: Range | undefined;
  /** The range that it replaces. */
  readonly before: Range | undefined;
  readonly floats: FloatRange | undefined;
  readonly relation: Relation | undefined;
  readonly older: Knowledge | undefined;
  readonly count: number;
  /** The relations of this entry and all older ones, newest first. */
  readonly relations: readonly Relation[];
}

/** Older relations are not consulted. */
const MAX_RELATIONS = 16;
/** How far back a check of an operand reaches the results that were made from it before the check. */
const MAX_REPLAYED = 3;

export const NO_KNOWLEDGE: Knowledge = {
  key: 0,
  value: undefined,
  range: undefined,
  before: undefined,
  floats: undefined,
  relation: undefined,
  older: undefined,
  count: 0,
  relations: [],
};

function entryFor(known: Knowledge, key: Key): Knowledge | undefined {
  let each: Knowledge | undefined = known;
  while (each && each.key !== key) each = each.older;
  return each;
}

export function rangeUnder(known: Knowledge, value: RunInteger, depth = MAX_REPLAYED): Range {
  let { range } = value;
  if (range.min === range.max) return range;
  const { step, form } = value;
  if (step && depth > 0 && step.known !== known) {
    const exact = exactUnder(known, step, depth);
    if (exact !== step.exact) range = meet(range, step.mayWrap ? wrapped(exact, step.type, step.fact) : exact) ?? range;
    if (form && depth === MAX_REPLAYED) range = tightened(known, form, range);
  }
  const narrowed = entryFor(known, value.key)?.range;
  return (narrowed && meet(narrowed, range)) ?? range;
}

/** What a step would give without wrapping, with all that has been learnt of its operands since. */
export function exactUnder(known: Knowledge, step: Step, depth = MAX_REPLAYED): Range {
  const [a, b] = [rangeUnder(known, step.left, depth - 1), rangeUnder(known, step.right, depth - 1)];
  if (a === step.leftRange && b === step.rightRange) return step.exact;
  const again = operate(step.operator, a, b, step.fact);
  return (again && meet(step.exact, again)) ?? step.exact;
}

export function floatsUnder(known: Knowledge, { key, floats = ANY_FLOAT }: RunValue): FloatRange {
  const narrowed = entryFor(known, key)?.floats;
  return (narrowed && meetFloats(floats, narrowed)) ?? floats;
}

export function withRange(older: Knowledge, value: RunValue, range: Range, before: Range | undefined): Knowledge {
  return entry(older, value, range, before, undefined, undefined);
}

export function withFloats(older: Knowledge, value: RunValue, floats: FloatRange): Knowledge {
  return entry(older, value, undefined, undefined, floats, undefined);
}

export function withRelation(older: Knowledge, relation: Relation): Knowledge {
  return entry(older, undefined, undefined, undefined, undefined, relation);
}

function entry(
  older: Knowledge,
  value: RunValue | undefined,
  range: Range | undefined,
  before: Range | undefined,
  floats: FloatRange | undefined,
  relation: Relation | undefined,
): Knowledge {
  const relations = relation ? [relation, ...older.relations.slice(0, MAX_RELATIONS - 1)] : older.relations;
  return { key: value?.key ?? 0, value, range, before, floats, relation, older, count: older.count + 1, relations };
}

/** What holds where both do. Undefined if they contradict each other. */
export function meetKnowledge(a: Knowledge, b: Knowledge | undefined): Knowledge | undefined {
  if (!b) return undefined;
  const shared = sharedPart(a, b);
  if (shared === a || shared === b) return shared === a ? b : a;
  const added = addedTo(shared, b);
  let met = a;
  for (const { key, value, range, before, floats } of added.values.values()) {
    const known = entryFor(a, key);
    if (value && range) {
      const both = known?.range ? meet(known.range, range) : range;
      if (!both) return undefined;
      if (both !== known?.range) met = withRange(met, value, both, known?.range ?? before);
    } else if (value && floats) {
      const both = known?.floats ? meetFloats(known.floats, floats) : floats;
      if (!both) return undefined;
      met = withFloats(met, value, both);
    }
  }
  for (const relation of added.relations) if (!met.relations.includes(relation)) met = withRelation(met, relation);
  return met;
}

/** What both knew when their paths forked. */
export function sharedPart(a: Knowledge, b: Knowledge): Knowledge {
  let [first, second] = [a, b];
  while (first !== second) {
    if (first.count >= second.count) first = first.older ?? NO_KNOWLEDGE;
    else second = second.older ?? NO_KNOWLEDGE;
  }
  return first;
}

export interface Additions {
  /** The newest entry for each key, with the range that the oldest replaced. */
  readonly values: ReadonlyMap<Key, Knowledge>;
  /** Oldest first. */
  readonly relations: readonly Relation[];
}

export function addedTo(shared: Knowledge, all: Knowledge): Additions {
  const values = new Map<Key, Knowledge>();
  const relations: Relation[] = [];
  for (let each = all; each !== shared; each = each.older ?? NO_KNOWLEDGE) {
    const newer = values.get(each.key);
    if (each.relation) relations.unshift(each.relation);
    else values.set(each.key, newer ? { ...newer, before: each.before } : each);
  }
  return { values, relations };
}
