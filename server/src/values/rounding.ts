import { expand, magnitude, roundToBits } from './floats';
import type { FloatValue } from './value';

/** An IEEE 754 format: its significant bits, the power of two of its smallest value, and the one just past its largest. */
interface FloatFormat {
  readonly precision: number;
  readonly lowestBit: number;
  readonly maxMagnitude: number;
}

export const FLOAT_FORMATS: Readonly<Record<32 | 64, FloatFormat>> = {
  32: { precision: 24, lowestBit: -149, maxMagnitude: 128 },
  64: { precision: 53, lowestBit: -1074, maxMagnitude: 1024 },
};

/** The value that a `float32` or `float64` stores, as an exact fraction. Undefined on overflow. */
export function roundFloat(value: FloatValue, bits: 32 | 64): FloatValue | undefined {
  const { precision, lowestBit, maxMagnitude } = FLOAT_FORMATS[bits];
  const stored = roundToBits(value, precision, lowestBit);
  return magnitude(stored) > maxMagnitude ? undefined : expand(stored);
}

export function largestFloat(bits: 32 | 64): FloatValue {
  const { precision, maxMagnitude } = FLOAT_FORMATS[bits];
  return expand({ numerator: (1n << BigInt(precision)) - 1n, denominator: 1n, exponent: maxMagnitude - precision });
}

/** The smallest above zero. */
export function smallestFloat(bits: 32 | 64): FloatValue {
  return expand({ numerator: 1n, denominator: 1n, exponent: FLOAT_FORMATS[bits].lowestBit });
}

/** The exact value of a finite JavaScript number. */
export function floatOfNumber(x: number): FloatValue {
  let whole = x;
  let exponent = 0;
  for (; !Number.isInteger(whole); exponent--) whole *= 2;
  return expand({ numerator: BigInt(whole), denominator: 1n, exponent });
}

/** The nearest value of that width as a JavaScript number, which is infinite on overflow. */
export function numberOfFloat(value: FloatValue, bits: 32 | 64): number {
  const { precision, lowestBit, maxMagnitude } = FLOAT_FORMATS[bits];
  const stored = roundToBits(value, precision, lowestBit);
  return Number(stored.numerator) * (magnitude(stored) > maxMagnitude ? Infinity : 2 ** stored.exponent);
}
