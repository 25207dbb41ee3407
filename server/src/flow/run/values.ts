/** Run values that come from constants and types, and what becomes of a value that is assigned. */
import type { Fact } from '../../check/facts';
import { UNTYPED } from '../../types/basic';
import type { Sizes } from '../../types/sizes';
import { coreType } from '../../types/type-sets';
import type { Type } from '../../types/types';
import { underlying } from '../../types/underlying';
import { toFloat, toInteger } from '../../values/conversions';
import { numberOfFloat } from '../../values/rounding';
import { isNumeric } from '../../values/value';
import { cause, withStanding, type Cause } from '../domain/causes';
import { exactly, type FloatRange } from '../domain/floats';
import { constantForm } from '../domain/forms';
import { NO_KNOWLEDGE } from '../domain/knowledge';
import { finalType, floatWidthOf, integerTypeOf } from '../domain/number-types';
import { FROM_BYTE, FROM_MATCH, NO_ORIGINS, type Origins } from '../domain/origins';
import { between, withCauses, type Range } from '../domain/ranges';
import { isInteger, runInteger, runValue, type RunInteger, type RunValue } from '../domain/run-values';
import { withUnit } from '../domain/units';
import type { Machine } from './machine';
import { unitOfConstant } from './units';

export function constantRange(fact: Fact, sizes: Sizes): Range | undefined {
  const value = fact.converted ?? fact.value;
  const type = finalType(fact);
  const isWhole = type === UNTYPED.int || type === UNTYPED.rune || fact.destination?.reason.kind === 'shift-count';
  if (!value || !isNumeric(value) || (!isWhole && !integerTypeOf(type, sizes))) return undefined;
  const whole = toInteger(value);
  return typeof whole === 'object' ? between(whole.value, whole.value, cause('constant', fact)) : undefined;
}

export function constantFloats(fact: Fact): FloatRange | undefined {
  const value = fact.converted ?? fact.value;
  const width = floatWidthOf(finalType(fact));
  const real = width && value && isNumeric(value) ? toFloat(value) : undefined;
  return width && real && exactly(numberOfFloat(real, width));
}

export function constantValue(machine: Machine, fact: Fact): RunValue {
  const { value } = fact;
  if (value?.kind === 'boolean') return truthValue(machine, value.value);
  if (value?.kind === 'string') return ofLength(machine, single(machine, BigInt(value.bytes.length), cause('length')));
  const range = constantRange(fact, machine.sizes);
  const number = range
    ? single(machine, range.min, range.minCause)
    : runValue(machine.keys.fresh(), { floats: constantFloats(fact) });
  return withUnit(number, unitOfConstant(fact));
}

export function single(machine: Machine, n: bigint, why: Cause): RunInteger {
  return runInteger(
    machine.keys.of(n),
    between(n, n, withStanding(why, 'reached')),
    NO_ORIGINS,
    undefined,
    constantForm(n),
  );
}

/** A boolean, or an interface that is sure to be nil or not to be. */
export function truthValue(machine: Machine, outcome: boolean): RunValue {
  const [whenTrue, whenFalse] = outcome ? [NO_KNOWLEDGE, undefined] : [undefined, NO_KNOWLEDGE];
  return runValue(machine.keys.fresh(), { truth: { whenTrue, whenFalse } });
}

export function ofLength(machine: Machine, length: RunInteger | undefined): RunValue {
  return runValue(machine.keys.fresh(), { length });
}

/** All that a length can be. */
export function anyLength({ keys }: Machine, fact?: Fact): Range {
  return fact ? withCauses(keys.anyLength, cause('length', fact)) : keys.anyLength;
}

/** The length of a string or a slice. `fact` is what measures it. */
export function lengthOf(machine: Machine, value: RunValue, fact?: Fact): RunInteger {
  return value.length ?? machine.keys.lengthOf(value, anyLength(machine, fact));
}

/** The length of a string, a slice, an array or a pointer to an array. An array needs no value. */
export function measure(
  machine: Machine,
  type: Type,
  value: RunValue | undefined,
  fact?: Fact,
): RunInteger | undefined {
  const core = coreType(type);
  const array = core.kind === 'pointer' ? coreType(core.element) : core;
  if (array.kind === 'array') {
    return array.length === undefined ? undefined : single(machine, array.length, cause('length', fact));
  }
  const hasLength = core.kind === 'slice' || (core.kind === 'basic' && core.category === 'string');
  return value && hasLength ? lengthOf(machine, value, fact) : undefined;
}

const LAST_RUNE = 0x10ffffn;

export function anyRune(machine: Machine, why: Cause): RunInteger {
  return runInteger(machine.keys.fresh(), between(0n, LAST_RUNE, why), FROM_BYTE);
}

/** An outside number, or a struct or an array of such numbers. */
export function outsideValue(machine: Machine, type: Type, origins: Origins, fact?: Fact): RunValue {
  const whole = integerTypeOf(type, machine.sizes)?.whole;
  return runValue(machine.keys.fresh(), { range: whole && withCauses(whole, cause('outside', fact)), origins });
}

export function zeroOf(machine: Machine, type: Type): RunValue {
  if (integerTypeOf(type, machine.sizes)) return single(machine, 0n, cause('constant'));
  if (floatWidthOf(type)) return runValue(machine.keys.fresh(), { floats: exactly(0) });
  const base = underlying(type);
  const kind = base.kind === 'basic' ? base.category : base.kind;
  if (kind === 'boolean' || kind === 'interface') return truthValue(machine, false);
  return ofLength(machine, kind === 'string' || kind === 'slice' ? single(machine, 0n, cause('length')) : undefined);
}

/** A value as a variable, a parameter or a result of another type gets it. */
export function assignedAs(machine: Machine, value: RunValue, from: Type, to: Type): RunValue {
  if (from === UNTYPED.nil) return zeroOf(machine, to);
  const [source, target] = [underlying(from).kind, underlying(to).kind];
  if (target === 'interface' && source !== 'interface') {
    return source === 'unknown' || source === 'type-parameter' ? machine.anyOf(to) : truthValue(machine, true);
  }
  if (target === 'unknown' || source === 'unknown') return machine.anyOf(to);
  return ofType(machine, value, to);
}

/** The value, unless it is not of the kind that the type has. */
export function ofType(machine: Machine, value: RunValue, type: Type): RunValue {
  if (isInteger(value) === (integerTypeOf(type, machine.sizes) !== undefined)) return value;
  // A type parameter that stands for more than integers keeps the one that it was given.
  return isInteger(value) && type.kind === 'type-parameter' && coreType(type).kind === 'unknown'
    ? value
    : machine.anyOf(type);
}

/** Text that a pattern has matched, or a slice of such text. */
export function matchedText({ keys }: Machine): RunValue {
  return runValue(keys.fresh(), { origins: FROM_MATCH });
}
