/** Works out expressions over local variables that start as a constant and never change. */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { isComparison } from '../../syntax/operators';
import { convertedOperand, wholeValue } from '../../queries/operands';
import type { ArithmeticOperator, Binary, Unary } from '../../syntax/ast';
import { isUntyped } from '../../types/basic';
import type { Sizes } from '../../types/sizes';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { isPowerOfTwo, abs } from '../../values/bits';
import { toFloat } from '../../values/conversions';
import { floatArithmetic } from '../../values/float-arithmetic';
import { compareExactly } from '../../values/floats';
import { floatOfNumber, numberOfFloat } from '../../values/rounding';
import { isNumeric } from '../../values/value';
import { comparison, convertNumber, floatBits, floatOperation, integerOperation, wrap } from './machine';

export interface Result {
  readonly value: bigint | number | boolean;
  /** The last step wrapped: this is what it would have given with no limit, if that is of a size to show. */
  readonly unwrapped?: bigint | 'huge';
  /** A rounded product, which some machines leave unrounded when they add to it. */
  readonly fusable?: boolean;
}

/** Nobody follows a longer chain of operations and variables, and it bounds the recursion. */
const MAX_DEPTH = 200;
/** Any larger count shifts every bit out of every type. */
const MAX_SHIFT = 128n;

export class RunTime {
  /** The variables that the expression itself names, with their values. */
  readonly inputs = new Map<Variable, Result>();
  private readonly variables = new Map<Variable, Result | undefined>();
  private insideVariables = 0;

  constructor(private readonly sizes: Sizes) {}

  /** Undefined where it is unknown, panics or depends on the machine. */
  resultOf(fact: Fact, depth = 0): Result | undefined {
    if (depth > MAX_DEPTH || (fact.mode !== 'value' && fact.mode !== 'constant')) return undefined;
    if (fact.value) return constantResult(fact);
    const { node, operands, entity } = fact;
    if (entity) return entity.kind === 'variable' ? this.variable(entity, depth) : undefined;
    if (node.kind === 'Paren') return this.resultOf(operands[0], depth + 1);
    const type = basicOf(finalType(fact));
    if (!type) return undefined;
    if (node.kind === 'Binary') return this.binary(node, operands, type, depth);
    if (node.kind === 'Unary') return this.unary(node, this.resultOf(operands[0], depth + 1), type);
    const operand = convertedOperand(fact);
    return operand && this.conversion(this.resultOf(operand, depth + 1), type);
  }

  private variable(variable: Variable, depth: number): Result | undefined {
    if (!this.variables.has(variable)) {
      this.insideVariables++;
      this.variables.set(variable, this.startingValue(variable, depth));
      this.insideVariables--;
    }
    const result = this.variables.get(variable);
    if (result && this.insideVariables === 0) this.inputs.set(variable, result);
    return result;
  }

  private startingValue({ origin, mutated, initializer, spec, type }: Variable, depth: number): Result | undefined {
    const category = basicOf(type)?.category;
    if (!origin.local || mutated || (category !== 'integer' && category !== 'float')) return undefined;
    if (spec?.values.length === 0) return { value: category === 'integer' ? 0n : 0 };
    const result = initializer && this.resultOf(initializer, depth + 1);
    return result && { value: result.value, fusable: result.fusable };
  }

  private conversion(operand: Result | undefined, type: BasicType): Result | undefined {
    if (!operand || typeof operand.value === 'boolean') return undefined;
    const value = convertNumber(operand.value, type, this.sizes);
    if (typeof operand.value === 'bigint' && typeof value === 'bigint') return this.wrapped(operand.value, type);
    return value === undefined ? undefined : { value };
  }

  private unary({ operator }: Unary, operand: Result | undefined, type: BasicType): Result | undefined {
    if (!operand) return undefined;
    const { value, fusable } = operand;
    if (typeof value === 'boolean') return operator === '!' ? { value: !value } : undefined;
    if (operator === '+') return { value, fusable };
    if (typeof value === 'number') return operator === '-' ? { value: -value, fusable } : undefined;
    if (operator === '^') return { value: wrap(~value, type, this.sizes) };
    return operator === '-' ? this.wrapped(-value, type) : undefined;
  }

