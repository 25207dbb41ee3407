/** Ranges as sets: making, joining and intersecting them. */
import type { IntegerRange } from '../../types/sizes';
import { bitLength } from '../../values/bits';
import type { Cause } from './causes';

/** In two's complement of unlimited width, so `zeros` is negative for a value that never is. */
export interface Bits {
  /** Bits that are 0 in every value. */
  readonly zeros: bigint;
  /** Bits that are 1 in every value. */
  readonly ones: bigint;
}

/** The values that an integer can have. Both ends are included. */
export interface Range extends IntegerRange, Bits {
  /** Values between the ends that it cannot have, as after `if n == 0 { return }`. They are in order, and apart. */
  readonly gaps: readonly IntegerRange[];
  readonly minCause: Cause;
  readonly maxCause: Cause;
}

export type Side = 'min' | 'max';
export const SIDES: readonly Side[] = ['max', 'min'];

export const NO_GAPS: readonly IntegerRange[] = [];
const ZERO: IntegerRange = { min: 0n, max: 0n };
const MAX_GAPS = 4;

export function between(min: bigint, max: bigint, minCause: Cause, maxCause = minCause): Range {
  return { min, max, zeros: 0n, ones: 0n, gaps: NO_GAPS, minCause, maxCause };
}

export function withBits({ min, max, gaps, minCause, maxCause }: Range, { zeros, ones }: Bits): Range {
  return { min, max, zeros, ones, gaps, minCause, maxCause };
}

export function withCauses({ min, max, zeros, ones, gaps }: Range, minCause: Cause, maxCause = minCause): Range {
  return { min, max, zeros, ones, gaps, minCause, maxCause };
}

export function withGaps({ min, max, zeros, ones, minCause, maxCause }: Range, gaps: readonly IntegerRange[]): Range {
  return { min, max, zeros, ones, gaps, minCause, maxCause };
}

export function causeOf({ minCause, maxCause }: Range, side: Side): Cause {
  return side === 'min' ? minCause : maxCause;
}

