/** Integer operations on ranges. Each gives the mathematical result, which `wrapped` then fits into a type. */
import type { Fact } from '../../check/facts';
import type { ArithmeticOperator, ShiftOperator } from '../../syntax/ast';
import { abs } from '../../values/bits';
import { bitwise, complement } from './bitwise';
import { cause, withStanding, type Cause } from './causes';
import type { IntegerType } from './number-types';
import { between, greater, hasBits, isSingle, isWithin, join, knownBits, lesser, withBits, type Range } from './ranges';

export type StepOperator = ArithmeticOperator | ShiftOperator | 'min' | 'max';

/** Any larger count shifts every bit out of every type. */
export const MAX_SHIFT = 128n;

/** Undefined where the operation always panics. */
export function operate(operator: StepOperator, a: Range, b: Range, fact: Fact): Range | undefined {
  switch (operator) {
    case '+':
      return withLowBits(sum(a, b, fact), a, b, (x, y) => x + y);
    case '-':
      return withLowBits(sum(a, negated(b), fact), a, b, (x, y) => x - y);
    case '*':
      return product(a, b, fact);
    case '/':
      return quotient(a, b, fact);
    case '%':
      return remainder(a, b, fact);
    case '<<':
    case '>>':
      return shifted(operator, a, b, fact);
    case 'min':
    case 'max':
      return extreme(operator, a, b, fact);
    case '&^':
      return bitwise('&', a, complement(b), fact);
    default:
      return bitwise(operator, a, b, fact);
  }
}

/** The range itself where it fits. */
export function wrapped(range: Range, { whole, common, bits }: IntegerType, fact: Fact): Range {
  if (isWithin(range, common)) return range;
  const { minCause, maxCause } = range;
  const anywhere = (): Range => {
    // Whoever can push the result past one end of the type reaches the values at the other end.
    const past = [...(range.min < common.min ? [minCause] : []), ...(range.max > common.max ? [maxCause] : [])];
    const why = cause('wrap', fact, past);
    const isReached = past.some(({ standing }) => standing === 'reached');
    return between(whole.min, whole.max, isReached ? withStanding(why, 'reached') : why);
  };
  if (bits === undefined) return anywhere();
  const width = BigInt(bits);
  const turns = (range.min - whole.min) >> width;
  const staysInOrder = turns === (range.max - whole.min) >> width;
  const moved = (end: Cause): Cause => cause('wrap', fact, [end]);
  const result = staysInOrder
    ? between(range.min - (turns << width), range.max - (turns << width), moved(minCause), moved(maxCause))
    : anywhere();
  if (!hasBits(range)) return result;
  const low = (1n << width) - 1n;
  if ((range.zeros & low) === low) return between(0n, 0n, result.minCause);
  return withBits(result, { zeros: range.zeros & low, ones: range.ones & low });
}

function negated({ min, max, minCause, maxCause }: Range): Range {
  return between(-max, -min, maxCause, minCause);
}

function extreme(operator: 'min' | 'max', a: Range, b: Range, fact: Fact): Range {
  const pick = (end: 'min' | 'max'): Range => (b[end] !== a[end] && b[end] < a[end] === (operator === 'min') ? b : a);
  const [low, high] = [pick('min'), pick('max')];
  const [limiting, limit] = operator === 'min' ? [high, high.maxCause] : [low, low.minCause];
  const other = limiting === a ? b : a;
  const clamped = isSingle(limiting)
    ? cause('clamp', fact, [limit])
    : isSingle(other) || limit.standing !== 'reached'
      ? limit
      : withStanding(limit, 'checked');
  return between(
    low.min,
    high.max,
    operator === 'max' ? clamped : low.minCause,
    operator === 'min' ? clamped : high.maxCause,
  );
}

function sum(a: Range, b: Range, fact: Fact): Range {
  return between(
    a.min + b.min,
    a.max + b.max,
    cause('operation', fact, [a.minCause, b.minCause]),
    cause('operation', fact, [a.maxCause, b.maxCause]),
  );
}

