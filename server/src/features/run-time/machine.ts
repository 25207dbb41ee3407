/** Arithmetic as a running Go program does it. An integer is a `bigint`, and a float a `number`. */
import type { ArithmeticOperator, ComparisonOperator } from '../../syntax/ast';
import type { Sizes } from '../../types/sizes';
import type { BasicType } from '../../types/types';
import { arithmetic } from '../../values/arithmetic';
import { fraction } from '../../values/floats';
import { numberOfFloat } from '../../values/rounding';
import { integer } from '../../values/value';

export function wrap(n: bigint, type: BasicType, sizes: Sizes): bigint {
  return type.unsigned ? BigInt.asUintN(sizes.bitsOf(type), n) : BigInt.asIntN(sizes.bitsOf(type), n);
}

/** The width of a float type, or of each part of a complex one. */
export function floatBits(type: BasicType): 32 | 64 {
  return type.bits === (type.category === 'complex' ? 64 : 32) ? 32 : 64;
}

/** Undefined where the specification leaves the result to the machine. */
export function convertNumber(value: bigint | number, type: BasicType, sizes: Sizes): bigint | number | undefined {
  if (type.category === 'float') {
    if (typeof value === 'bigint') return numberOfFloat(fraction(value), floatBits(type));
    const rounded = roundTo(type, value);
    return Number.isFinite(value) && !Number.isFinite(rounded) ? undefined : rounded;
  }
  if (type.category !== 'integer') return undefined;
  if (typeof value === 'bigint') return wrap(value, type, sizes);
  if (!Number.isFinite(value)) return undefined;
  const whole = BigInt(Math.trunc(value));
  return wrap(whole, type, sizes) === whole ? whole : undefined;
}

/** The result before it wraps. The divisor is not zero. */
export function integerOperation(op: ArithmeticOperator, a: bigint, b: bigint): bigint | undefined {
  const result = arithmetic(op, integer(a), integer(b));
  return typeof result === 'object' && result.kind === 'integer' ? result.value : undefined;
}

/** A `float64` has over twice the bits of a `float32`, so rounding through it gives the same result. */
export function floatOperation(op: ArithmeticOperator, a: number, b: number, type: BasicType): number | undefined {
  switch (op) {
    case '+':
      return roundTo(type, a + b);
    case '-':
      return roundTo(type, a - b);
    case '*':
      return roundTo(type, a * b);
    case '/':
      return roundTo(type, a / b);
    default:
      return undefined;
  }
}

export function comparison(op: ComparisonOperator, a: bigint | number, b: bigint | number): boolean {
  return { '==': a === b, '!=': a !== b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[op];
}

function roundTo(type: BasicType, x: number): number {
  return type.bits === 32 ? Math.fround(x) : x;
}
