/**
 * The unit of a number, and its laws. A sum keeps a unit, a factor that leads to another usual unit changes it, and any
 * other product drops it:
 *
 *     at := t.UnixMilli()      milliseconds, from the library
 *     at/1000 + 60             seconds
 *     at * rate                no unit
 *
 * A unit is evidence for a rule and a help in a hover. No range rests on it.
 */
import type { Fact } from '../../check/facts';
import { isSameScale, NANOSECONDS, rescaled, type Scale } from '../../values/scales';
import type { StepOperator } from './arithmetic';
import { onlyFloat } from './floats';
import type { RunValue } from './run-values';

/**
 * What says that a number has its unit. A `length` is a `time.Duration` that was made with a constant such as
 * `time.Second`, or by the library. Any other `Duration` has only its `type`, and may be a count that is scaled later.
 */
export type Basis = 'name' | 'library' | 'length' | 'type';

export interface Unit {
  readonly scale: Scale;
  readonly basis: Basis;
  /** The name or the library's symbol that gave the number its first unit. */
  readonly source: string;
  /** A factor has changed the unit since. */
  readonly isRescaled?: boolean;
  /** It counts from 1970. */
  readonly isTimestamp?: boolean;
  /** For a `Duration` that may be a count, where it entered the function: a constant, a conversion, a read or a call. */
  readonly entries?: readonly Fact[];
}

/** What the laws need to know of an operand. */
export interface Quantity {
  readonly unit: Unit | undefined;
  /** Its value, if it has only one. */
  readonly constant: number | undefined;
}

export const ANY_DURATION: Unit = { scale: NANOSECONDS, basis: 'type', source: 'time.Duration' };

/** A smaller factor makes a duration longer or shorter. From here on it may be a unit that is written as a number. */
export const SMALLEST_UNIT = 1000;

const MAX_ENTRIES = 8;
/** Some ten years, in nanoseconds. */
const LONGEST_OFFSET = 3.2e17;

export function withUnit<Value extends RunValue>(value: Value, unit: Unit | undefined): Value {
  return value.unit === unit ? value : { ...value, unit };
}

function quantityOf({ unit, range, floats }: RunValue): Quantity {
  if (range) return { unit, constant: range.min === range.max ? Number(range.min) : undefined };
  return { unit, constant: floats && onlyFloat(floats) };
}

/** The unit of an operation's result. */
export function unitOfStep(operator: StepOperator, left: RunValue, right: RunValue): Unit | undefined {
  return left.unit || right.unit ? unitOfOperation(operator, quantityOf(left), quantityOf(right)) : undefined;
}

export function unitOfOperation(operator: string, left: Quantity, right: Quantity): Unit | undefined {
  switch (operator) {
    case 'min':
    case 'max':
      return shared(left.unit, right.unit);
    case '+':
    case '-': {
      const unit = shared(left.unit, right.unit);
      // What is taken from a timestamp may be another one, and a large constant moves it to another epoch.
      const offset = right.constant ?? left.constant ?? 0;
      const isMoved = Math.abs(offset) * (unit?.scale.size ?? 0) > LONGEST_OFFSET;
      return isMoved || (operator === '-' && right.constant === undefined) ? asSpan(unit) : unit;
    }
    case '%':
      return asSpan(left.unit);
    case '*':
      return isFactor(left, right) ? product(right, left) : product(left, right);
    case '/':
      return left.unit && right.constant ? divided(left.unit, right.constant, right.unit) : undefined;
    case '<<':
    case '>>':
      if (!left.unit || right.constant === undefined) return undefined;
      return divided(left.unit, 2 ** (operator === '>>' ? right.constant : -right.constant));
    default:
      return undefined;
  }
}

/** The unit where two paths meet. A constant without a unit, such as a default, takes that of the other path. */
export function joinUnits(a: RunValue, b: RunValue): Unit | undefined {
  if (a.unit === b.unit) return a.unit;
  const isSilent = (value: RunValue): boolean => !value.unit && quantityOf(value).constant === undefined;
  return isSilent(a) || isSilent(b) ? undefined : shared(a.unit, b.unit);
}

/** The unit that two numbers have in common. One without a unit is taken to have the other's. */
export function shared(a: Unit | undefined, b: Unit | undefined): Unit | undefined {
  if (!a || !b || a === b) return a ?? b;
  // The 1 of `d/time.Second + 1` is a Duration only by its type.
  if (!isSameScale(a.scale, b.scale) && a.basis !== 'type' && b.basis !== 'type') return undefined;
  const stronger = a.basis === 'type' || (b.isTimestamp && !a.isTimestamp) ? b : a;
  if (!a.entries && !b.entries) return stronger;
  return { ...stronger, entries: [...new Set([...(a.entries ?? []), ...(b.entries ?? [])])].slice(0, MAX_ENTRIES) };
}

function asSpan(unit: Unit | undefined): Unit | undefined {
  return unit?.isTimestamp ? { ...unit, isTimestamp: false } : unit;
}

/** Whether the first operand of a product scales the second. Of two constants, one that states a unit is the number. */
function isFactor(a: Quantity, b: Quantity): boolean {
  if (a.constant === undefined || b.constant === undefined) return b.constant === undefined;
  const rank = ({ unit }: Quantity): number => (unit ? { name: 0, library: 1, type: 2, length: 4 }[unit.basis] : 3);
  return rank(a) > rank(b);
}

function product(number: Quantity, factor: Quantity): Unit | undefined {
  if (!factor.constant) return undefined;
  if (factor.unit?.basis === 'length') {
    return { scale: NANOSECONDS, basis: 'length', source: factor.unit.source, isTimestamp: number.unit?.isTimestamp };
  }

  return number.unit && divided(number.unit, 1 / factor.constant);
}

function divided(unit: Unit, divisor: number, divisorUnit?: Unit): Unit | undefined {
  const isDuration = unit.basis === 'length' || unit.basis === 'type';
  const isByLength = divisorUnit?.basis === 'length';
  const size = Math.abs(divisor);
  const isSmall = !isByLength && size < SMALLEST_UNIT && size > 1 / SMALLEST_UNIT;
  if (isDuration && isSmall) return unit;
  const scale = rescaled(unit.scale, size);
  const { source, isTimestamp, entries } = unit;
  // A part of a count is still a count, though of no known unit.
  if (!scale) return entries && isSmall ? { ...ANY_DURATION, entries } : undefined;
  if (isDuration && isByLength) return { scale, basis: 'library', source: divisorUnit.source, isTimestamp };
  if (scale === unit.scale) return unit;
  // `d / 1000` may be microseconds, or a thousandth of `d`.
  return { scale, basis: isDuration ? 'type' : unit.basis, source, isTimestamp, entries, isRescaled: true };
}