export function lesser(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greater(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function isSingle({ min, max }: IntegerRange): boolean {
  return min === max;
}

export function isWithin(inner: IntegerRange, outer: IntegerRange): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

/** Whether a range may hold a value. */
export function holds(range: Range, n: bigint): boolean {
  if (n < range.min || n > range.max || (n & range.zeros) !== 0n || (~n & range.ones) !== 0n) return false;
  return range.gaps.length === 0 || !range.gaps.some(({ min, max }) => n >= min && n <= max);
}

/** Whether a range is sure to hold none of some values. */
function lacks(range: Range, values: IntegerRange): boolean {
  if (isSingle(values)) return !holds(range, values.min);
  return values.max < range.min || values.min > range.max || range.gaps.some((gap) => isWithin(values, gap));
}

export function hasBits({ zeros, ones }: Bits): boolean {
  return zeros !== 0n || ones !== 0n;
}

/** A range's own bits, and those that its ends imply. */
export function knownBits({ min, max, zeros, ones }: Range): Bits {
  if (min === max) return { zeros: ~min, ones: min };
  if (min < 0n && max >= 0n) return { zeros, ones };
  const shared = -1n << BigInt(bitLength(min ^ max));
  return { zeros: zeros | (~min & shared), ones: ones | (min & shared) };
}

/** Whether every value of `inner` is one of `outer`. */
export function covers(outer: Range, inner: Range): boolean {
  if (!isWithin(inner, outer) || (outer.gaps.length > 0 && !outer.gaps.every((gap) => lacks(inner, gap)))) return false;
  if (!hasBits(outer)) return true;
  const { zeros, ones } = knownBits(inner);
  return (outer.zeros & ~zeros) === 0n && (outer.ones & ~ones) === 0n;
}

/** Whether `news` says nothing that `range` does not. That a bound was checked counts as news. */
export function addsNothing(news: Range, range: Range): boolean {
  return covers(news, range) && !checks(news, range, 'min') && !checks(news, range, 'max');
}

function checks(news: Range, range: Range, side: Side): boolean {
  return (
    causeOf(range, side).standing === 'reached' &&
    causeOf(news, side).standing === 'checked' &&
    news[side] === range[side]
  );
}

/** The values of either. */
export function join(a: Range, b: Range): Range {
  if (a === b) return a;
  const low = a.min === b.min ? (weight(b.minCause) > weight(a.minCause) ? b : a) : a.min < b.min ? a : b;
  const high = a.max === b.max ? (weight(b.maxCause) > weight(a.maxCause) ? b : a) : a.max > b.max ? a : b;
  let hull = between(low.min, high.max, low.minCause, high.maxCause);
  if (hull.min < 0n || a.gaps.length > 0 || b.gaps.length > 0) {
    const gaps = [ZERO, ...a.gaps, ...b.gaps].filter((gap) => lacks(a, gap) && lacks(b, gap));
    if (gaps.length > 0) hull = without(hull, gaps);
  }
  if (!(hasBits(a) || isSingle(a)) || !(hasBits(b) || isSingle(b))) return hull;
  const [first, second] = [knownBits(a), knownBits(b)];
  return withBits(hull, { zeros: first.zeros & second.zeros, ones: first.ones & second.ones });
}

/** A join that also leaves out what lies between the two, as after `if 'a' <= c && c <= 'z' { return }`. */
export function union(a: Range, b: Range): Range {
  const [hull, space] = [join(a, b), { min: lesser(a.max, b.max) + 1n, max: greater(a.min, b.min) - 1n }];
  return space.min > space.max ? hull : withBits(without(hull, [...hull.gaps, space]), hull);
}

/** The values of both, or undefined if there are none. It is `a` itself where `b` adds nothing. */
export function meet(a: Range, b: Range): Range | undefined {
  if (a === b || addsNothing(b, a)) return a;
  const low = b.min > a.min || checks(b, a, 'min') ? b : a;
  const high = b.max < a.max || checks(b, a, 'max') ? b : a;
  let both = between(low.min, high.max, low.minCause, high.maxCause);
  if (a.gaps.length > 0 || b.gaps.length > 0) both = without(both, [...a.gaps, ...b.gaps]);
  if (both.min > both.max) return undefined;
  if (!hasBits(a) && !hasBits(b)) return both;
  const marked = withBits(both, { zeros: a.zeros | b.zeros, ones: a.ones | b.ones });
  const implied = knownBits(both);
  return ((marked.zeros | implied.zeros) & (marked.ones | implied.ones)) === 0n ? marked : undefined;
}

/** A gap at an end moves that end. Of too many between the ends, those nearest to zero are kept. */
function without({ min, max, minCause, maxCause }: Range, unordered: readonly IntegerRange[]): Range {
  let gaps: IntegerRange[] = [];
  for (const gap of unordered.toSorted((a, b) => Number(a.min - b.min))) {
    const last = gaps.at(-1);
    if (!last || gap.min > last.max + 1n) gaps.push(gap);
    else gaps[gaps.length - 1] = { min: last.min, max: greater(last.max, gap.max) };
  }
  for (const gap of gaps) {
    if (gap.min <= min && min <= gap.max) min = gap.max + 1n;
    if (gap.min <= max && max <= gap.max) max = gap.min - 1n;
  }
  gaps = gaps.filter((gap) => gap.min > min && gap.max < max);
  while (gaps.length > MAX_GAPS) gaps = -gaps[0].max > gaps[gaps.length - 1].min ? gaps.slice(1) : gaps.slice(0, -1);
  return withGaps(between(min, max, minCause, maxCause), gaps);
}

/** Of two causes for one bound, the one that gives more evidence is kept. */
function weight({ kind, standing }: Cause): number {
  if (standing === 'reached') return kind === 'constant' ? 3 : 2;
  return kind === 'type' || kind === 'wrap' ? 1 : 0;
}
