import { expand, magnitude, roundToBits } from './floats';
import type { FloatValue } from './value';

/** An IEEE 754 format: its significant bits, the power of two of its smallest value, and the one just past its largest. */
export interface FloatFormat {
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
