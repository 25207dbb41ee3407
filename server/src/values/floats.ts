/** The two forms of a float constant: an exact fraction while it is small, and a 512-bit float after that. */

import { abs, bitLength, divideToNearest, gcd, sign, trailingZeros } from './bits';
import type { FloatValue } from './value';

/** The compiler keeps a fraction exact while both of its terms have fewer bits than this. */
export const EXACT_BITS = 4096;
/** The compiler's mantissa for everything larger. */
export const MANTISSA_BITS = 512;
/** The compiler holds a binary exponent in 32 bits. */
export const MAX_EXPONENT = 2 ** 31 - 1;
export const MIN_EXPONENT = -(2 ** 31);

/** `numerator / denominator * 2**exponent` with a positive denominator, in any terms. */
export type Ratio = Pick<FloatValue, 'numerator' | 'denominator' | 'exponent'>;

export const FLOAT_ZERO: FloatValue = { kind: 'float', numerator: 0n, denominator: 1n, exponent: 0, rounded: false };
const ROUNDED_ZERO: FloatValue = { ...FLOAT_ZERO, rounded: true };

/** An exact fraction of any size, brought to lowest terms. */
export function fraction(numerator: bigint, denominator = 1n): FloatValue {
  if (denominator === 1n) return { kind: 'float', numerator, denominator, exponent: 0, rounded: false };
  const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return {
    kind: 'float',
    numerator: numerator / divisor,
    denominator: denominator / divisor,
    exponent: 0,
    rounded: false,
  };
}

/** The result of an operation as the compiler keeps it: exact, unless it has outgrown the limit. */
export function withinLimit(exact: FloatValue): FloatValue {
  const small = bitLength(exact.numerator) < EXACT_BITS && bitLength(exact.denominator) < EXACT_BITS;
  return small ? exact : roundToBits(exact, MANTISSA_BITS);
}

/** The same value as an exact fraction. The caller keeps the exponent reasonable. */
export function expand({ numerator, denominator, exponent }: Ratio): FloatValue {
  return exponent < 0
    ? fraction(numerator, denominator << BigInt(-exponent))
    : fraction(numerator << BigInt(exponent), denominator);
}

/** The `e` for which `2**(e-1) <= |ratio| < 2**e`; 0 for zero. */
export function magnitude({ numerator, denominator, exponent }: Ratio): number {
  if (numerator === 0n) return 0;
  if (denominator === 1n) return bitLength(numerator) + exponent;
  const estimate = bitLength(numerator) - bitLength(denominator);
  const reaches =
    estimate < 0
      ? abs(numerator) << BigInt(-estimate) >= denominator
      : abs(numerator) >= denominator << BigInt(estimate);
  return estimate + (reaches ? 1 : 0) + exponent;
}

/** Rounds to nearest, ties to even, keeping `bits` significant bits and none worth less than `2**lowestBit`. */
export function roundToBits(ratio: Ratio, bits: number, lowestBit = -Infinity): FloatValue {
  const size = magnitude(ratio);
  if (ratio.numerator === 0n || size < lowestBit) return ROUNDED_ZERO;
  const unit = Math.max(size - bits, lowestBit);
  const shift = ratio.exponent - unit;
  const mantissa =
    shift < 0
      ? divideToNearest(abs(ratio.numerator), ratio.denominator << BigInt(-shift))
      : divideToNearest(abs(ratio.numerator) << BigInt(shift), ratio.denominator);
  if (mantissa === 0n) return ROUNDED_ZERO;
  const zeros = trailingZeros(mantissa);
  const odd = mantissa >> BigInt(zeros);
  return {
    kind: 'float',
    numerator: ratio.numerator < 0n ? -odd : odd,
    denominator: 1n,
    exponent: unit + zeros,
    rounded: true,
  };
}

/** Rounds as the compiler's large floats do: zero below the smallest exponent, and undefined above the largest. */
export function largeFloat(ratio: Ratio): FloatValue | undefined {
  const result = roundToBits(ratio, MANTISSA_BITS);
  const size = magnitude(result);
  if (size > MAX_EXPONENT) return undefined;
  return size < MIN_EXPONENT ? ROUNDED_ZERO : result;
}

/** Negative, zero or positive as `a` is below, equal to or above `b`, with no rounding. */
export function compareExactly(a: Ratio, b: Ratio): number {
  const direction = sign(a.numerator);
  if (direction === 0 || direction !== sign(b.numerator)) return direction - sign(b.numerator);
  const gap = a.exponent - b.exponent;
  if (gap !== 0 && magnitude(a) !== magnitude(b)) return direction * (magnitude(a) - magnitude(b));
  const left = (a.numerator * b.denominator) << BigInt(Math.max(gap, 0));
  const right = (b.numerator * a.denominator) << BigInt(Math.max(-gap, 0));
  return sign(left - right);
}

/** `base**count` to `bits` significant bits, in time that grows only with the length of `count`. */
function approximatePower(base: bigint, count: number, bits: number): Ratio {
  let result: Ratio = fraction(1n);
  for (const digit of count.toString(2)) {
    const numerator = result.numerator * result.numerator * (digit === '1' ? base : 1n);
    result = roundToBits({ numerator, denominator: 1n, exponent: result.exponent * 2 }, bits);
  }
  return result;
}

/** `ratio * 10**count`, with the power of ten worked out to `bits` significant bits. */
export function scaleByPowerOfTen(ratio: Ratio, count: number, bits: number): Ratio {
  const power = approximatePower(10n, Math.abs(count), bits);
  const { numerator, denominator, exponent } = ratio;
  return count < 0
    ? { numerator, denominator: denominator * power.numerator, exponent: exponent - power.exponent }
    : { numerator: numerator * power.numerator, denominator, exponent: exponent + power.exponent };
}
