/** Recognises the usual ways of spelling a numeric type's limit by hand. */
import type { Fact } from '../check/facts';
import { isUntyped, isWordSized, UNTYPED } from '../types/basic';
import { mathLimitsOf } from '../types/math-limits';
import type { BasicType } from '../types/types';
import { compare } from '../values/arithmetic';
import { parseLiteral } from '../values/literals';
import { mathNameOf } from './math-names';
import { convertedOperand, operatorOf, withoutParens } from '../check/operands';

interface SpelledLimit {
  /** The name in package `math` that has the same value on every target. */
  readonly name: string;
  /** The expression's own type, where it has one that the untyped name lacks. */
  readonly type: BasicType | undefined;
}

/** Smaller limits, written as plain numbers, are mostly coincidence: 127, 255, 65535. */
const SMALLEST_PLAIN_LIMIT = 2147483647n;

const FLOAT_LIMITS = [
  ['MaxFloat32', '0x1.fffffep127'],
  ['MaxFloat64', '0x1.fffffffffffffp1023'],
  ['SmallestNonzeroFloat32', '0x1p-149'],
  ['SmallestNonzeroFloat64', '0x1p-1074'],
] as const;

export function spelledLimit(fact: Fact): SpelledLimit | undefined {
  const { value, type } = fact;
  if (!value) return undefined;
  if (type === UNTYPED.float) return floatLimit(fact);
  if (value.kind !== 'integer') return undefined;
  if (!isUntyped(type)) return complementLimit(fact) ?? oppositeLimit(fact);

  const isPlain = isLiteral(fact) || (fact.node.kind === 'Unary' && isLiteral(fact.operands[0]));
  if (isPlain && value.value < SMALLEST_PLAIN_LIMIT && value.value > -SMALLEST_PLAIN_LIMIT) return undefined;
  const name = mathNameOf(value.value);
  return name && (isPlain || isPowerOfTwoForm(fact)) ? { name, type: undefined } : undefined;
}

/** `1<<31 - 1`, `-1 << 31`, `-(1 << 31)` and `-2147483647 - 1`. */
function isPowerOfTwoForm(fact: Fact): boolean {
  const [left, right] = fact.operands.map(withoutParens);
  if (isOperation(fact, '-') && right) {
    return isLiteral(right, 1n) && (isShiftedOne(left) || (isOperation(left, '-') && isLargeLiteral(left)));
  }
  if (isOperation(fact, '-')) return isShiftedOne(left);
  return isOperation(fact, '<<') && isLiteral(right) && isOperation(left, '-') && isNegated(left, 1n);
}

function isShiftedOne(fact: Fact): boolean {
  return isOperation(fact, '<<') && isLiteral(fact.operands[0], 1n) && isLiteral(withoutParens(fact.operands[1]));
}

function isLargeLiteral({ operands }: Fact): boolean {
  return operands.length === 1 && isLiteral(operands[0]) && spelledLimit(operands[0]) !== undefined;
}

function isNegated({ operands }: Fact, value: bigint): boolean {
  return operands.length === 1 && isLiteral(operands[0], value);
}

/** `^uint32(0)` and `^uint(0) >> 1`. A named type is left alone: that spelling follows the type if it changes. */
function complementLimit(fact: Fact): SpelledLimit | undefined {
  const isHalved = isOperation(fact, '>>') && isLiteral(fact.operands[1], 1n);
  const complement = isHalved ? withoutParens(fact.operands[0]) : fact;
  if (complement.node.kind !== 'Unary' || !isOperation(complement, '^')) return undefined;
  const zero = withoutParens(complement.operands[0]);
  if (!convertedOperand(zero) || !isLiteral(zero.operands[1], 0n)) return undefined;

  const [{ type, entity }] = zero.operands;
  const isPredeclared = entity?.kind === 'type' && entity.origin === undefined;
  if (!isPredeclared || type.kind !== 'basic' || !type.unsigned || type.canonical === 'uintptr') return undefined;
  return { name: `${isHalved ? 'MaxInt' : 'MaxUint'}${isWordSized(type) ? '' : type.bits}`, type };
}

/** `-int(^uint(0)>>1) - 1` and `^int(^uint(0) >> 1)`. */
function oppositeLimit(fact: Fact): SpelledLimit | undefined {
  const isLessOne = operatorOf(fact) === '-' && isLiteral(fact.operands[1], 1n);
  const unary = isLessOne ? withoutParens(fact.operands[0]) : fact;
  if (unary.node.kind !== 'Unary' || !isOperation(unary, isLessOne ? '-' : '^')) return undefined;
  const conversion = withoutParens(unary.operands[0]);
  const inner = convertedOperand(conversion);
  const { type } = conversion;
  if (!inner || type.kind !== 'basic' || type.unsigned) return undefined;
  const { min, max } = mathLimitsOf(type);
  return min && complementLimit(withoutParens(inner))?.name === max ? { name: min, type } : undefined;
}

/** A float literal is seldom exact, so it is the limit where its context rounds it to that. */
function floatLimit({ node, value, converted }: Fact): SpelledLimit | undefined {
  const stored = converted ?? value;
  if (node.kind !== 'Literal' || stored?.kind !== 'float' || !/[ep][+-]?\d\d+$/i.test(node.text)) return undefined;
  const found = FLOAT_LIMITS.find(([, text]) => {
    const limit = parseLiteral('float', text);
    return typeof limit === 'object' && compare('==', stored, limit);
  });
  return found && { name: found[0], type: undefined };
}

function isOperation({ node }: Fact, operator: string): boolean {
  return (node.kind === 'Binary' || node.kind === 'Unary') && node.operator === operator;
}

function isLiteral({ node, value }: Fact, wanted?: bigint): boolean {
  return (
    node.kind === 'Literal' &&
    node.form === 'int' &&
    value?.kind === 'integer' &&
    (wanted ?? value.value) === value.value
  );
}
