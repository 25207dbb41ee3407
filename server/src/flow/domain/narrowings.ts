/**
 * What the conditions on a path say about values. It is a list, newest first, whose older part is shared with the
 * paths that it forked from. So a fork costs nothing, and a join looks only at what each side has added.
 */
import { ANY_FLOAT, joinFloats, meetFloats } from './floats';
import { covers, join, meet } from './ranges';
import type { FloatRange, Range } from '../results';
import type { Key, RunInteger, RunValue } from './run-values';

export interface Narrowings {
  readonly key: Key;
  readonly range: Range | undefined;
  /** The range that it replaces. */
  readonly before: Range | undefined;
  readonly floats: FloatRange | undefined;
  readonly older: Narrowings | undefined;
  readonly count: number;
}

export const NO_NARROWINGS: Narrowings = {
  key: 0,
  range: undefined,
  before: undefined,
  floats: undefined,
  older: undefined,
  count: 0,
};

export function narrowingOf(all: Narrowings, key: Key): Narrowings | undefined {
  let each: Narrowings | undefined = all;
  while (each && each.key !== key) each = each.older;
  return each;
}

export function rangeUnder(all: Narrowings, { key, range }: RunInteger): Range {
  const narrowed = narrowingOf(all, key)?.range;
  return (narrowed && meet(range, narrowed)) ?? range;
}

export function floatsUnder(all: Narrowings, { key, floats = ANY_FLOAT }: RunValue): FloatRange {
  const narrowed = narrowingOf(all, key)?.floats;
  return (narrowed && meetFloats(floats, narrowed)) ?? floats;
}

export function withRange(older: Narrowings, key: Key, range: Range, before: Range | undefined): Narrowings {
  return { key, range, before, floats: undefined, older, count: older.count + 1 };
}

export function withFloats(older: Narrowings, key: Key, floats: FloatRange): Narrowings {
  return { key, range: undefined, before: undefined, floats, older, count: older.count + 1 };
}

/** What holds on either path. An impossible path is undefined. */
export function joinNarrowings(a: Narrowings | undefined, b: Narrowings | undefined): Narrowings | undefined {
  if (!a || !b || a === b) return a ?? b;
  const shared = sharedPart(a, b);
  if (shared === a || shared === b) return shared;
  const [ours, theirs] = [addedTo(shared, a), addedTo(shared, b)];
  let joined = shared;
  for (const [key, { range, before, floats }] of ours) {
    const other = theirs.get(key);
    if (floats && other?.floats) joined = withFloats(joined, key, joinFloats(floats, other.floats));
    if (!range || !other?.range) continue;
    const either = join(range, other.range);
    if (!before || !covers(either, before)) joined = withRange(joined, key, either, before);
  }
  return joined;
}

/** What holds where both do. Undefined if they contradict each other. */
export function meetNarrowings(a: Narrowings, b: Narrowings | undefined): Narrowings | undefined {
  if (!b) return undefined;
  const shared = sharedPart(a, b);
  if (shared === a || shared === b) return shared === a ? b : a;
  let met = a;
  for (const [key, { range, before, floats }] of addedTo(shared, b)) {
    const known = narrowingOf(a, key);
    if (range) {
      const both = known?.range ? meet(known.range, range) : range;
      if (!both) return undefined;
      if (both !== known?.range) met = withRange(met, key, both, known?.range ?? before);
    } else if (floats) {
      const both = known?.floats ? meetFloats(known.floats, floats) : floats;
      if (!both) return undefined;
      met = withFloats(met, key, both);
    }
  }
  return met;
}

function sharedPart(a: Narrowings, b: Narrowings): Narrowings {
  let [first, second] = [a, b];
  while (first !== second) {
    if (first.count >= second.count) first = first.older ?? NO_NARROWINGS;
    else second = second.older ?? NO_NARROWINGS;
  }
  return first;
}

/** The newest narrowing of each key, with the range that the oldest replaced. */
function addedTo(shared: Narrowings, all: Narrowings): Map<Key, Narrowings> {
  const added = new Map<Key, Narrowings>();
  for (let each = all; each !== shared; each = each.older ?? NO_NARROWINGS) {
    const newer = added.get(each.key);
    added.set(each.key, newer ? { ...newer, before: each.before } : each);
  }
  return added;
}
