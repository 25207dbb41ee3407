/** What a comparison of integers says about them. Each function gives undefined where the outcome is impossible. */
import type { ComparisonOperator } from '../../syntax/ast';
import { MIRRORED } from '../../syntax/operators';
import type { IntegerRange } from '../../types/sizes';
import { havingBits } from './bitwise';
import { BY_TYPE, withStanding, type Cause } from './causes';
import { addForms, factorIn, formOf, formOfStep, scaled, shifted, type Form } from './forms';
import { exactUnder, rangeUnder, withRange, withRelation, type Knowledge } from './knowledge';
import { between, causeOf, isSingle, isWithin, meet, withCauses, withGaps, type Range, type Side } from './ranges';
import { isAtMostZero, mostByRanges, type Relation } from './relations';
import type { RunInteger, Step } from './run-values';

/** Makes the cause of a new bound of the left or the right operand, from the cause of the other's bound. */
export type Explain = (side: 'left' | 'right', limit: Cause) => Cause;

/** A new bound is passed on through this many steps and relations. */
const MAX_DEPTH = 4;

export function assumeOfIntegers(
  known: Knowledge,
  a: RunInteger,
  operator: ComparisonOperator,
  b: RunInteger,
  explain: Explain,
): Knowledge | undefined {
  const [first, second] = [rangeUnder(known, a), rangeUnder(known, b)];
  const left = satisfying(first, operator, second, (limit) => explain('left', limit));
  const right = left && satisfying(second, MIRRORED[operator], first, (limit) => explain('right', limit));
  if (!left || !right) return undefined;
  const half = left === first ? known : narrow(known, a, left);
  const narrowed = half && (right === second ? half : narrow(half, b, right));
  if (!narrowed) return undefined;

  const above = addForms(formUnder(narrowed, a), formUnder(narrowed, b), -1n);
  // `narrow` has dealt with one atom and a constant, unless the atom lies behind the length of a slice.
  const isBehind = ({ form, step }: RunInteger): boolean => !step && (form?.terms.length ?? 0) > 0;
  if (above.terms.length === 1 && (isSingle(first) || isSingle(second)) && !isBehind(a) && !isBehind(b))
    return narrowed;
  const why = withStanding(explain('left', second.maxCause), 'checked');
  const below = scaled(above, -1n);
  const result = operator === '==' ? assumeAtMostZero(narrowed, below, why) : narrowed;
  if (operator !== '!=') {
    const form = operator[0] === '>' ? below : above;
    return result && assumeAtMostZero(result, operator.length === 1 ? shifted(form, 1n) : form, why);
  }
  // `i != n` makes `i <= n` strict.
  const weak = [above, below].find((form) => isAtMostZero(narrowed, form));
  return weak ? assumeAtMostZero(narrowed, shifted(weak, 1n), why) : narrowed;
}

/** Adds a relation, and narrows the atoms in it. */
export function assumeAtMostZero(known: Knowledge, form: Form, why: Cause): Knowledge | undefined {
  if (isAtMostZero(known, shifted(scaled(form, -1n), 1n))) return undefined;
  if (mostByRanges(known, form) <= 0n) return known;
  const relation = { form, why };
  return spread(form.terms.length > 1 ? withRelation(known, relation) : known, relation, undefined, MAX_DEPTH - 1);
}

/** An operation that could wrap when it was made is exact once its operands are known to be small. */
export function formUnder(known: Knowledge, value: RunInteger): Form {
  const { step } = value;
  if (!step?.mayWrap || !isWithin(exactUnder(known, step), step.type.common)) return formOf(value);
  return formOfStep(step.operator, formUnder(known, step.left), formUnder(known, step.right)) ?? formOf(value);
}

/** The values of `range` that can stand in this relation to one of `other`. It is `range` itself if all can. */
function satisfying(
  range: Range,
  operator: ComparisonOperator,
  other: Range,
  explain: (limit: Cause) => Cause,
): Range | undefined {
  const limited = (side: Side, end: bigint): Range | undefined =>
    limitedTo(range, side, end, isSingle(other), () => explain(causeOf(other, side)));
  switch (operator) {
    case '<':
      return limited('max', other.max - 1n);
    case '<=':
      return limited('max', other.max);
    case '>':
      return limited('min', other.min + 1n);
    case '>=':
      return limited('min', other.min);
    case '==': {
      const [low, high] = [limited('min', other.min), limited('max', other.max)];
      const ends = low && high && meet(low, high);
      return ends && meet(ends, withCauses(other, BY_TYPE));
    }
    case '!=':
      if (!isSingle(other)) return range;
      if (other.min === range.min) return limited('min', range.min + 1n);
      return other.max === range.max
        ? limited('max', range.max - 1n)
        : meet(range, withGaps(range, [{ min: other.min, max: other.max }]));
  }
}

/** Moves one end of a range inwards. A limit that varies checks the bound, even where it leaves it where it is. */
function limitedTo(range: Range, side: Side, end: bigint, isConstant: boolean, why: () => Cause): Range | undefined {
  const isMoved = side === 'max' ? end < range.max : end > range.min;
  if (!isMoved && (isConstant || isSingle(range) || causeOf(range, side).standing !== 'reached')) return range;
  const cause = isConstant ? why() : withStanding(why(), 'checked');
  const bound = isMoved ? end : range[side];
  return meet(
    range,
    side === 'max'
      ? between(range.min, bound, range.minCause, cause)
      : between(bound, range.max, cause, range.maxCause),
  );
}