  private binary({ operator }: Binary, operands: readonly Fact[], type: BasicType, depth: number): Result | undefined {
    const left = this.resultOf(operands[0], depth + 1);
    const right = left && this.resultOf(operands[1], depth + 1);
    if (!left || !right) return undefined;
    const [a, b] = [left.value, right.value];
    if (typeof a === 'boolean' || typeof b === 'boolean' || typeof a !== typeof b) return undefined;
    if (isComparison(operator)) return { value: comparison(operator, a, b) };
    if (typeof a === 'number' || typeof b === 'number')
      return floatResult(operator as ArithmeticOperator, left, right, type);
    if (operator === '<<' || operator === '>>') return this.shift(operator, a, b, type);
    if (b === 0n && (operator === '/' || operator === '%')) return undefined;
    const exact = integerOperation(operator as ArithmeticOperator, a, b);
    return exact === undefined ? undefined : this.wrapped(exact, type);
  }

  private shift(operator: '<<' | '>>', n: bigint, count: bigint, type: BasicType): Result | undefined {
    if (count < 0n) return undefined;
    if (operator === '>>') return { value: n >> (count > MAX_SHIFT ? MAX_SHIFT : count) };
    if (count <= MAX_SHIFT) return this.wrapped(n << count, type);
    return { value: 0n, unwrapped: n === 0n ? undefined : 'huge' };
  }

  private wrapped(exact: bigint, type: BasicType): Result | undefined {
    if (type.category !== 'integer' || type.untyped) return undefined;
    const value = wrap(exact, type, this.sizes);
    return value === exact ? { value } : { value, unwrapped: exact };
  }
}

/** An untyped shift such as `1 << n` runs in the type that its context gives it. */
export function finalType(fact: Fact): Type {
  let outer = fact;
  while (isUntyped(outer.type) && !outer.destination && outer.parent && sharesType(outer, outer.parent))
    outer = outer.parent;
  return isUntyped(outer.type) ? (outer.destination?.type ?? outer.type) : outer.type;
}

function sharesType(operand: Fact, { node, operands }: Fact): boolean {
  if (node.kind !== 'Binary') return node.kind === 'Paren' || node.kind === 'Unary';
  const isShift = node.operator === '<<' || node.operator === '>>';
  return isShift ? operand === operands[0] : !isComparison(node.operator);
}

function constantResult(fact: Fact): Result | undefined {
  const value = fact.destination ? fact.converted : fact.value;
  const type = basicOf(finalType(fact));
  if (!value || !isNumeric(value) || !type) return undefined;
  if (type.category === 'float' && !type.untyped) {
    const real = toFloat(value);
    return real && { value: numberOfFloat(real, floatBits(type)) };
  }
  const whole = type.category === 'complex' ? undefined : wholeValue({ value });
  return whole === undefined ? undefined : { value: whole };
}

function floatResult(operator: ArithmeticOperator, left: Result, right: Result, type: BasicType): Result | undefined {
  const [a, b] = [Number(left.value), Number(right.value)];
  const isSum = operator === '+' || operator === '-';
  if (isSum && (left.fusable || right.fusable)) return undefined;
  const value = floatOperation(operator, a, b, type);
  if (value === undefined) return undefined;
  if (isSum || !Number.isFinite(a) || !Number.isFinite(b)) return { value };

  const [x, y] = [floatOfNumber(a), floatOfNumber(b)];
  // The compiler turns a division by a power of two into a product, and drops a factor of one.
  const isProduct = operator === '*' || (isPowerOfTwo(abs(y.numerator)) && isPowerOfTwo(y.denominator));
  const exact = floatArithmetic(operator === '*' ? '*' : '/', x, y);
  const isExact = exact && Number.isFinite(value) && compareExactly(exact, floatOfNumber(value)) === 0;
  return { value, fusable: isProduct && (!isExact || left.fusable || right.fusable) };
}
