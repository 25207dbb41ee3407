/** The arithmetic operators and the conversions, on run values. */
import type { Fact } from '../../check/facts';
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import { UNKNOWN, type Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { abs } from '../../values/bits';
import { operate, wrapped, type StepOperator } from '../domain/arithmetic';
import { cause, trailOf, withStanding, type Cause } from '../domain/causes';
import { formUnder } from '../domain/comparisons';
import { convertedFloats, floatsOfIntegers, integersOfFloats, negatedFloats, operateOnFloats } from '../domain/floats';
import { addForms, formOf, formOfStep, scaled, type Form } from '../domain/forms';
import { floatsUnder, withRelation } from '../domain/knowledge';
import { finalType, floatWidthOf, integerTypeOf, type IntegerType } from '../domain/number-types';
import { FROM_HASH, FROM_LENGTH, joinOrigins, originOf, outsideOrigin, type Origins } from '../domain/origins';
import { between, isSingle, isWithin, knownBits, meet, withCauses, type Range } from '../domain/ranges';
import { tightened } from '../domain/relations';
import {
  EVERY_ELEMENT,
  hasFraction,
  isInteger,
  isWhole,
  runInteger,
  runValue,
  type RunInteger,
  type RunValue,
  type Update,
} from '../domain/run-values';
import { unitOfStep, withUnit } from '../domain/units';
import type { Machine } from './machine';
import { rootAt } from './memory';
import { anyLength, anyRune, assignedAs, lengthOf, ofLength, single } from './values';

const COMMUTATIVE = new Set<StepOperator>(['+', '*', '&', '|', '^', 'min', 'max']);
/** A factor this large is round, as in a change of unit, unless it is there to scramble. */
const LEAST_SCRAMBLING_FACTOR = 1n << 15n;
const ZERO = cause('constant');

/** For `x += y`, `fact` is that of `x`. */
export function binaryOperation(
  machine: Machine,
  left: RunValue,
  operator: StepOperator,
  right: RunValue,
  fact: Fact,
  type: Type,
  update?: Update,
): RunValue {
  const integer = integerTypeOf(type, machine.sizes);
  if (integer && isInteger(left) && isInteger(right)) {
    if (!isSingle(right.range)) {
      if (operator === '/' || operator === '%') machine.succeeds(fact, right, '!=', 0n);
      else if ((operator === '<<' || operator === '>>') && right.range.min < 0n)
        machine.succeeds(fact, right, '>=', 0n);
    }
    return applyStep(machine, operator, left, right, integer, fact, update) ?? machine.anyOf(type);
  }
  const { known } = machine.state;
  const width = floatWidthOf(type);
  if (width) {
    const floats = operateOnFloats(operator, floatsUnder(known, left), floatsUnder(known, right), width);
    const staysWhole = operator !== '/' && isWhole(left) && isWhole(right);
    return runValue(machine.keys.fresh(), {
      floats,
      unit: unitOfStep(operator, left, right),
      isWhole: staysWhole,
      hasFraction: operator === '/' || hasFraction(left) || hasFraction(right),
    });
  }
  return operator === '+' && isBytes(type)
    ? joinedLength(machine, left, lengthOf(machine, right), fact)
    : withUnit(machine.anyOf(type), unitOfStep(operator, left, right));
}

/** Undefined where the operation always panics. */
export function applyStep(
  machine: Machine,
  operator: StepOperator,
  left: RunInteger,
  right: RunInteger,
  type: IntegerType,
  fact: Fact,
  update?: Update,
): RunInteger | undefined {
  const { keys, policy } = machine;
  const { known } = machine.state;
  const [leftRange, rightRange] = [machine.rangeOf(left), machine.rangeOf(right)];
  let exact = operate(operator, leftRange, rightRange, fact);
  if (!exact) return undefined;
  const linear = formOfStep(operator, formUnder(known, left), formUnder(known, right));
  if (linear && linear.terms.length > 1) exact = tightened(known, linear, exact);
  else if (linear && !isSingle(leftRange) && !isSingle(rightRange)) exact = cancelled(machine, linear, exact, fact);

  let origins = joinOrigins(left.origins, right.origins);
  if (joinsBytes(operator, left, leftRange, right, rightRange)) {
    origins = [
      { kind: 'decoded', way: [machine.spotOf(fact.node)] },
      ...origins.filter(({ kind }) => kind !== 'decoded'),
    ];
    exact = withCauses(exact, cause('outside', fact));
  } else if (operator === '*' && (scrambles(leftRange, rightRange) || scrambles(rightRange, leftRange))) {
    origins = joinOrigins(origins, FROM_HASH);
  } else if (origins.length > 0 && !isSingle(leftRange) && !isSingle(rightRange)) {
    exact = withEvidenceOfBoth(exact, operator, [left, right], [leftRange, rightRange], type, fact);
  }

  const assumed = policy.boundsCounts ? assumedToFit(exact, operator, rightRange, origins, type) : undefined;
  const range = assumed ?? wrapped(exact, type, fact);
  const mayWrap = !assumed && range !== exact;
  const swaps = COMMUTATIVE.has(operator) && left.key > right.key;
  const isSame = operator === '+' && right.form?.terms.length === 0 && right.form.constant === 0n;
  let key = isSame ? left.key : keys.derive(operator, swaps ? right.key : left.key, swaps ? left.key : right.key);
  if (mayWrap) key = type.bits === undefined ? keys.fresh() : keys.derive('wrap', key, keys.of(type));
  else if (isSame) return left;
  const step = { operator, left, right, type, fact, update, known, leftRange, rightRange, exact, mayWrap };
  const value = withUnit(
    runInteger(key, range, origins, step, mayWrap ? undefined : linear),
    unitOfStep(operator, left, right),
  );
  for (const operand of operator === 'min' || operator === 'max' ? [left, right] : []) {
    if (isSingle(operand.range)) continue;
    // The range has this already, and the relation is no check of either number.
    const form = scaled(addForms(formOf(value), formOf(operand), -1n), operator === 'min' ? 1n : -1n);
    machine.state.known = withRelation(machine.state.known, {
      form,
      why: withStanding(cause('clamp', fact), 'checked'),
    });
  }
  return value;
}

/** In `at + n - at`, only `n` is left. */
function cancelled(machine: Machine, { terms: [term], constant }: Form, exact: Range, fact: Fact): Range {
  const atom = term ? machine.rangeOf(term.atom) : between(0n, 0n, cause('operation', fact));
  const multiple = operate('*', atom, between(term?.factor ?? 0n, term?.factor ?? 0n, ZERO), fact);
  const sum = multiple && operate('+', multiple, between(constant, constant, ZERO), fact);
  return (sum && meet(sum, exact)) ?? exact;
}

/** `uint16(b[0])<<8 | uint16(b[1])`: one operand has room for the other below it. */
function joinsBytes(operator: StepOperator, left: RunInteger, a: Range, right: RunInteger, b: Range): boolean {
  if ((operator !== '|' && operator !== '+') || !originOf(left.origins, 'byte') || !originOf(right.origins, 'byte')) {
    return false;
  }
  if (isSingle(a) || isSingle(b) || (a.max < 256n && b.max < 256n)) return false;
  // Nothing says how many rounds a loop has that piles bytes up.
  const drifts = ({ maxCause }: Range): boolean => trailOf(maxCause).some(({ kind, fact }) => kind === 'loop' && !fact);
  return (knownBits(a).zeros | knownBits(b).zeros) === -1n && !drifts(a) && !drifts(b);
}

/** A large odd factor makes a hash, unless the other operand has only a few values. */
function scrambles({ min, max }: Range, other: Range): boolean {
  if (other.max < 255n && other.min >= 0n) return false;
  return min === max && abs(min) >= LEAST_SCRAMBLING_FACTOR && min % 2n !== 0n && (min & (min + 1n)) !== 0n;
}

/**
 * An outside number that fills its type drives a sum or a product anywhere, whatever the other operand is. But two
 * operands that come from one number do not reach their ends independently, as in `n - n/2`.
 */
function withEvidenceOfBoth(
  exact: Range,
  operator: StepOperator,
  operands: readonly RunInteger[],
  ranges: readonly Range[],
  type: IntegerType,
  fact: Fact,
): Range {
  const [first, second] = operands.map(({ origins }) => outsideOrigin(origins));
  if (first && first === second) return withCauses(exact, cause('operation', fact));
  if (operator !== '+' && operator !== '*') return exact;
  const driven = (side: 'min' | 'max', own: Cause): Cause => {
    const fills = (range: Range, index: number): boolean =>
      [first, second][index] !== undefined &&
      range[side] === type.whole[side] &&
      (side === 'min' ? range.minCause : range.maxCause).standing === 'reached';
    return own.standing === 'unknown' && type.whole[side] !== 0n && ranges.some(fills)
      ? withStanding(own, 'reached')
      : own;
  };
  return withCauses(exact, driven('min', exact.minCause), driven('max', exact.maxCause));
}

/** The part of a result that fits, where the policy takes a count not to wrap. Undefined where it may. */
function assumedToFit(
  exact: Range,
  operator: StepOperator,
  right: Range,
  origins: Origins,
  { whole, bits = 0 }: IntegerType,
): Range | undefined {
  if (bits < 32 || isWithin(exact, whole) || originOf(origins, 'hash')) return undefined;
  const isReached = (isPast: boolean, { standing }: Cause): boolean => isPast && standing === 'reached';
  if (isReached(exact.max > whole.max, exact.maxCause) || isReached(exact.min < whole.min, exact.minCause)) return;
  const isConversion = operator === '+' && right.min === 0n && right.max === 0n;
  const isLength = origins === FROM_LENGTH && exact.min >= whole.min;
  const isCount = whole.min < 0n && !isConversion && (operator === '+' || operator === '-' || operator === '*');
  return isLength || isCount ? meet(exact, withCauses(whole, exact.minCause, exact.maxCause)) : undefined;
}

export function unaryOperation(machine: Machine, operator: string, operand: RunValue, fact: Fact): RunValue {
  const type = finalType(fact);
  const integer = integerTypeOf(type, machine.sizes);
  if (operator === '+') return operand;
  if (operator === '-' && floatWidthOf(type)) {
    const floats = negatedFloats(floatsUnder(machine.state.known, operand));
    return runValue(machine.keys.fresh(), {
      floats,
      unit: operand.unit,
      isWhole: operand.isWhole,
      hasFraction: operand.hasFraction,
    });
  }
  if (!integer || !isInteger(operand)) return machine.anyOf(type);
  const result =
    operator === '-'
      ? applyStep(machine, '-', single(machine, 0n, ZERO), operand, integer, fact)
      : applyStep(machine, '^', operand, single(machine, -1n, ZERO), integer, fact);
  return result ?? machine.anyOf(type);
}

export function conversion(machine: Machine, value: RunValue, from: Type, fact: Fact): RunValue {
  const { keys, sizes, state } = machine;
  const { type } = fact;
  const integer = integerTypeOf(type, sizes);
  const width = floatWidthOf(type);
  if (isInteger(value)) {
    const range = machine.rangeOf(value);
    if (width) return runValue(keys.fresh(), { floats: floatsOfIntegers(range, width) });
    if (!integer) return machine.anyOf(type);
    if (!isWithin(range, integer.common)) {
      const converted = applyStep(machine, '+', value, single(machine, 0n, ZERO), integer, fact);
      // The policy has taken the value to fit.
      if (converted === value) machine.narrow(value, withCauses(integer.whole, range.minCause, range.maxCause));
      return converted ?? machine.anyOf(type);
    }
    const { minCause, maxCause } = value.range;
    if (maxCause.kind !== 'type' || maxCause.fact) return value;
    const named = (end: Cause): Cause => (end.kind === 'type' ? cause('type', fact) : end);
    return { ...value, range: withCauses(value.range, named(minCause), named(maxCause)) };
  }
  const source = floatWidthOf(from);
  if (source) {
    const floats = floatsUnder(state.known, value);
    if (width) return runValue(width >= source ? value.key : keys.fresh(), { floats: convertedFloats(floats, width) });
    const whole = integersOfFloats(floats);
    if (!integer || !whole || !isWithin(whole, integer.common)) return machine.anyOf(type);
    const why = cause('operation', fact);
    return runInteger(
      keys.fresh(),
      between(whole.min, whole.max, isSingle(whole) ? withStanding(why, 'reached') : why),
    );
  }
  if (integer && from.kind === 'unknown') {
    // Its own type may be far narrower, so nothing shows that it is free to be large.
    return { ...machine.anyOf(type), range: withCauses(integer.whole, cause('operation', fact)) };
  }
  if (basicOf(from)?.category === 'string' && !isBytes(type) && coreType(type).kind === 'slice')
    return runesOf(machine, fact);
  if (isBytes(from) && isBytes(type)) return ofLength(machine, lengthOf(machine, value));
  const [before, after] = [coreType(from), coreType(type)];
  const keepsValue =
    (before === after && after.kind !== 'unknown') ||
    after.kind === 'interface' ||
    (before.kind === 'slice' && after.kind === 'slice');
  return keepsValue && !width ? assignedAs(machine, value, from, type) : machine.anyOf(type);
}

/** `[]rune(text)` holds code points only. */
function runesOf(machine: Machine, fact: Fact): RunValue {
  const slice = runValue(machine.keys.fresh());
  const parts = new Map([[EVERY_ELEMENT, anyRune(machine, cause('operation', fact))]]);
  machine.state.remember(rootAt(machine, 'slice', slice, UNKNOWN), runValue(slice.key, { parts }));
  return slice;
}

/** A string or a slice with more elements. */
export function joinedLength(machine: Machine, first: RunValue, more: RunInteger, fact: Fact): RunValue {
  return ofLength(machine, lengthFrom(machine, '+', lengthOf(machine, first), more, fact));
}

/** The sum or the difference of two numbers, where that is known to be a length. */
export function lengthFrom(
  machine: Machine,
  operator: '+' | '-',
  left: RunInteger,
  right: RunInteger,
  fact: Fact,
): RunInteger | undefined {
  const { known } = machine.state;
  const form = formOfStep(operator, formUnder(known, left), formUnder(known, right));
  let exact = operate(operator, machine.rangeOf(left), machine.rangeOf(right), fact);
  if (exact && form)
    exact = form.terms.length > 1 ? tightened(known, form, exact) : cancelled(machine, form, exact, fact);
  const range = exact && meet(anyLength(machine), exact);
  if (!range) return undefined;
  // The length is not known to reach an end, since the operation panics for most of those that would.
  const loose = isSingle(range) ? range : withCauses(range, anyLength(machine).maxCause);
  return runInteger(machine.keys.fresh(), loose, FROM_LENGTH, undefined, form);
}

function isBytes(type: Type): boolean {
  const core = coreType(type);
  if (core.kind === 'basic') return core.category === 'string';
  const element = core.kind === 'slice' ? coreType(core.element) : undefined;
  return element?.kind === 'basic' && element.canonical === BASIC.uint8.canonical;
}
