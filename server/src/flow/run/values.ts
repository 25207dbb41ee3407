/** Run values that come from constants and types, and what becomes of a value that is assigned. */
import type { Fact } from '../../check/facts';
import { BASIC, UNTYPED } from '../../types/basic';
import type { Sizes } from '../../types/sizes';
import { coreType } from '../../types/type-sets';
import type { Type } from '../../types/types';
import { underlying } from '../../types/underlying';
import { toFloat, toInteger } from '../../values/conversions';
import { numberOfFloat } from '../../values/rounding';
import { isNumeric } from '../../values/value';
import { cause } from '../domain/causes';
import { exactly } from '../domain/floats';
import type { Machine } from './machine';
import { NO_NARROWINGS } from '../domain/narrowings';
import { finalType, floatWidthOf, integerTypeOf } from '../domain/number-types';
import { between } from '../domain/ranges';
import type { Cause, FloatRange, Range } from '../results';
import { isInteger, runInteger, runValue, type RunInteger, type RunValue } from '../domain/run-values';

/** No machine has more memory, and on a 32-bit one half of it is taken. */
const TRUSTED_LENGTH = { 32: 1n << 30n, 64: 1n << 48n } as const;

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
  return range
    ? runInteger(machine.keys.of(range.min), range)
    : runValue(machine.keys.fresh(), { floats: constantFloats(fact) });
}

export function single(machine: Machine, n: bigint, why: Cause): RunInteger {
  return runInteger(machine.keys.of(n), between(n, n, why));
}

/** A boolean, or an interface that is sure to be nil or not to be. */
export function truthValue(machine: Machine, outcome: boolean): RunValue {
  const [whenTrue, whenFalse] = outcome ? [NO_NARROWINGS, undefined] : [undefined, NO_NARROWINGS];
  return runValue(machine.keys.fresh(), { truth: { whenTrue, whenFalse } });
}

export function ofLength(machine: Machine, length: RunInteger | undefined): RunValue {
  return runValue(machine.keys.fresh(), { length });
}

/** All that a length can be. */
export function anyLength({ sizes, isTrusting }: Machine, fact?: Fact): Range {
  return between(
    0n,
    isTrusting ? TRUSTED_LENGTH[sizes.wordBits] : sizes.integerRange(BASIC.int).max,
    cause('length', fact),
  );
}

/** The length of a string or a slice. `fact` is what measures it. */
export function lengthOf(machine: Machine, value: RunValue, fact?: Fact): RunInteger {
  return value.length ?? runInteger(machine.keys.derive('len', value.key), anyLength(machine, fact));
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
