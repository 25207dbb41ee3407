/** Ranges as sets: making, joining and intersecting them. */
import type { IntegerRange } from '../../types/sizes';
import { knownBits, type Bits } from './known-bits';
import type { Cause, Range } from '../results';

export function between(min: bigint, max: bigint, minCause: Cause, maxCause = minCause): Range {
  return { min, max, zeros: 0n, ones: 0n, minCause, maxCause };
}

export function withBits({ min, max, minCause, maxCause }: Range, { zeros, ones }: Bits): Range {
  return { min, max, zeros, ones, minCause, maxCause };
}

export function withCauses({ min, max, zeros, ones }: Range, minCause: Cause, maxCause = minCause): Range {
  return { min, max, zeros, ones, minCause, maxCause };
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

export function hasBits({ zeros, ones }: Bits): boolean {
  return zeros !== 0n || ones !== 0n;
}

/** Whether every value of `inner` is one of `outer`, by the bits too. */
export function covers(outer: Range, inner: Range): boolean {
  if (!isWithin(inner, outer)) return false;
  if (!hasBits(outer)) return true;
  const { zeros, ones } = knownBits(inner);
  return (outer.zeros & ~zeros) === 0n && (outer.ones & ~ones) === 0n;
}

/** The values of either. */
export function join(a: Range, b: Range): Range {
  if (a === b) return a;
  const low = a.min === b.min ? (weight(b.minCause) > weight(a.minCause) ? b : a) : a.min < b.min ? a : b;
  const high = a.max === b.max ? (weight(b.maxCause) > weight(a.maxCause) ? b : a) : a.max > b.max ? a : b;
  const hull = between(low.min, high.max, low.minCause, high.maxCause);
  if (!(hasBits(a) || isSingle(a)) || !(hasBits(b) || isSingle(b))) return hull;
  const [first, second] = [knownBits(a), knownBits(b)];
  return withBits(hull, { zeros: first.zeros & second.zeros, ones: first.ones & second.ones });
}

/** The values of both, or undefined if there are none. It is `a` itself where `b` adds nothing. */
export function meet(a: Range, b: Range): Range | undefined {
  if (a === b || covers(b, a)) return a;
  const low = b.min > a.min ? b : a;
  const high = b.max < a.max ? b : a;
  if (low.min > high.max) return undefined;
  const both = between(low.min, high.max, low.minCause, high.maxCause);
  if (!hasBits(a) && !hasBits(b)) return both;
  const marked = withBits(both, { zeros: a.zeros | b.zeros, ones: a.ones | b.ones });
  const implied = knownBits(both);
  return ((marked.zeros | implied.zeros) & (marked.ones | implied.ones)) === 0n ? marked : undefined;
}

/** Of two causes for one bound, the one that gives more evidence is kept. */
function weight({ kind }: Cause): number {
  if (kind === 'constant') return 3;
  if (kind === 'parse') return 2;
  return kind === 'type' || kind === 'wrap' ? 1 : 0;
}
