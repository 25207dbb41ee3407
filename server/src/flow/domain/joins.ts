/**
 * What is known where two paths meet. A variable with a different value on each path gets a new, merged value, and a
 * relation passes to that where it holds on both paths:
 *
 *     if n > room { n = room }        room <= room on one path and n <= room on the other, so n <= room after both
 */
import { BY_TYPE, withStanding } from './causes';
import { joinFloats } from './floats';
import { addForms, factorIn, formOf, hasSameTerms, scaled, substituted, type Form } from './forms';
import {
  addedTo,
  floatsUnder,
  meetKnowledge,
  rangeUnder,
  sharedPart,
  withFloats,
  withRange,
  withRelation,
  type Knowledge,
} from './knowledge';
import { joinOrigins, NO_ORIGINS, type Origins } from './origins';
import { addsNothing, join, union } from './ranges';
import { isAtMostZero, mostByRanges, type Relation } from './relations';
import {
  hasFraction,
  isInteger,
  isWhole,
  runInteger,
  runValue,
  type Keys,
  type RunInteger,
  type RunValue,
} from './run-values';
import { joinUnits, withUnit } from './units';

/** A merged value, and what it is on the first and on the second path. */
export interface Merge {
  readonly merged: RunInteger;
  readonly sides: readonly [RunInteger, RunInteger];
}

const MAX_CANDIDATES = 12;
const NO_MERGES: readonly Merge[] = [];
const BY_JOIN = withStanding(BY_TYPE, 'checked');

/** What holds on either path. An impossible path is undefined. */
export function joinKnowledge(
  a: Knowledge | undefined,
  b: Knowledge | undefined,
  merges = NO_MERGES,
): Knowledge | undefined {
  if (!a || !b) return a ?? b;
  if (a === b && merges.length === 0) return a;
  const shared = sharedPart(a, b);
  let joined = shared;
  if (shared !== a && shared !== b) {
    const theirs = addedTo(shared, b).values;
    for (const { key, value, range, before, floats } of addedTo(shared, a).values.values()) {
      const other = theirs.get(key);
      if (value && floats && other?.floats) joined = withFloats(joined, value, joinFloats(floats, other.floats));
      const either = range && other?.range && union(range, other.range);
      if (value && either && !(before && addsNothing(either, before)))
        joined = withRange(joined, value, either, before);
    }
  } else if (merges.length === 0) return shared;
  return commonRelations([a, b], shared, merges).reduce(withRelation, joined);
}

/** The relations that hold on both paths, and are not among those of `shared`, which is what both started with. */
export function commonRelations(
  paths: readonly [Knowledge, Knowledge],
  shared: Knowledge,
  merges: readonly Merge[],
): Relation[] {
  const common: Relation[] = [];
  let tries = MAX_CANDIDATES;
  for (const candidate of candidates(paths, shared, merges)) {
    const { form } = candidate;
    if (form.terms.length < 2 || !form.terms.every(({ atom }) => hasRangeOnBothPaths(atom, shared))) continue;
    const isImplied = (other: Relation): boolean =>
      hasSameTerms(other.form, form) && other.form.constant >= form.constant;
    if (common.some(isImplied) || mostByRanges(shared, form) <= 0n) continue;
    if (tries-- === 0) break;
    if (holdsOn(paths, 1, form, merges) && holdsOn(paths, 0, form, merges)) common.push(candidate);
  }
  return common;
}

/** Whether a relation between merged values holds for what they are on one of the paths. */
export function holdsOn(
  paths: readonly [Knowledge, Knowledge],
  side: 0 | 1,
  form: Form,
  merges: readonly Merge[],
): boolean {
  const onSide = (atom: RunInteger): Form | undefined => {
    const merge = merges.find(({ merged }) => merged.key === atom.key);
    return merge && formOf(merge.sides[side]);
  };
  return isAtMostZero(paths[side], substituted(form, onSide));
}

/** Each path's relations, restated for the merged values, and how each merged value stands to what it is there. */
function candidates(paths: readonly Knowledge[], shared: Knowledge, merges: readonly Merge[]): Relation[] {
  const found: Relation[] = [];
  paths.forEach((known, side) => {
    // Without a relation of its own, the other path can hardly have one of this path's.
    const mayBeCommon = paths[1 - side].relations !== shared.relations;
    for (const relation of known.relations) {
      if (mayBeCommon && !shared.relations.includes(relation)) found.push(relation);
      if (relation.why.kind === 'success') continue;
      const form = merges.length > 0 ? restated(relation.form, merges, side) : relation.form;
      if (form !== relation.form) found.push({ form, why: relation.why });
    }
  });
  for (const { merged, sides } of merges) {
    for (const value of sides) {
      if (value.form?.terms.length === 0 || !mayBeOrdered(sides, paths)) continue;
      const above = addForms(formOf(merged), formOf(value), -1n);
      found.push({ form: above, why: BY_JOIN }, { form: scaled(above, -1n), why: BY_JOIN });
    }
  }
  return found;
}

