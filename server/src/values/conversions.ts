/** Moves a number between kinds without changing it. */

import { abs } from './bits';
import { EXACT_BITS, FLOAT_ZERO, fraction, magnitude, MANTISSA_BITS } from './floats';
import { type ComplexValue, type FloatValue, integer, type IntegerValue, type NumericValue } from './value';

/** The compiler treats a difference in the last four bits of a rounded float as rounding error. */
const TRUSTED_BITS = MANTISSA_BITS - 4;

/** 'fraction' also stands for an imaginary part, and 'too-large' for a whole number of 4096 bits or more. */
export function toInteger(value: NumericValue): IntegerValue | 'fraction' | 'too-large' {
  if (value.kind === 'integer') return value;
  const real = toFloat(value);
  if (!real) return 'fraction';
  if (real.rounded) return roundedToInteger(real);
  return real.denominator === 1n ? integer(real.numerator) : 'fraction';
}

/** Undefined if there is an imaginary part. */
export function toFloat(value: NumericValue): FloatValue | undefined {
  if (value.kind === 'integer') return fraction(value.value);
  if (value.kind === 'float') return value;
  return value.imaginary.numerator === 0n ? value.real : undefined;
}

export function toComplex(value: NumericValue): ComplexValue {
  if (value.kind === 'complex') return value;
  return { kind: 'complex', real: value.kind === 'float' ? value : fraction(value.value), imaginary: FLOAT_ZERO };
}

function roundedToInteger(value: FloatValue): IntegerValue | 'fraction' | 'too-large' {
  const size = magnitude(value);
  if (size >= EXACT_BITS) return 'too-large';
  if (value.exponent >= 0) return integer(value.numerator << BigInt(value.exponent));
  if (size < 0) return 'fraction';

  // The neighbours on either side at the trusted precision, in units of 2**exponent: the first that is whole counts.
  const fractionBits = BigInt(-value.exponent);
  const untrustedBits = BigInt(Math.max(size - value.exponent - TRUSTED_BITS, 0));
  if (untrustedBits === 0n) return 'fraction';
  const below = (abs(value.numerator) >> untrustedBits) << untrustedBits;
  const whole = [below, below + (1n << untrustedBits)].find((n) => BigInt.asUintN(-value.exponent, n) === 0n);
  if (whole === undefined) return 'fraction';
  return integer((value.numerator < 0n ? -whole : whole) >> fractionBits);
}
