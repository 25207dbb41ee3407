/** The range of a numeric type, in words. */
import { BASIC, isNumericType } from '../../types/basic';
import { mathLimitsOf } from '../../types/math-limits';
import type { IntegerRange, Sizes } from '../../types/sizes';
import { underlyingTypes } from '../../types/type-sets';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { decimalText, roundedDecimal } from '../../values/decimals';
import { displayInteger, SHORT_DIGITS } from '../../values/display';
import { largestFloat } from '../../values/rounding';
import { code, plain, row, type Row } from '../rows';
import { typeName, type View } from './view';

/** Narrowest first. */
export const FIXED_INTEGERS: readonly BasicType[] = [
  BASIC.int8,
  BASIC.uint8,
  BASIC.int16,
  BASIC.uint16,
  BASIC.int32,
  BASIC.uint32,
  BASIC.int64,
  BASIC.uint64,
];

/** The range of a type, or the one that all the numeric types of a type parameter share. */
export function rangeOf(type: Type, sizes: Sizes): Row | undefined {
  const basics = numericBasics(type);
  if (basics.length === 0) return undefined;
  if (basics.length === 1) return row`${bareRange(basics[0], sizes)}${limitNames(basics[0])}`;
  const integers = basics.filter((basic) => basic.category === 'integer');
  // Every integer type lies within the range of every float type.
  if (integers.length > 0) return integerRangeText(sharedRange(integers, sizes));
  return rangeOf(basics.some((basic) => floatBits(basic) === 32) ? BASIC.float32 : BASIC.float64, sizes);
}

export function bareRange(type: BasicType, sizes: Sizes): Row {
  if (type.category === 'integer') return integerRangeText(sizes.integerRange(type));
  const largest = decimalText(roundedDecimal(largestFloat(floatBits(type)), SHORT_DIGITS));
  return row`±${largest}${type.category === 'complex' ? ' in each part' : ''}`;
}

export function integerRangeText({ min, max }: IntegerRange): Row {
  return plain(`${displayInteger(min)} … ${displayInteger(max)}`);
}

export function sharedRange(integers: readonly BasicType[], sizes: Sizes): IntegerRange {
  return integers
    .map((type) => sizes.integerRange(type))
    .reduce((a, b) => ({ min: a.min > b.min ? a.min : b.min, max: a.max < b.max ? a.max : b.max }));
}

/** The numeric types that a type can stand for, each once. */
export function numericBasics(type: Type): BasicType[] {
  const basics = underlyingTypes(type).filter((each) => each.kind === 'basic');
  const numeric = basics.filter((basic) => isNumericType(basic) && !basic.untyped);
  return [...new Map(numeric.map((basic) => [basic.canonical, basic])).values()];
}

/** The width of a float type, or of each part of a complex one. */
export function floatBits(type: BasicType): 32 | 64 {
  return type.bits === (type.category === 'complex' ? 64 : 32) ? 32 : 64;
}

/** `Level (int8)`, or just `int8`. */
export function typeWithBase(view: View, type: Type): Row {
  const basic = basicOf(type);
  return basic && type.kind === 'named' ? row`${typeName(view, type)} (${code(basic.name)})` : typeName(view, type);
}

function limitNames(type: BasicType): Row {
  if (type.category !== 'integer') return row` (${code(`math.MaxFloat${floatBits(type)}`)})`;
  const { min, max } = mathLimitsOf(type);
  if (!max) return [];
  return min ? row` (${code(`math.${min}`)} … ${code(`math.${max}`)})` : row` (${code(`math.${max}`)})`;
}
