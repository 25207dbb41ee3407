/** Float operations on ranges. Undefined stands for any value at all. */
import type { IntegerRange } from '../../types/sizes';
import { abs, isPowerOfTwo } from '../../values/bits';
import { floatArithmetic } from '../../values/float-arithmetic';
import { compareExactly, fraction } from '../../values/floats';
import { floatOfNumber, numberOfFloat } from '../../values/rounding';

/** The values that a float can have. JavaScript's numbers are the same IEEE 754 values. */
export interface FloatRange {
  /** Both ends are NaN where the value is sure to be. */
  readonly low: number;
  readonly high: number;
  readonly mayBeNaN: boolean;
  /** A rounded product, which some machines leave unrounded when they add to it. */
  readonly fusable: boolean;
}

export type FloatWidth = 32 | 64;

export const ANY_FLOAT: FloatRange = { low: -Infinity, high: Infinity, mayBeNaN: true, fusable: true };

/** For each width: twice the relative error of one rounding, the smallest value above zero, and the largest finite one. */
const FORMATS = {
  32: { error: 2 ** -23, tiniest: 2 ** -149, largest: 2 ** 128 - 2 ** 104 },
  64: { error: 2 ** -52, tiniest: Number.MIN_VALUE, largest: Number.MAX_VALUE },
} as const;

export function floatsBetween(low: number, high: number, mayBeNaN = false, fusable = false): FloatRange {
  return { low, high, mayBeNaN: mayBeNaN || Number.isNaN(low), fusable };
}

export function exactly(value: number): FloatRange {
  return floatsBetween(value, value);
}

/** The one value of a range, which may be NaN. The two zeros are two values. */
export function onlyFloat({ low, high, mayBeNaN }: FloatRange): number | undefined {
  return Object.is(low, high) && mayBeNaN === Number.isNaN(low) ? low : undefined;
}

export function joinFloats(a: FloatRange, b: FloatRange): FloatRange {
  const [first, second] = Number.isNaN(a.low) ? [b, b] : Number.isNaN(b.low) ? [a, a] : [a, b];
  const [low, high] = [Math.min(first.low, second.low), Math.max(first.high, second.high)];
  return floatsBetween(low, high, a.mayBeNaN || b.mayBeNaN, a.fusable || b.fusable);
}

/** The values of both. Undefined here means that there are none. */
export function meetFloats(a: FloatRange, b: FloatRange): FloatRange | undefined {
  const [low, high] = [Math.max(a.low, b.low), Math.min(a.high, b.high)];
  const mayBeNaN = a.mayBeNaN && b.mayBeNaN;
  if (low <= high) return floatsBetween(low, high, mayBeNaN, a.fusable && b.fusable);
  return mayBeNaN ? exactly(NaN) : undefined;
}

export function negatedFloats({ low, high, mayBeNaN, fusable }: FloatRange): FloatRange {
  return floatsBetween(-high, -low, mayBeNaN, fusable);
}

export function operateOnFloats(operator: string, a: FloatRange, b: FloatRange, width: FloatWidth): FloatRange {
  // A `float64` has over twice the bits of a `float32`, so rounding through it gives the same result.
  const round = width === 32 ? Math.fround : (x: number): number => x;
  if (operator === '+' || operator === '-') {
    const added = operator === '+' ? b : negatedFloats(b);
    return atCorners(unrounded(a, width), unrounded(added, width), (x, y) => round(x + y));
  }
  const mayBeZero = ({ low, high }: FloatRange): boolean => low <= 0 && high >= 0;
  const mayBeInfinite = ({ low, high }: FloatRange): boolean => low === -Infinity || high === Infinity;
  if (operator === '/' && mayBeZero(b) && (onlyFloat(a) === undefined || onlyFloat(b) === undefined)) return ANY_FLOAT;
  if (operator !== '*' && operator !== '/') return ANY_FLOAT;
  const { low, high, mayBeNaN } = atCorners(a, b, (x, y) => round(operator === '*' ? x * y : x / y));
  const hasZeroTimesInfinity = (mayBeZero(a) && mayBeInfinite(b)) || (mayBeZero(b) && mayBeInfinite(a));
  return floatsBetween(
    low,
    high,
    mayBeNaN || (operator === '*' && hasZeroTimesInfinity),
    isFusable(operator, a, b, low),
  );
}

/** For an operation that only rises or only falls with each operand. */
export function atCorners(a: FloatRange, b: FloatRange, apply: (x: number, y: number) => number): FloatRange {
  const results = [apply(a.low, b.low), apply(a.low, b.high), apply(a.high, b.low), apply(a.high, b.high)];
  const isCertain = Number.isNaN(a.low) || Number.isNaN(b.low) || (a.low === a.high && b.low === b.high);
  if (results.some(Number.isNaN) && !(isCertain && results.every(Number.isNaN))) return ANY_FLOAT;
  return floatsBetween(Math.min(...results), Math.max(...results), a.mayBeNaN || b.mayBeNaN);
}

export function floatsOfIntegers({ min, max }: IntegerRange, width: FloatWidth): FloatRange {
  const convert = (n: bigint): number => (width === 64 ? Number(n) : numberOfFloat(fraction(n), width));
  return floatsBetween(convert(min), convert(max));
}

/** The whole parts. Undefined where a value may have none. */
export function integersOfFloats({ low, high, mayBeNaN }: FloatRange): IntegerRange | undefined {
  if (mayBeNaN || !Number.isFinite(low) || !Number.isFinite(high)) return undefined;
  return { min: BigInt(Math.trunc(low)), max: BigInt(Math.trunc(high)) };
}

/** A conversion rounds, so nothing is fused across it. Go leaves one that overflows `float32` to the machine. */
export function convertedFloats({ low, high, mayBeNaN }: FloatRange, width: FloatWidth): FloatRange {
  if (width === 64 || (!Number.isFinite(low) && low === high)) return floatsBetween(low, high, mayBeNaN);
  const result = floatsBetween(Math.fround(low), Math.fround(high), mayBeNaN);
  return Math.abs(result.low) === Infinity || Math.abs(result.high) === Infinity ? ANY_FLOAT : result;
}

/** What a fused addition may see of a product. */
function unrounded(range: FloatRange, width: FloatWidth): FloatRange {
  if (!range.fusable) return range;
  const { error, tiniest, largest } = FORMATS[width];
  const below = (x: number): number => Math.min(x, largest) - Math.abs(Math.min(x, largest)) * error - tiniest;
  return floatsBetween(below(range.low), -below(-range.high), range.mayBeNaN);
}

function isFusable(operator: '*' | '/', a: FloatRange, b: FloatRange, result: number): boolean {
  const [first, second] = [onlyFloat(a), onlyFloat(b)];
  if (first === undefined || second === undefined) return true;
  if (!Number.isFinite(first) || !Number.isFinite(second) || second === 0) return false;
  const [x, y] = [floatOfNumber(first), floatOfNumber(second)];
  // The compiler turns a division by a power of two into a product, and drops a factor of one.
  if (operator === '/' && !(isPowerOfTwo(abs(y.numerator)) && isPowerOfTwo(y.denominator))) return false;
  const exact = floatArithmetic(operator, x, y);
  const isExact = exact && Number.isFinite(result) && compareExactly(exact, floatOfNumber(result)) === 0;
  return !isExact || a.fusable || b.fusable;
}
