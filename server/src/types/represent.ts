/** The specification's "Representability". */
import { toComplex, toFloat, toInteger } from '../values/conversions';
import { roundFloat } from '../values/rounding';
import { isNumeric } from '../values/value';
import type { NumericValue, Value } from '../values/value';
import { SIZES_32, type IntegerRange, type Sizes } from './sizes';
import { noteCondition } from './target-dependence';
import type { BasicType } from './types';

/** The value as one of `type`, or why it is none. Undefined where it is of another sort, as a string is to `int`. */
export function represent(value: Value, type: BasicType, sizes: Sizes): Value | 'overflow' | 'truncated' | undefined {
  if (!isNumeric(value)) return value.kind === type.category ? value : undefined;
  switch (type.category) {
    case 'integer':
      return asInteger(value, type, sizes);
    case 'float':
      return asFloat(value, type);
    case 'complex':
      return asComplex(value, type);
    default:
      return undefined;
  }
}

function asInteger(value: NumericValue, type: BasicType, sizes: Sizes): Value | 'overflow' | 'truncated' {
  const whole = value.kind === 'integer' ? value : toInteger(value);
  if (whole === 'fraction') return 'truncated';
  if (whole === 'too-large') return 'overflow';
  if (type.untyped) return whole;
  if (type.bits === 0) {
    if (isWithin(whole.value, SIZES_32.integerRange(type))) return whole;
    noteCondition('word-size');
  }
  return isWithin(whole.value, sizes.integerRange(type)) ? whole : 'overflow';
}

function isWithin(value: bigint, { min, max }: IntegerRange): boolean {
  return min <= value && value <= max;
}

function asFloat(value: NumericValue, type: BasicType): Value | 'overflow' | 'truncated' {
  const real = toFloat(value);
  if (!real) return 'truncated';
  return type.untyped ? real : (roundFloat(real, type.bits === 32 ? 32 : 64) ?? 'overflow');
}

function asComplex(value: NumericValue, type: BasicType): Value | 'overflow' {
  const exact = toComplex(value);
  if (type.untyped) return exact;
  const partBits = type.bits === 64 ? 32 : 64;
  const real = roundFloat(exact.real, partBits);
  const imaginary = roundFloat(exact.imaginary, partBits);
  return real && imaginary ? { kind: 'complex', real, imaginary } : 'overflow';
}
