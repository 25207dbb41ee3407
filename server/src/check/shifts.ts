/** Shifts, from the specification's "Operators" and "Constant expressions". */
import type { Binary } from '../syntax/ast';
import { BASIC, isUntyped, UNTYPED } from '../types/basic';
import { represent } from '../types/represent';
import { underlyingTypes } from '../types/type-sets';
import type { Type } from '../types/types';
import { basicOf } from '../types/underlying';
import { toInteger } from '../values/conversions';
import { integer, isNumeric } from '../values/value';
import type { IntegerValue, Value } from '../values/value';
import { giveDestination, isUntypedShift, plainDestination, takesDestination } from './assignability';
import { operandType, unfoldedMode } from './context';
import type { Context } from './context';
import type { Fact, Destination } from './facts';
import { foldedConstant } from './folding';

/** The largest count that the compiler allows in a constant shift: enough to spell the smallest `float64`. */
const MAX_CONSTANT_SHIFT = 1074n;

const COUNT: Destination = plainDestination(BASIC.uint, { kind: 'shift-count' });

export function evaluateShift(cx: Context, node: Binary, left: Fact, count: Fact): Fact {
  const operands = [left, count];
  if (left.failed || count.failed || !checkShift(cx, left, count)) return cx.failure(node, operands, left.type);
  const type = operandType(left);
  if (!left.value || !count.value) {
    // Whether an untyped operand keeps its kind or takes the context's type depends on what is constant.
    const undecided = isUntyped(type) && left.mode !== 'value' && (left.mode !== 'constant' || count.mode !== 'value');
    return undecided ? cx.unknown(node, operands) : cx.fact(node, unfoldedMode(operands), type, operands);
  }
  const resultType = type === UNTYPED.float || type === UNTYPED.complex ? UNTYPED.int : type;
  const [shifted, places] = [wholeNumber(left.value), wholeNumber(count.value)];
  if (typeof places === 'string' || places.value > MAX_CONSTANT_SHIFT) {
    cx.report({ kind: 'huge-count', code: 'invalid-shift', fact: count }, count.node);
    return cx.failure(node, operands, resultType);
  }
  if (typeof shifted === 'string') return foldedConstant(cx, node, resultType, 'too-large', operands);
  const result = node.operator === '<<' ? shifted.value << places.value : shifted.value >> places.value;
  return foldedConstant(cx, node, resultType, integer(result), operands);
}

/** Checks the operands of `<<`, `>>` or their assignments. Returns false if one is in error. */
export function checkShift(cx: Context, left: Fact, count: Fact): boolean {
  if (!takesDestination(left) && !takesDestination(count)) return true;
  if (!canBeShifted(left)) {
    cx.report({ kind: 'non-integer-shifted', code: 'invalid-shift', fact: left, type: left.type }, left.node);
    return false;
  }
  if (isUntypedShift(count)) return giveDestination(cx, count, COUNT);
  const fault = countFault(cx, count);
  if (fault) cx.report({ kind: fault, code: 'invalid-shift', fact: count }, count.node);
  return !fault;
}

/** Gives the type of the whole context to the constants of an untyped, non-constant expression. */
export function settleShift(cx: Context, whole: Fact, destination: Destination): boolean {
  if (underlyingTypes(destination.type).some((type) => type.kind !== 'basic')) return true;
  const inner: Destination = { ...destination, reason: { kind: 'shifted', outer: destination.reason } };
  let valid = true;
  for (const pending = [whole]; pending.length > 0;) {
    const fact = pending.pop() as Fact;
    if (fact.value) {
      valid = giveDestination(cx, fact, inner) && valid;
      continue;
    }
    fact.destination = fact === whole ? destination : inner;
    const { node, operands } = fact;
    if (node.kind !== 'Binary' || (node.operator !== '<<' && node.operator !== '>>')) {
      pending.push(...operands.toReversed());
    } else if (operands[0].value && isNonInteger(destination.type)) {
      const [shifted] = operands;
      shifted.destination = inner;
      cx.report(
        { kind: 'non-integer-shifted', code: 'invalid-shift', fact: shifted, type: destination.type },
        shifted.node,
      );
      valid = false;
    } else pending.push(operands[0]);
  }
  return valid;
}

function canBeShifted(left: Fact): boolean {
  if (left.value && isUntyped(left.type)) return wholeNumber(left.value) !== 'fraction';
  return left.mode === 'unknown' || !isNonInteger(operandType(left));
}

function countFault(cx: Context, count: Fact): 'negative-count' | 'huge-count' | 'non-integer-count' | undefined {
  if (!count.value) return count.mode === 'value' && isNonInteger(count.type) ? 'non-integer-count' : undefined;
  const places = wholeNumber(count.value);
  // The compiler takes a whole number of a float type too, if it is constant.
  if (places === 'fraction') return 'non-integer-count';
  if (places !== 'too-large' && places.value < 0n) return 'negative-count';
  if (!isUntyped(count.type)) return undefined;
  if (places === 'too-large' || represent(places, BASIC.uint, cx.sizes) === 'overflow') return 'huge-count';
  count.destination = COUNT;
  count.converted = places;
  return undefined;
}

function wholeNumber(value: Value): IntegerValue | 'fraction' | 'too-large' {
  return isNumeric(value) ? toInteger(value) : 'fraction';
}

function isNonInteger(type: Type): boolean {
  return underlyingTypes(type).some((each) => (basicOf(each)?.category ?? 'integer') !== 'integer');
}
