/** What a comparison of integers says about them. Each function gives undefined where the outcome is impossible. */
import type { ComparisonOperator } from '../../syntax/ast';
import { MIRRORED } from '../../syntax/operators';
import type { IntegerRange } from '../../types/sizes';
import { negated } from './arithmetic';
import { havingBits } from './bitwise';
import { BY_TYPE } from './causes';
import { rangeUnder, withRange, type Narrowings } from './narrowings';
import { between, isSingle, meet, withCauses } from './ranges';
import type { Cause, Range } from '../results';
import { runInteger, type Keys, type Link, type RunInteger } from './run-values';

/** Makes the cause of a new bound of the left or the right operand, from the cause of the other's bound. */
export type Explain = (side: 'left' | 'right', limit: Cause) => Cause;

export function assumeOfIntegers(
  known: Narrowings,
  keys: Keys,
  a: RunInteger,
  operator: ComparisonOperator,
  b: RunInteger,
  explain: Explain,
): Narrowings | undefined {
  const [first, second] = [rangeUnder(known, a), rangeUnder(known, b)];
  const left = satisfying(first, operator, second, (limit) => explain('left', limit));
  const right = left && satisfying(second, MIRRORED[operator], first, (limit) => explain('right', limit));
  if (!left || !right) return undefined;
  const varies = !isSingle(first) && !isSingle(second);
  const ordered = varies ? assumeOrder(known, keys, a, operator, b, (limit) => explain('left', limit)) : known;
  const narrowed = ordered && (left === first ? ordered : narrow(ordered, a, left));
  return narrowed && (right === second ? narrowed : narrow(narrowed, b, right));
}

/** Notes how two values are ordered, without narrowing either. */
export function assumeOrder(
  known: Narrowings,
  keys: Keys,
  a: RunInteger,
  operator: ComparisonOperator,
  b: RunInteger,
  explain: (limit: Cause) => Cause,
): Narrowings | undefined {
  const { value, offset, swapped } = distance(known, keys, a, b);
  const before = rangeUnder(known, value);
  const limit = swapped ? offset : -offset;
  const range = satisfying(before, swapped ? MIRRORED[operator] : operator, between(limit, limit, BY_TYPE), explain);
  return range && (range === before ? known : withRange(known, value.key, range, before));
}

/** The range of `a - b` without wrapping, as far as comparisons of the two have shown it. */
export function differenceUnder(known: Narrowings, keys: Keys, a: RunInteger, b: RunInteger): Range {
  const { value, offset, swapped } = distance(known, keys, a, b);
  const { min, max, minCause, maxCause } = swapped ? negated(rangeUnder(known, value)) : rangeUnder(known, value);
  return between(min + offset, max + offset, minCause, maxCause);
}

/** `a - b` is `value + offset`, or `offset - value` if it is `swapped`. So `i < n` also says that `n-1 - i >= 0`. */
function distance(
  known: Narrowings,
  keys: Keys,
  a: RunInteger,
  b: RunInteger,
): { value: RunInteger; offset: bigint; swapped: boolean } {
  const [[x, aOffset], [y, bOffset]] = [withoutOffset(a), withoutOffset(b)];
  const swapped = x.key > y.key;
  const [first, second] = swapped ? [y, x] : [x, y];
  const [from, to] = [rangeUnder(known, first), rangeUnder(known, second)];
  const range = x.key === y.key ? between(0n, 0n, BY_TYPE) : between(from.min - to.max, from.max - to.min, BY_TYPE);
  return { value: runInteger(keys.derive('order', first.key, second.key), range), offset: aOffset - bOffset, swapped };
}

function withoutOffset(value: RunInteger): [RunInteger, bigint] {
  const { link } = value;
  return link?.operator === '+' && link.wrapsAt === undefined ? [link.source, link.constant] : [value, 0n];
}

/** The values of `range` that can stand in this relation to one of `other`. It is `range` itself if all can. */
function satisfying(
  range: Range,
  operator: ComparisonOperator,
  other: Range,
  explain: (limit: Cause) => Cause,
): Range | undefined {
  const atMost = (max: bigint): Range | undefined =>
    max >= range.max ? range : meet(range, between(range.min, max, explain(other.maxCause)));
  const atLeast = (min: bigint): Range | undefined =>
    min <= range.min ? range : meet(range, between(min, range.max, explain(other.minCause)));
  switch (operator) {
    case '<':
      return atMost(other.max - 1n);
    case '<=':
      return atMost(other.max);
    case '>':
      return atLeast(other.min + 1n);
    case '>=':
      return atLeast(other.min);
    case '==':
      return meet(range, withCauses(other, explain(other.minCause), explain(other.maxCause)));
    case '!=':
      if (!isSingle(other)) return range;
      return other.min === range.min
        ? atLeast(range.min + 1n)
        : other.max === range.max
          ? atMost(range.max - 1n)
          : range;
  }
}

/** A longer chain of links is not followed back. */
const MAX_LINKS = 4;

function narrow(known: Narrowings, value: RunInteger, to: Range, links = MAX_LINKS): Narrowings | undefined {
  const before = rangeUnder(known, value);
  const range = meet(before, to);
  if (!range || range === before) return range && known;
  const narrowed = withRange(known, value.key, range, before);
  const { link } = value;
  if (!link || links === 0) return narrowed;
  const source = sourceRange(
    link,
    rangeUnder(known, link.source),
    range,
    range.min > before.min ? range.minCause : range.maxCause,
  );
  return source && narrow(narrowed, link.source, source, links - 1);
}

/** The values of a link's source that give a result in `result`. */
function sourceRange(
  { operator, constant, wrapsAt }: Link,
  source: Range,
  result: Range,
  why: Cause,
): Range | undefined {
  if (operator === '>>') return between(result.min << constant, ((result.max + 1n) << constant) - 1n, why);
  if (operator === '&') {
    if (!isSingle(result)) return source;
    return havingBits(withCauses(source, why), { zeros: constant & ~result.min, ones: constant & result.min });
  }
  const [min, max] = [result.min - constant, result.max - constant];
  if (wrapsAt === undefined) return between(min, max, why);
  // The source lies a whole number of turns away. These are the first and the last turn that reach its range.
  const width = BigInt(wrapsAt);
  const [first, last] = [-((max - source.min) >> width), (source.max - min) >> width];
  return first <= last ? between(min + (first << width), max + (last << width), why) : undefined;
}

/** The ends of the values of a range for which `value operator limit` holds. */
export function valuesWhere(
  { min, max }: IntegerRange,
  operator: ComparisonOperator,
  limit: bigint,
): IntegerRange | undefined {
  return satisfying(between(min, max, BY_TYPE), operator, between(limit, limit, BY_TYPE), () => BY_TYPE);
}
