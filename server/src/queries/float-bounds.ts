/** What a float expression is sure to be at run time. JavaScript's numbers are the same IEEE 754 values. */
import type { Fact } from '../check/facts';
import { basicOf } from '../types/underlying';
import { toFloat } from '../values/conversions';
import { roundFloat } from '../values/rounding';
import { isNumeric } from '../values/value';
import { definitionOf, MAX_STEPS } from './definitions';
import { convertedOperand } from './operands';

/** The value lies between these on every machine. Both are NaN where the value is. */
export interface Bounds {
  readonly low: number;
  readonly high: number;
}

/** Far more than the relative error of Go's `math` functions, and of a multiplication fused with an addition. */
const TOLERANCE = 1e-10;
/** The same for `float32`. */
const NARROW_TOLERANCE = 1e-6;

export function boundsOf(fact: Fact, budget = { steps: MAX_STEPS }): Bounds | undefined {
  if (budget.steps-- <= 0) return undefined;
  if (fact.value) return constantBounds(fact);
  const { node, operands } = fact;
  const basic = basicOf(fact.type);
  const part = (operand: Fact | undefined): Bounds | undefined => operand && boundsOf(operand, budget);
  if (node.kind === 'Name') return part(definitionOf(fact));
  if (node.kind === 'Paren') return part(operands[0]);
  if (basic?.category !== 'float') return undefined;

  let bounds: Bounds | undefined;
  if (convertedOperand(fact)) {
    bounds = part(operands[1]);
  } else if (node.kind === 'Unary' && node.operator === '-') {
    bounds = combine('*', exactly(-1), part(operands[0]), 0);
  } else if (node.kind === 'Binary') {
    const right = part(operands[1]);
    bounds =
      right && combine(node.operator, part(operands[0]), right, basic.bits === 32 ? NARROW_TOLERANCE : TOLERANCE);
  } else if (node.kind === 'Call') {
    const callee = operands[0].entity;
    if (callee?.kind !== 'function' || callee.origin.package.path !== 'math') return undefined;
    const args = operands.slice(1).map(part);
    bounds = args.every((arg) => arg !== undefined) ? callBounds(callee.name, args) : undefined;
  }
  return bounds && basic.bits === 32 ? narrowed(bounds) : bounds;
}

function constantBounds({ value, converted }: Fact): Bounds | undefined {
  const given = converted ?? value;
  const real = given && isNumeric(given) ? toFloat(given) : undefined;
  const stored = real && roundFloat(real, 64);
  if (!stored || !Number.isFinite(Number(stored.denominator))) return undefined;
  return exactly(Number(stored.numerator) / Number(stored.denominator));
}

function combine(
  operator: string,
  a: Bounds | undefined,
  b: Bounds | undefined,
  tolerance: number,
): Bounds | undefined {
  if (!a || !b) return undefined;
  switch (operator) {
    case '+':
      return atCorners(a, b, (x, y) => x + y);
    case '-':
      return atCorners(a, b, (x, y) => x - y);
    case '*': {
      const product = atCorners(a, b, (x, y) => x * y);
      return product && (isScale(a) || isScale(b) ? product : loosened(product, tolerance));
    }
    case '/':
      // Go leaves a division by zero to the implementation.
      return b.low > 0 || b.high < 0 ? atCorners(a, b, (x, y) => x / y) : undefined;
    default:
      return undefined;
  }
}

function callBounds(name: string, args: readonly Bounds[]): Bounds | undefined {
  if (name === 'NaN') return exactly(NaN);
  const [first, second] = args;
  if (args.length === 0) return undefined;
  const rising = (apply: (x: number) => number): Bounds | undefined => atCorners(first, first, apply);
  switch (name) {
    case 'Inf':
      return rising((sign) => (sign >= 0 ? Infinity : -Infinity));
    case 'Floor':
      return rising(Math.floor);
    case 'Ceil':
      return rising(Math.ceil);
    case 'Trunc':
      return rising(Math.trunc);
    case 'Round':
      return rising((x) => Math.sign(x) * Math.round(Math.abs(x)));
    case 'Sqrt':
      return rising(Math.sqrt);
    case 'Abs':
      return first.low < 0 && first.high > 0 ? undefined : rising(Math.abs);
    case 'Log':
      return loosened(rising(Math.log), TOLERANCE);
    case 'Exp':
      return loosened(rising(Math.exp), TOLERANCE);
    case 'Exp2':
      return power(exactly(2), first);
    case 'Pow10':
      return power(exactly(10), first);
    case 'Pow':
      return power(first, second);
    case 'Ldexp':
      return first.low === 0 ? undefined : combine('*', first, finite(power(exactly(2), second)), TOLERANCE);
    default:
      return undefined;
  }
}

/** Only a whole power of a power of two is exact in every implementation. */
function power(base: Bounds, exponent: Bounds | undefined): Bounds | undefined {
  if (!exponent || !isKnown(base) || !isKnown(exponent)) return undefined;
  const result = exactly(base.low ** exponent.low);
  return isScale(base) && Number.isInteger(exponent.low) ? result : loosened(result, TOLERANCE);
}

/** For an operation that only rises or only falls with each operand. */
function atCorners(a: Bounds, b: Bounds, apply: (x: number, y: number) => number): Bounds | undefined {
  const results = [apply(a.low, b.low), apply(a.low, b.high), apply(a.high, b.low), apply(a.high, b.high)];
  if (results.some(Number.isNaN) && !results.every(Number.isNaN)) return undefined;
  return { low: Math.min(...results), high: Math.max(...results) };
}

function loosened(bounds: Bounds | undefined, tolerance: number): Bounds | undefined {
  return bounds && atCorners(bounds, { low: 1 - tolerance, high: 1 + tolerance }, (x, factor) => x * factor);
}

/** Go leaves a conversion that overflows `float32` to the implementation. */
function narrowed({ low, high }: Bounds): Bounds | undefined {
  const result = { low: Math.fround(low), high: Math.fround(high) };
  return Number.isFinite(low) ? finite(result) : result;
}

function finite(bounds: Bounds | undefined): Bounds | undefined {
  return bounds && Number.isFinite(bounds.low) && Number.isFinite(bounds.high) ? bounds : undefined;
}

function exactly(value: number): Bounds {
  return { low: value, high: value };
}

function isKnown({ low, high }: Bounds): boolean {
  return low === high && Number.isFinite(low);
}

/** A power of two or its negation, by which multiplying is exact. */
function isScale(bounds: Bounds): boolean {
  const size = Math.abs(bounds.low);
  return isKnown(bounds) && size > 0 && 2 ** Math.round(Math.log2(size)) === size;
}