/** The low bits of a sum or a difference depend only on the low bits of its operands. */
function withLowBits(result: Range, a: Range, b: Range, apply: (x: bigint, y: bigint) => bigint): Range {
  if (!hasBits(a) && !hasBits(b)) return result;
  const [x, y] = [knownBits(a), knownBits(b)];
  const mask = lowKnownMask((x.zeros | x.ones) & (y.zeros | y.ones));
  const low = apply(x.ones, y.ones);
  return withBits(result, { zeros: ~low & mask, ones: low & mask });
}

/** The run of ones at the low end of a mask. */
function lowKnownMask(mask: bigint): bigint {
  return mask & ~(mask + 1n);
}

function product(a: Range, b: Range, fact: Fact): Range {
  const result = atCorners(a, b, fact, (x, y) => x * y);
  if (isSingle(result)) return result;
  const step = (range: Range): bigint => lowKnownMask(isSingle(range) ? ~range.min : range.zeros) + 1n;
  return withBits(result, { zeros: greater(step(a) * step(b) - 1n, 0n), ones: 0n });
}

function quotient(a: Range, b: Range, fact: Fact): Range | undefined {
  const by = (min: bigint, max: bigint): Range | undefined =>
    min <= max ? atCorners(a, between(min, max, b.minCause, b.maxCause), fact, (x, y) => x / y) : undefined;
  const [negative, positive] = [by(b.min, lesser(b.max, -1n)), by(greater(b.min, 1n), b.max)];
  return negative && positive ? join(negative, positive) : (negative ?? positive);
}

function remainder(a: Range, b: Range, fact: Fact): Range | undefined {
  const largest = greater(abs(b.min), abs(b.max)) - 1n;
  if (largest < 0n) return undefined;
  if (isSingle(b) && a.min / b.min === a.max / b.min) return atCorners(a, b, fact, (x, y) => x % y);
  const byDivisor = cause('mask', fact, [b.maxCause]);
  const bySign = cause('mask', fact, [a.minCause]);
  return between(
    a.min >= 0n ? 0n : greater(a.min, -largest),
    a.max <= 0n ? 0n : lesser(a.max, largest),
    bySign,
    a.max < largest ? cause('operation', fact, [a.maxCause]) : byDivisor,
  );
}

function shifted(operator: ShiftOperator, a: Range, count: Range, fact: Fact): Range | undefined {
  if (count.max < 0n) return undefined;
  const [least, most] = [lesser(greater(count.min, 0n), MAX_SHIFT), lesser(count.max, MAX_SHIFT)];
  const apply = operator === '<<' ? (x: bigint, y: bigint) => x << y : (x: bigint, y: bigint) => x >> y;
  const result = atCorners(a, between(least, most, count.minCause, count.maxCause), fact, apply);
  const vacated = operator === '<<' ? (1n << least) - 1n : 0n;
  if (least !== most) return withBits(result, { zeros: vacated, ones: 0n });
  return withBits(result, { zeros: apply(a.zeros, least) | vacated, ones: apply(a.ones, least) });
}

/** For an operation that only rises or only falls with each operand while the other stays. */
function atCorners(a: Range, b: Range, fact: Fact, apply: (x: bigint, y: bigint) => bigint): Range {
  const corners = [apply(a.min, b.min), apply(a.min, b.max), apply(a.max, b.min), apply(a.max, b.max)];
  let [lowest, highest] = [0, 3];
  for (let index = 0; index < corners.length; index++) {
    if (corners[index] < corners[lowest]) lowest = index;
    if (corners[index] > corners[highest]) highest = index;
  }
  const causeAt = (index: number): Cause =>
    cause('operation', fact, [index < 2 ? a.minCause : a.maxCause, index % 2 ? b.maxCause : b.minCause]);
  return between(corners[lowest], corners[highest], causeAt(lowest), causeAt(highest));
}
