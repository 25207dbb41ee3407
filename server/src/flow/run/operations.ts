/** The arithmetic operators and the conversions, on run values. */
import type { Fact } from '../../check/facts';
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import type { Type } from '../../types/types';
import { negated, operate, wrapped, type IntegerOperator } from '../domain/arithmetic';
import { complement } from '../domain/bitwise';
import { cause } from '../domain/causes';
import { differenceUnder } from '../domain/comparisons';
import { convertedFloats, floatsOfIntegers, integersOfFloats, negatedFloats, operateOnFloats } from '../domain/floats';
import type { Machine } from './machine';
import { floatsUnder } from '../domain/narrowings';
import { finalType, floatWidthOf, integerTypeOf, type IntegerType } from '../domain/number-types';
import { between, isSingle, isWithin, meet, withCauses } from '../domain/ranges';
import type { Cause, Range, Update } from '../results';
import {
  isInteger,
  runInteger,
  runValue,
  type Key,
  type Link,
  type RunInteger,
  type RunValue,
} from '../domain/run-values';
import { anyLength, assignedAs, lengthOf, ofLength } from './values';

const COMMUTATIVE = new Set<IntegerOperator>(['+', '*', '&', '|', '^']);

/** For `x += y`, `fact` is that of `x`. */
export function binaryOperation(
  machine: Machine,
  left: RunValue,
  operator: IntegerOperator,
  right: RunValue,
  fact: Fact,
  type: Type,
  update?: Update,
): RunValue {
  const integer = integerTypeOf(type, machine.sizes);
  if (!integer || !isInteger(left) || !isInteger(right))
    return otherOperation(machine, left, operator, right, fact, type);
  const [a, b] = [machine.rangeOf(left), machine.rangeOf(right)];
  let exact = operate(operator, a, b, fact);
  if (!exact) {
    machine.unwrapped.delete(update ?? fact);
    return machine.anyOf(type);
  }
  if (operator === '-') exact = difference(machine, left, right, exact);
  if (machine.isRecording) machine.unwrapped.set(update ?? fact, exact);
  const swaps = COMMUTATIVE.has(operator) && left.key > right.key;
  const key = machine.keys.derive(operator, swaps ? right.key : left.key, swaps ? left.key : right.key);
  const wrapsAt = isWithin(exact, integer.common) ? undefined : integer.bits;
  let link: Link | undefined;
  if (operator === '+' || operator === '&') {
    if (isSingle(b)) link = { source: left, operator, constant: b.min, wrapsAt };
    else if (isSingle(a)) link = { source: right, operator, constant: a.min, wrapsAt };
  } else if (isSingle(b) && operator === '-') link = { source: left, operator: '+', constant: -b.min, wrapsAt };
  else if (isSingle(b) && operator === '>>' && b.min < 64n) link = { source: left, operator, constant: b.min, wrapsAt };
  const isCount = machine.isTrusting && (operator === '+' || operator === '*') && isWideAndSigned(integer);
  const trusted = isCount ? meet(exact, withCauses(integer.whole, exact.minCause, exact.maxCause)) : undefined;
  return trusted
    ? runInteger(key, trusted, link && { ...link, wrapsAt: undefined })
    : fitted(machine, key, exact, integer, fact, link);
}

/** What `a - b` is without wrapping, given what the two have been compared with each other. */
export function difference(machine: Machine, a: RunInteger, b: RunInteger, byRanges: Range): Range {
  if (isSingle(a.range) || isSingle(b.range)) return byRanges;
  return meet(byRanges, differenceUnder(machine.state.known, machine.keys, a, b)) ?? byRanges;
}