/** Notes that a value lies in a range, and what follows for the values that it was made from or is related to. */
export function narrow(known: Knowledge, value: RunInteger, to: Range, depth = MAX_DEPTH): Knowledge | undefined {
  const before = rangeUnder(known, value);
  const range = meet(before, to);
  if (!range || range === before) return range && known;
  let result: Knowledge | undefined = withRange(known, value, range, before);
  if (depth === 0) return result;
  const source = value.step && sourceOf(known, value.step, range, before);
  if (source === null) return undefined;
  if (source) result = narrow(result, source.operand, source.range, depth - 1);
  for (const relation of value.form ? [] : known.relations) {
    const factor = factorIn(relation.form, value);
    const helps = factor > 0n ? range.min > before.min : factor < 0n && range.max < before.max;
    if (result && helps) result = spread(result, relation, value, depth - 1);
  }
  return result;
}

/** Bounds each atom of a relation by the others. */
function spread(
  known: Knowledge,
  { form, why }: Relation,
  except: RunInteger | undefined,
  depth: number,
): Knowledge | undefined {
  const least = -mostByRanges(known, scaled(form, -1n));
  let result: Knowledge | undefined = known;
  for (const { atom, factor } of form.terms) {
    if (!result || atom.key === except?.key) continue;
    const range = rangeUnder(known, atom, 1);
    // The room that the other terms leave, counted from the atom's own far end.
    const end = factor > 0n ? range.min + floorOf(-least, factor) : range.max - floorOf(-least, -factor);
    const limited = limitedTo(range, factor > 0n ? 'max' : 'min', end, false, () => why);
    if (limited !== range) result = limited && narrow(result, atom, limited, depth);
  }
  return result;
}

function floorOf(a: bigint, b: bigint): bigint {
  return a >= 0n ? a / b : -((b - 1n - a) / b);
}

/** The operand of a step with a constant, and its values that give a result in `result`. Null if there are none. */
function sourceOf(
  known: Knowledge,
  step: Step,
  result: Range,
  before: Range,
): { operand: RunInteger; range: Range } | null | undefined {
  const { operator, leftRange, rightRange } = step;
  const isSwapped = !isSingle(rightRange);
  if (isSwapped && (!isSingle(leftRange) || (operator !== '+' && operator !== '*' && operator !== '&'))) return;
  const [operand, constant] = isSwapped ? [step.right, leftRange.min] : [step.left, rightRange.min];
  const source = rangeUnder(known, operand);
  // An end that has not changed says nothing new, and keeps its cause.
  const minCause = result.minCause === before.minCause ? source.minCause : result.minCause;
  const maxCause = result.maxCause === before.maxCause ? source.maxCause : result.maxCause;
  const why = result.maxCause === before.maxCause ? minCause : maxCause;
  let range: Range | undefined;
  if (operator === '+' || operator === '-') {
    const added = operator === '+' ? constant : -constant;
    const moved = between(result.min - added, result.max - added, minCause, maxCause);
    const gaps = result.gaps.map(({ min, max }) => ({ min: min - added, max: max - added }));
    range = step.mayWrap ? unwrapped(moved, source, step.type.bits, why) : withGaps(moved, gaps);
  } else if (operator === '&') {
    if (!isSingle(result) || step.mayWrap) return;
    range = havingBits(withCauses(source, why), { zeros: constant & ~result.min, ones: constant & result.min });
  } else if (step.mayWrap || constant <= 0n) return;
  else if (operator === '>>' && constant < 64n) {
    range = between(result.min << constant, ((result.max + 1n) << constant) - 1n, minCause, maxCause);
  } else if (operator === '/') {
    const [low, high] = [result.min * constant, result.max * constant];
    range = between(low > 0n ? low : low - constant + 1n, high < 0n ? high : high + constant - 1n, minCause, maxCause);
  } else if (operator === '*' || (operator === '<<' && constant < 64n)) {
    const factor = operator === '*' ? constant : 1n << constant;
    range = between(-floorOf(-result.min, factor), floorOf(result.max, factor), minCause, maxCause);
  } else return;
  return range && range.min <= range.max ? { operand, range } : null;
}

/** The source lies a whole number of turns away. This spans the first and the last turn that reach its range. */
function unwrapped(moved: Range, source: Range, bits: number | undefined, why: Cause): Range | undefined {
  if (bits === undefined) return source;
  const width = BigInt(bits);
  const [first, last] = [-((moved.max - source.min) >> width), (source.max - moved.min) >> width];
  if (first > last) return undefined;
  const [min, max] = [moved.min + (first << width), moved.max + (last << width)];
  return between(min, max, min > source.min ? why : source.minCause, max < source.max ? why : source.maxCause);
}

/** The ends of the values of a range for which `value operator limit` holds. */
export function valuesWhere(
  { min, max }: IntegerRange,
  operator: ComparisonOperator,
  limit: bigint,
): IntegerRange | undefined {
  return satisfying(between(min, max, BY_TYPE), operator, between(limit, limit, BY_TYPE), () => BY_TYPE);
}
