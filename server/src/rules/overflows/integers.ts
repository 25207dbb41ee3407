/** Integer types and conversions between them, for one size of word. */
import type { Fact } from '../../check/facts';
import { isWithin, type Side } from '../../flow/domain/ranges';
import { convertedOperand, withoutParens } from '../../check/operands';
import { SIZES_32, SIZES_64, type IntegerRange, type Sizes } from '../../types/sizes';
import { basicsOf } from '../../types/type-sets';
import type { BasicType, Type } from '../../types/types';

export const EVERY_SIZES: readonly Sizes[] = [SIZES_64, SIZES_32];

/** The integer type under a type, or each one that a type parameter can stand for. Empty for any other type. */
export function integersOf(type: Type): readonly BasicType[] {
  const basics = basicsOf(type);
  return basics?.every(({ category, untyped }) => category === 'integer' && !untyped) ? basics : [];
}

/** The integer type under a type that is no type parameter. */
export function integerOf(type: Type): BasicType | undefined {
  return type.kind === 'type-parameter' ? undefined : integersOf(type).at(0);
}

/** The values that an integer type holds, whatever a type parameter stands for. */
export function heldBy(type: Type, sizes: Sizes): IntegerRange {
  return integersOf(type)
    .map((basic) => sizes.integerRange(basic))
    .reduce((a, b) => ({ min: a.min > b.min ? a.min : b.min, max: a.max < b.max ? a.max : b.max }));
}

/** Whether each value of one integer type is a value of the other. */
export function holdsAllOf(outer: Type, inner: Type, sizes: Sizes): boolean {
  if (outer === inner) return true;
  const held = heldBy(outer, sizes);
  return integersOf(inner).every((basic) => isWithin(sizes.integerRange(basic), held));
}

export function isPast(value: bigint, side: Side, range: IntegerRange): boolean {
  return side === 'max' ? value > range.max : value < range.min;
}

/** The nearest value outside a range. */
export function justPast(side: Side, range: IntegerRange): bigint {
  return side === 'max' ? range.max + 1n : range.min - 1n;
}

/** The `x` of `T(x)`, where both are integers and `x` is no constant. */
export function convertedInteger(fact: Fact | undefined): Fact | undefined {
  const operand = fact?.mode === 'value' ? convertedOperand(fact) : undefined;
  const isInteger = ({ type }: Fact): boolean => integersOf(type).length > 0;
  return fact && operand?.mode === 'value' && isInteger(fact) && isInteger(operand) ? operand : undefined;
}

/** The expression inside any parentheses and conversions between integers. */
export function withoutConversions(fact: Fact): Fact {
  let inner = withoutParens(fact);
  for (let operand; (operand = convertedInteger(inner));) inner = withoutParens(operand);
  return inner;
}

/** Whether this converts an integer to a type that lacks some of its values, on any target. */
export function isNarrowing(fact: Fact): boolean {
  const operand = convertedInteger(fact);
  return operand !== undefined && !EVERY_SIZES.every((sizes) => holdsAllOf(fact.type, operand.type, sizes));
}