/** Whether anything ties two values together: an atom that both are made of, or a relation that has both. */
function mayBeOrdered(sides: readonly RunInteger[], paths: readonly Knowledge[]): boolean {
  const [first, second] = sides.map(formOf);
  const touches = (form: Form, other: Form): boolean => form.terms.some(({ atom }) => factorIn(other, atom) !== 0n);
  const ties = ({ form }: Relation): boolean => touches(first, form) && touches(second, form);
  return touches(first, second) || paths.some(({ relations }) => relations.some(ties));
}

/** Puts each merged value in the place of what it is on one path. It is the form itself where that changes nothing. */
function restated(form: Form, merges: readonly Merge[], side: number): Form {
  let result = form;
  for (const { merged, sides } of merges) {
    const own = formOf(sides[side]);
    const [first] = own.terms;
    const factor = first ? factorIn(form, first.atom) : 0n;
    if (factor === 0n || factor % first.factor !== 0n) continue;
    const multiple = factor / first.factor;
    if (!own.terms.every((term) => factorIn(result, term.atom) === term.factor * multiple)) continue;
    result = addForms(addForms(result, own, -multiple), formOf(merged), multiple);
  }
  return result;
}

/** The range of an operation's result rests on the checks before it, which the other path may not have passed. */
function hasRangeOnBothPaths({ step }: RunInteger, shared: Knowledge): boolean {
  return !step || sharedPart(step.known, shared) === step.known;
}

/** Of two origins of one kind, that of the wider number is kept, since that one reaches the ends. */
export function originsOfEither(values: readonly RunInteger[]): Origins {
  const width = ({ range }: RunInteger): bigint => range.max - range.min;
  const known = values.filter(({ origins }) => origins.length > 0);
  known.sort((a, b) => Number(width(b) - width(a)));
  return known.reduce((all, { origins }) => joinOrigins(all, origins), NO_ORIGINS);
}

/** A value that is `a` on one path and `b` on the other. New integers are added to `merges`, so those come first. */
export function joinValues(
  [a, b]: readonly [RunValue, RunValue],
  [inA, inB]: readonly [Knowledge, Knowledge],
  keys: Keys,
  merges: Merge[],
): RunValue {
  if (a === b) return a;
  const integers = (x: RunInteger, y: RunInteger): RunInteger => {
    if (x.key === y.key && !x.step && !y.step) return x;
    const range = join(rangeUnder(inA, x), rangeUnder(inB, y));
    const merged = withUnit(runInteger(keys.fresh(), range, originsOfEither([x, y])), joinUnits(x, y));
    merges.push({ merged, sides: [x, y] });
    return merged;
  };
  if (isInteger(a) && isInteger(b)) return integers(a, b);
  const key = a.key === b.key ? a.key : keys.fresh();
  const kept = {
    origins: joinOrigins(a.origins, b.origins),
    unit: joinUnits(a, b),
    isWhole: isWhole(a) && isWhole(b),
    hasFraction: hasFraction(a) || hasFraction(b),
  };
  if (a.floats && b.floats) {
    return runValue(key, { floats: joinFloats(floatsUnder(inA, a), floatsUnder(inB, b)), ...kept });
  }
  if (a.length || b.length) return runValue(key, { length: integers(keys.lengthOf(a), keys.lengthOf(b)) });
  if (!a.truth && !b.truth) return runValue(key, kept);
  // In `n, ok`, the outcome of one tells which path the other came by.
  const when = (outcome: 'whenTrue' | 'whenFalse'): Knowledge | undefined => {
    const paths = [
      a.truth ? meetKnowledge(inA, a.truth[outcome]) : inA,
      b.truth ? meetKnowledge(inB, b.truth[outcome]) : inB,
    ];
    let known = joinKnowledge(paths[0], paths[1]);
    for (const { merged, sides } of merges) {
      const ranges = paths.flatMap((path, side) => (path ? rangeUnder(path, sides[side]) : []));
      const range = known && ranges.reduce(join);
      if (known && range && !addsNothing(range, merged.range)) known = withRange(known, merged, range, merged.range);
    }
    return known;
  };
  return runValue(key, { truth: { whenTrue: when('whenTrue'), whenFalse: when('whenFalse') } });
}
