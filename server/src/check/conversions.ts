/** The specification's "Conversions". */
import type { Call } from '../syntax/ast';
import { isConstantType } from '../types/basic';
import { underlyingTypes } from '../types/type-sets';
import type { BasicType, Type } from '../types/types';
import { underlying } from '../types/underlying';
import { runeString } from '../values/strings';
import type { IntegerValue, Value } from '../values/value';
import { assign, convert, giveDestination, plainDestination } from './assignability';
import type { Context } from './context';
import type { Fact, Reason } from './facts';

export function evaluateConversion(cx: Context, node: Call, operands: readonly Fact[]): Fact {
  const [{ type }, operand] = operands;
  if (operands.length !== 2 || operand.failed) return cx.failure(node, operands, type);
  const base = underlying(type);
  const mayBeConstant = base.kind === 'unknown' || (base.kind === 'basic' && isConstantType(base));
  if (operand.value && base.kind === 'basic' && mayBeConstant)
    return convertConstant(cx, node, operands, operand.value, base);
  if (!convertAtRunTime(cx, operand, type, { kind: 'conversion', call: node })) return cx.failure(node, operands, type);
  return cx.fact(node, mayBeConstant && operand.mode !== 'value' ? 'unknown' : 'value', type, operands);
}

function convertConstant(cx: Context, node: Call, operands: readonly Fact[], value: Value, basic: BasicType): Fact {
  const [{ type }, operand] = operands;
  if (becomesString(value, basic)) return cx.constant(node, type, runeString(value.value), operands);
  giveDestination(cx, operand, plainDestination(type, { kind: 'conversion', call: node }));
  if (operand.converted) return cx.constant(node, type, operand.converted, operands);
  if (!operand.destination)
    cx.report({ kind: 'wrong-type', code: 'invalid-constant', fact: operand, type }, operand.node);
  return cx.failure(node, operands, type);
}

/** Returns false if the operand is in error. */
function convertAtRunTime(cx: Context, operand: Fact, type: Type, reason: Reason): boolean {
  const { value } = operand;
  if (type.kind !== 'type-parameter' || !value) return assign(cx, operand, type, reason);
  const destination = plainDestination(type, reason);
  for (const each of underlyingTypes(type)) {
    if (each.kind === 'basic' && !becomesString(value, each) && !convert(cx, operand, value, each, destination))
      return false;
  }
  // The compiler also holds an untyped operand to its default type, so `T(1 << 63)` overflows `int`.
  if (!assign(cx, operand, undefined, reason)) return false;
  operand.converted = value;
  return true;
}

function becomesString(value: Value, type: BasicType): value is IntegerValue {
  return value.kind === 'integer' && type.category === 'string';
}
