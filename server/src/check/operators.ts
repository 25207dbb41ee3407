/** The specification's "Arithmetic operators", "Comparison operators" and "Logical operators". */
import type { ArithmeticOperator, Binary, BinaryOperator, Expr } from '../syntax/ast';
import { isComparison } from '../syntax/operators';
import { defaultType, isUntyped, UNTYPED, widerUntyped } from '../types/basic';
import { basicsOf } from '../types/type-sets';
import type { Type } from '../types/types';
import { UNKNOWN } from '../types/types';
import { basicOf, underlying } from '../types/underlying';
import { arithmetic, compare, isZero } from '../values/arithmetic';
import type { NoValue, Value } from '../values/value';
import { boolean } from '../values/value';
import { assign, giveDestination, isJudged, isMismatched, isUntypedShift, takesDestination } from './assignability';
import type { Context } from './context';
import { operandType, unfoldedMode } from './context';
import { evaluate } from './expressions';
import type { Fact } from './facts';
import { foldedConstant } from './folding';
import { evaluateShift } from './shifts';

/** Comparing this many bytes of a string takes about as long as checking an expression. */
const BYTES_PER_EXPRESSION = 256;

const MIN_INT64 = -(1n << 63n);

export function evaluateBinary(cx: Context, node: Binary): Fact {
  if (node.left.kind !== 'Binary') return combine(cx, node, evaluate(cx, node.left), evaluate(cx, node.right));
  const chain: Binary[] = [];
  let first: Expr = node;
  for (; first.kind === 'Binary'; first = first.left) chain.push(first);
  let result = evaluate(cx, first);
  for (let index = chain.length - 1; index >= 0; index--) {
    result = combine(cx, chain[index], result, evaluate(cx, chain[index].right));
  }
  return result;
}

/** Reports a constant divisor of zero, where the dividend is a constant or an integer. */
export function dividesByZero(cx: Context, operator: BinaryOperator, left: Fact, right: Fact): boolean {
  const divisor = right.converted ?? right.value;
  if ((operator !== '/' && operator !== '%') || !divisor || !isZero(divisor)) return false;
  const type = isUntypedShift(left) ? commonType(left, right) : operandType(left);
  if (!left.value && !basicsOf(type)?.every((basic) => basic.category === 'integer')) return false;
  cx.report({ kind: 'zero-divisor', code: 'division-by-zero', fact: right }, right.node);
  return true;
}

/** Gives an untyped operand the type of the other. Returns false if that is an error. */
export function matchOperands(cx: Context, left: Fact, right: Fact): boolean {
  return matchOperand(cx, left, right) && matchOperand(cx, right, left);
}

function matchOperand(cx: Context, operand: Fact, other: Fact): boolean {
  if (isUntyped(other.type) || !isJudged(cx, operand)) return true;
  // Report a mismatch between two variables once, on the second.
  if (!takesDestination(operand) && operand.node.start < other.node.start && isJudged(cx, other)) return true;
  if (!isUntyped(operand.type) && other.mode === 'constant') return true;
  return assign(cx, operand, operandType(other), { kind: 'operand', other });
}

function combine(cx: Context, node: Binary, left: Fact, right: Fact): Fact {
  const { operator } = node;
  if (operator === '<<' || operator === '>>') return evaluateShift(cx, node, left, right);
  const operands = [left, right];
  if (left.failed || right.failed) return cx.failure(node, operands);
  const comparing = isComparison(operator);
  if (left.value && right.value && isMismatched(left.type, right.type)) {
    cx.report({ kind: 'mismatched-operands', code: 'invalid-constant', left, right }, comparing ? right.node : node);
    return cx.failure(node, operands);
  }
  const common = commonType(left, right);
  const type = comparing ? UNTYPED.bool : common;
  if (!matchOperands(cx, left, right)) return cx.failure(node, operands, type);
  if (!left.value || !right.value) {
    const valid = comparing ? settleComparedShifts(cx, left, right, common) : !dividesByZero(cx, operator, left, right);
    return valid ? cx.fact(node, unfoldedMode(operands), type, operands) : cx.failure(node, operands, type);
  }
  if (!isDefinedOn(operator, common)) {
    cx.report({ kind: 'undefined-operator', code: 'invalid-constant', operator, type: common }, node);
    return cx.failure(node, operands, type);
  }
  if (dividesByZero(cx, operator, left, right)) return cx.failure(node, operands, type);
  if (comparing && left.value.kind === 'string') cx.recorder?.spend(left.value.bytes.length / BYTES_PER_EXPRESSION);
  const value = fold(operator, left.converted ?? left.value, right.converted ?? right.value);
  return foldedConstant(cx, node, type, value, operands);
}

/** The type that both operands have. */
function commonType(left: Fact, right: Fact): Type {
  const a = operandType(left);
  const b = operandType(right);
  if (isUntyped(a)) return isUntyped(b) ? (widerUntyped(a, b) ?? UNKNOWN) : b;
  if (a === b || isUntyped(b)) return a;
  // A mismatch has an unknown type, so that the expressions around it are not rejected too.
  return a.kind === 'unknown' ? b : isMismatched(a, b) ? UNKNOWN : a;
}

/** A comparison offers no type to its operands, so untyped shifts take their default type. */
function settleComparedShifts(cx: Context, left: Fact, right: Fact, common: Type): boolean {
  if (!isUntyped(common) || !takesDestination(left) || !takesDestination(right)) return true;
  const settle = (operand: Fact, other: Fact): boolean =>
    giveDestination(cx, operand, {
      type: defaultType(common),
      reason: { kind: 'operand', other },
      boxedIn: undefined,
      defaulted: true,
    });
  return settle(left, right) && settle(right, left);
}

function fold(operator: Exclude<BinaryOperator, '<<' | '>>'>, a: Value, b: Value): Value | NoValue | undefined {
  if (isComparison(operator)) {
    const holds = compare(operator, a, b);
    return holds === undefined ? undefined : boolean(holds);
  }
  if (operator !== '&&' && operator !== '||') return wrapsInCompiler(operator, a, b) ? a : arithmetic(operator, a, b);
  if (a.kind !== 'boolean' || b.kind !== 'boolean') return undefined;
  return boolean(operator === '&&' ? a.value && b.value : a.value || b.value);
}

/** The compiler divides in 64 bits where both operands fit, so its `math.MinInt64 / -1` is `math.MinInt64`. */
function wrapsInCompiler(operator: ArithmeticOperator, a: Value, b: Value): boolean {
  return operator === '/' && a.kind === 'integer' && b.kind === 'integer' && b.value === -1n && a.value === MIN_INT64;
}

function isDefinedOn(operator: BinaryOperator, type: Type): boolean {
  const category = basicOf(type)?.category;
  if (!category) return underlying(type).kind === 'unknown';
  switch (operator) {
    case '==':
    case '!=':
      return true;
    case '&&':
    case '||':
      return category === 'boolean';
    case '+':
      return category !== 'boolean';
    case '-':
    case '*':
    case '/':
      return category !== 'boolean' && category !== 'string';
    default:
      return isComparison(operator) ? category !== 'boolean' && category !== 'complex' : category === 'integer';
  }
}
