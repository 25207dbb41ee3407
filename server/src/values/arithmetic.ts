import { sign } from './bits';
import { toComplex } from './conversions';
import { compareFloats, complexArithmetic, floatArithmetic, negateFloat } from './float-arithmetic';
import { withinLimit } from './floats';
import { type FloatValue, integer, isNumeric, type NoValue, type NumericValue, type Value } from './value';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '&^';
type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** The compiler refuses an untyped integer constant with more bits. */
export const UNTYPED_INTEGER_BITS = 512;
/** Thirty lines that each double a string would otherwise fill the memory. */
export const MAX_STRING_BYTES = 16 << 20;

const UNTYPED_INTEGER_END = 1n << BigInt(UNTYPED_INTEGER_BITS);
const UNTYPED_INTEGER_START = -UNTYPED_INTEGER_END;

/**
 * Mixed kinds are promoted from integer to float to complex, and `/` of two integers truncates.
 * Undefined where the operator does not apply. The caller rules out a zero divisor and limits integers.
 */
export function arithmetic(op: ArithmeticOperator, a: Value, b: Value): Value | NoValue | undefined {
  if (a.kind === 'integer' && b.kind === 'integer') return integer(integerArithmetic(op, a.value, b.value));
  if (a.kind === 'string' && b.kind === 'string' && op === '+') {
    if (a.bytes.length + b.bytes.length > MAX_STRING_BYTES) return 'past-limit';
    return { kind: 'string', bytes: a.bytes + b.bytes };
  }
  if (!isNumeric(a) || !isNumeric(b) || (op !== '+' && op !== '-' && op !== '*' && op !== '/')) return undefined;
  const left = toComplex(a);
  const right = toComplex(b);
  const isComplex = a.kind === 'complex' || b.kind === 'complex';
  return (isComplex ? complexArithmetic(op, left, right) : floatArithmetic(op, left.real, right.real)) ?? 'too-large';
}

export function negate(value: NumericValue): NumericValue {
  if (value.kind === 'integer') return integer(-value.value);
  // A long literal is exact as it stands, but like any other operation a negation rounds it.
  const negated = (part: FloatValue): FloatValue => withinLimit(negateFloat(part));
  if (value.kind === 'float') return negated(value);
  return { kind: 'complex', real: negated(value.real), imaginary: negated(value.imaginary) };
}

/** Undefined where the operator does not apply to the values. */
export function compare(op: ComparisonOperator, a: Value, b: Value): boolean | undefined {
  if (a.kind === 'integer' && b.kind === 'integer') return holds(op, sign(a.value - b.value));
  if (a.kind === 'string' && b.kind === 'string') {
    return holds(op, orderOfBytes(a.bytes, b.bytes));
  }
  const isEquality = op === '==' || op === '!=';
  if (a.kind === 'boolean' && b.kind === 'boolean') {
    return isEquality ? holds(op, a.value === b.value ? 0 : 1) : undefined;
  }
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  if (!isEquality && (a.kind === 'complex' || b.kind === 'complex')) return undefined;
  const left = toComplex(a);
  const right = toComplex(b);
  return holds(op, compareFloats(left.real, right.real) || compareFloats(left.imaginary, right.imaginary));
}

/** Whether the value is the number zero. */
export function isZero(value: Value): boolean {
  if (value.kind === 'integer') return value.value === 0n;
  if (value.kind === 'float') return value.numerator === 0n;
  return value.kind === 'complex' && isZero(value.real) && isZero(value.imaginary);
}

export function exceedsUntypedLimit(n: bigint): boolean {
  return n >= UNTYPED_INTEGER_END || n <= UNTYPED_INTEGER_START;
}

function integerArithmetic(op: ArithmeticOperator, a: bigint, b: bigint): bigint {
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '&^':
      return a & ~b;
  }
}

function holds(op: ComparisonOperator, order: number): boolean {
  switch (op) {
    case '==':
      return order === 0;
    case '!=':
      return order !== 0;
    case '<':
      return order < 0;
    case '<=':
      return order <= 0;
    case '>':
      return order > 0;
    case '>=':
      return order >= 0;
  }
}

/** V8 stores a concatenation as a rope until it is read. Comparing copies keeps the constants from being flattened. */
function orderOfBytes(a: string, b: string): number {
  const [first, second] = [`${a}\0`, `${b}\0`];
  return first === second ? 0 : first < second ? -1 : 1;
}
