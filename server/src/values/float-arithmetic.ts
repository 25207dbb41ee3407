import { abs } from './bits';
import { compareExactly, fraction, largeFloat, magnitude, MANTISSA_BITS, roundToBits, withinLimit } from './floats';
import type { ComplexValue, FloatValue } from './value';

type FloatOperator = '+' | '-' | '*' | '/';

/** Undefined if the result is too large for the compiler, or the divisor is zero. */
export function floatArithmetic(op: FloatOperator, a: FloatValue, b: FloatValue): FloatValue | undefined {
  if (op === '-') return floatArithmetic('+', a, negateFloat(b));
  if (op === '/' && b.numerator === 0n) return undefined;
  if (a.rounded || b.rounded) return roundedArithmetic(op, asRounded(a), asRounded(b));
  return withinLimit(exactArithmetic(op, a, b));
}

/** Undefined if any step is too large for the compiler, or the divisor is zero. */
export function complexArithmetic(op: FloatOperator, a: ComplexValue, b: ComplexValue): ComplexValue | undefined {
  const complex = (real?: FloatValue, imaginary?: FloatValue): ComplexValue | undefined =>
    real && imaginary && { kind: 'complex', real, imaginary };
  const step = (operator: FloatOperator, x?: FloatValue, y?: FloatValue): FloatValue | undefined =>
    x && y && floatArithmetic(operator, x, y);

  if (op === '+' || op === '-') return complex(step(op, a.real, b.real), step(op, a.imaginary, b.imaginary));
  // To divide is to multiply by the conjugate and scale by the divisor's squared length.
  const factor = op === '*' ? b.imaginary : negateFloat(b.imaginary);
  const real = step('-', step('*', a.real, b.real), step('*', a.imaginary, factor));
  const imaginary = step('+', step('*', a.imaginary, b.real), step('*', a.real, factor));
  if (op === '*') return complex(real, imaginary);
  const scale = step('+', step('*', b.real, b.real), step('*', factor, factor));
  return complex(step('/', real, scale), step('/', imaginary, scale));
}

export function negateFloat(value: FloatValue): FloatValue {
  return { ...value, numerator: -value.numerator };
}

export function absFloat(value: FloatValue): FloatValue {
  return { ...value, numerator: abs(value.numerator) };
}

/** Orders two floats as the compiler does: a fraction is rounded before it meets a rounded value. */
export function compareFloats(a: FloatValue, b: FloatValue): number {
  return a.rounded || b.rounded ? compareExactly(asRounded(a), asRounded(b)) : compareExactly(a, b);
}

function asRounded(value: FloatValue): FloatValue {
  return value.rounded ? value : roundToBits(value, MANTISSA_BITS);
}

function exactArithmetic(op: '+' | '*' | '/', a: FloatValue, b: FloatValue): FloatValue {
  if (op === '*') return fraction(a.numerator * b.numerator, a.denominator * b.denominator);
  if (op === '/') return fraction(a.numerator * b.denominator, a.denominator * b.numerator);
  return fraction(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

function roundedArithmetic(op: '+' | '*' | '/', a: FloatValue, b: FloatValue): FloatValue | undefined {
  if (op === '+') return roundedSum(a, b);
  if (op === '*') {
    return largeFloat({ numerator: a.numerator * b.numerator, denominator: 1n, exponent: a.exponent + b.exponent });
  }
  const numerator = b.numerator < 0n ? -a.numerator : a.numerator;
  return largeFloat({ numerator, denominator: abs(b.numerator), exponent: a.exponent - b.exponent });
}

function roundedSum(a: FloatValue, b: FloatValue): FloatValue | undefined {
  if (a.numerator === 0n) return b;
  if (b.numerator === 0n) return a;
  // A term below a quarter of the other's last bit cannot move it, and aligning the two could take gigabytes.
  const gap = magnitude(a) - magnitude(b);
  if (Math.abs(gap) > MANTISSA_BITS + 2) return gap > 0 ? a : b;
  const exponent = Math.min(a.exponent, b.exponent);
  const numerator = (a.numerator << BigInt(a.exponent - exponent)) + (b.numerator << BigInt(b.exponent - exponent));
  return largeFloat({ numerator, denominator: 1n, exponent });
}