export function unaryOperation(machine: Machine, operator: string, operand: RunValue, fact: Fact): RunValue {
  const type = finalType(fact);
  const integer = integerTypeOf(type, machine.sizes);
  if (operator === '+') return operand;
  if (operator === '-' && floatWidthOf(type)) {
    return runValue(machine.keys.fresh(), { floats: negatedFloats(floatsUnder(machine.state.known, operand)) });
  }
  if (!integer || !isInteger(operand)) return machine.anyOf(type);
  const turned = (operator === '-' ? negated : complement)(machine.rangeOf(operand));
  const exact = withCauses(
    turned,
    cause('operation', fact, [turned.minCause]),
    cause('operation', fact, [turned.maxCause]),
  );
  if (operator === '-' && machine.isRecording) machine.unwrapped.set(fact, exact);
  // A trusting run takes the magnitude of a negative number to be positive.
  const trusted = machine.isTrusting && operator === '-' && integer.whole.min < 0n && meet(exact, integer.whole);
  return fitted(machine, machine.keys.fresh(), trusted || exact, integer, fact);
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
      return fitted(machine, value.key, range, integer, fact, {
        source: value,
        operator: '+',
        constant: 0n,
        wrapsAt: integer.bits,
      });
    }
    const named = (end: Cause): Cause => (end.kind === 'type' && !end.fact ? cause('type', fact) : end);
    return runInteger(value.key, withCauses(range, named(range.minCause), named(range.maxCause)), value.link);
  }
  const source = floatWidthOf(from);
  if (source) {
    const floats = floatsUnder(state.known, value);
    if (width) return runValue(width >= source ? value.key : keys.fresh(), { floats: convertedFloats(floats, width) });
    const whole = integersOfFloats(floats);
    if (!integer || !whole || !isWithin(whole, integer.common)) return machine.anyOf(type);
    return runInteger(keys.fresh(), between(whole.min, whole.max, cause('operation', fact)));
  }
  if (isBytes(from) && isBytes(type)) return ofLength(machine, lengthOf(machine, value));
  const [before, after] = [coreType(from), coreType(type)];
  const keepsValue =
    before === after || after.kind === 'interface' || (before.kind === 'slice' && after.kind === 'slice');
  return keepsValue && !width ? assignedAs(machine, value, from, type) : machine.anyOf(type);
}

/** The exact result, wrapped into its type. */
function fitted(machine: Machine, key: Key, exact: Range, type: IntegerType, fact: Fact, link?: Link): RunInteger {
  const range = wrapped(exact, type, fact);
  if (range === exact) return runInteger(key, range, link);
  if (type.bits === undefined) return runInteger(machine.keys.fresh(), range);
  return runInteger(machine.keys.derive('wrap', key, machine.keys.of(type)), range, link);
}

function otherOperation(
  machine: Machine,
  left: RunValue,
  operator: IntegerOperator,
  right: RunValue,
  fact: Fact,
  type: Type,
): RunValue {
  const { known } = machine.state;
  const width = floatWidthOf(type);
  if (width) {
    const floats = operateOnFloats(operator, floatsUnder(known, left), floatsUnder(known, right), width);
    return runValue(machine.keys.fresh(), { floats });
  }
  return operator === '+' && isBytes(type)
    ? joinedLength(machine, left, lengthOf(machine, right), fact)
    : machine.anyOf(type);
}

/** A string or a slice with more elements. */
export function joinedLength(machine: Machine, first: RunValue, more: RunInteger, fact: Fact): RunValue {
  const total = operate('+', machine.rangeOf(lengthOf(machine, first)), machine.rangeOf(more), fact);
  const range = total && meet(anyLength(machine), total);
  return ofLength(machine, range && runInteger(machine.keys.fresh(), range));
}

function isBytes(type: Type): boolean {
  const core = coreType(type);
  if (core.kind === 'basic') return core.category === 'string';
  const element = core.kind === 'slice' ? coreType(core.element) : undefined;
  return element?.kind === 'basic' && element.canonical === BASIC.uint8.canonical;
}

function isWideAndSigned({ bits = 0, whole }: IntegerType): boolean {
  return bits >= 32 && whole.min < 0n;
}
