/** Numeric types as a running program has them. */
import type { Fact } from '../../check/facts';
import { isComparison, isShift } from '../../syntax/operators';
import { isUntyped } from '../../types/basic';
import type { IntegerRange, Sizes } from '../../types/sizes';
import { basicsOf } from '../../types/type-sets';
import type { BasicType, Type } from '../../types/types';
import { underlying } from '../../types/underlying';
import { BY_TYPE } from './causes';
import { between, greater, lesser, type Range } from './ranges';

/** An integer type, or a type parameter that stands only for such types. */
export interface IntegerType {
  /** All that it can hold, for any type argument. */
  readonly whole: Range;
  /** What it holds for every type argument. */
  readonly common: IntegerRange;
  /** Undefined where type arguments wrap in different ways. */
  readonly bits: number | undefined;
}

const byRange = new Map<IntegerRange, IntegerType>();

export function integerTypeOf(type: Type, sizes: Sizes): IntegerType | undefined {
  const base = underlying(type);
  if (base.kind === 'basic') return isInteger(base) ? plainType(base, sizes) : undefined;
  const basics = base.kind === 'type-parameter' ? basicsOf(base) : undefined;
  return basics?.every(isInteger) ? basics.map((basic) => plainType(basic, sizes)).reduce(either) : undefined;
}

/** The width of a float type. Undefined for every other type, type parameters too. */
export function floatWidthOf(type: Type): 32 | 64 | undefined {
  const base = underlying(type);
  return base.kind === 'basic' && base.category === 'float' && !base.untyped ? floatBits(base) : undefined;
}

/** The width of a float type, or of each part of a complex one. */
export function floatBits(type: BasicType): 32 | 64 {
  return type.bits === (type.category === 'complex' ? 64 : 32) ? 32 : 64;
}

export function wrap(n: bigint, type: BasicType, sizes: Sizes): bigint {
  return type.unsigned ? BigInt.asUintN(sizes.bitsOf(type), n) : BigInt.asIntN(sizes.bitsOf(type), n);
}

/** An untyped constant, or an untyped shift such as `1 << n`, runs in the type that its context gives it. */
export function finalType(fact: Fact): Type {
  let outer = fact;
  while (isUntyped(outer.type) && !outer.destination && outer.parent && sharesType(outer, outer.parent))
    outer = outer.parent;
  return isUntyped(outer.type) ? (outer.destination?.type ?? outer.type) : outer.type;
}

function sharesType(operand: Fact, { node, operands }: Fact): boolean {
  if (node.kind !== 'Binary') return node.kind === 'Paren' || node.kind === 'Unary';
  return isShift(node.operator) ? operand === operands[0] : !isComparison(node.operator);
}

function isInteger(basic: BasicType): boolean {
  return basic.category === 'integer' && !basic.untyped;
}

function plainType(basic: BasicType, sizes: Sizes): IntegerType {
  const common = sizes.integerRange(basic);
  let type = byRange.get(common);
  if (!type) {
    type = { whole: between(common.min, common.max, BY_TYPE), common, bits: sizes.bitsOf(basic) };
    byRange.set(common, type);
  }
  return type;
}

function either(a: IntegerType, b: IntegerType): IntegerType {
  if (a === b) return a;
  return {
    whole: between(lesser(a.whole.min, b.whole.min), greater(a.whole.max, b.whole.max), BY_TYPE),
    common: { min: greater(a.common.min, b.common.min), max: lesser(a.common.max, b.common.max) },
    bits: undefined,
  };
}
