/** Where a number gets its unit: from a constant, a name, a conversion or a call. Also whether a float has a fraction. */
import { initializerOf } from '../../check/constants';
import type { Constant } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { unitPromiseOf } from '../../library/promises';
import { scaleInName } from '../../library/words';
import type { Type } from '../../types/types';
import { isNamed } from '../../types/underlying';
import { toFloat } from '../../values/conversions';
import { numberOfFloat } from '../../values/rounding';
import { isSameScale, NANOSECONDS, type Scale } from '../../values/scales';
import { isNumeric } from '../../values/value';
import { spelledName } from '../calls/callees';
import type { EvaluatedCall } from '../calls/calls';
import { ANY_DURATION, shared, unitOfOperation, withUnit, type Quantity, type Unit } from '../domain/units';
import { hasFraction, isWhole, type RunValue } from '../domain/run-values';

/** How many expressions and definitions of a constant are looked at. */
const MAX_PARTS = 64;

export function isDuration(type: Type): boolean {
  return isNamed(type, 'time', 'Duration');
}

/** The unit that a name states. A number of a named type is counted as that type says, whatever it is called. */
export function scaleOfName(name: string | undefined, type: Type): Scale | undefined {
  const isNumber = type.kind === 'basic' && (type.category === 'integer' || type.category === 'float');
  return isNumber && name ? scaleInName(name) : undefined;
}

/** The `limit` of `limit`, `c.limit`, `*limit` and `limit[i]`. */
export function nameRead({ node, operands }: Fact): string | undefined {
  if (node.kind === 'Name') return node.name;
  if (node.kind === 'Selector') return node.member.name;
  const isThrough = node.kind === 'Index' || node.kind === 'Paren' || (node.kind === 'Unary' && node.operator === '*');
  return isThrough && operands.length > 0 ? nameRead(operands[0]) : undefined;
}

/** A value as it is read from a variable, a field or an element. */
export function unitAsRead(value: RunValue, fact: Fact): RunValue {
  if (value.unit === ANY_DURATION) return withUnit(value, enteringAt(fact));
  return withUnit(value, withName(value.unit, nameRead(fact), fact.type));
}

/** Where a name and a value disagree, as after `ms *= 1000`, neither is believed. */
function withName(unit: Unit | undefined, name: string | undefined, type: Type): Unit | undefined {
  const scale = scaleOfName(name, type);
  if (!scale || !name) return unit;
  if (!unit) return { scale, basis: 'name', source: name };
  return isSameScale(unit.scale, scale) ? unit : undefined;
}

function enteringAt(fact: Fact, unit = ANY_DURATION): Unit {
  return unit.basis === 'length' ? unit : { ...unit, entries: [fact, ...(unit.entries ?? [])] };
}

/** The result of the conversion `fact`, with what it keeps of its operand. */
export function unitAsConverted(result: RunValue, operand: RunValue, fact: Fact): RunValue {
  const isFloat = !result.range && result.floats !== undefined;
  if (!result.range && !isFloat) return result;
  const enters = isDuration(fact.type) && !isDuration(fact.operands[1].type);
  const unit = enters ? enteringAt(fact, operand.unit) : operand.unit;
  return isFloat
    ? { ...result, unit, isWhole: isWhole(operand), hasFraction: hasFraction(operand) }
    : withUnit(result, unit);
}

/** The first result of a call, with the unit that the library or the function's name gives it. */
export function unitAsReturned(result: RunValue, { fact, name, args, receiver, resultTypes }: EvaluatedCall): RunValue {
  const [type] = resultTypes;
  const promise = unitPromiseOf(name);
  if (promise?.hasFraction) result = { ...result, hasFraction: true };
  if (name && promise?.gives) {
    const basis = promise.isLength ? 'length' : 'library';
    return withUnit(result, { scale: promise.gives, basis, source: name, isTimestamp: promise.isTimestamp });
  }
  if (promise?.keeps) {
    const given = receiver ? [receiver.value] : args;
    const unit = given.reduce<Unit | undefined>((all, each) => shared(all, each.unit), undefined);
    return {
      ...result,
      unit,
      isWhole: promise.rounds !== undefined || given.every(isWhole),
      hasFraction: !promise.rounds && given.some(hasFraction),
    };
  }
  if (promise?.keepsWhole) return { ...result, isWhole: args.every(isWhole), hasFraction: args.some(hasFraction) };
  if (result.unit === ANY_DURATION) return withUnit(result, enteringAt(fact));
  return withUnit(result, withName(result.unit, spelledName(fact), type));
}

const ofConstants = new WeakMap<Constant, Unit | undefined>();

export function unitOfConstant(fact: Fact, budget = { parts: MAX_PARTS }): Unit | undefined {
  if (budget.parts-- <= 0) return undefined;
  const { node, entity, operands } = fact;
  const quantity = (part: Fact): Quantity => ({ unit: unitOfConstant(part, budget), constant: numberOf(part) });
  let unit: Unit | undefined;
  if (entity?.kind === 'constant') unit = unitOfNamedConstant(entity, budget);
  else if (node.kind === 'Paren' || node.kind === 'Unary') unit = unitOfConstant(operands[0], budget);
  else if (node.kind === 'Call' && operands[0].mode === 'type') unit = unitOfConstant(operands[1], budget);
  else if (node.kind === 'Binary') unit = unitOfOperation(node.operator, quantity(operands[0]), quantity(operands[1]));
  return isDuration(fact.destination?.type ?? fact.type) ? enteringAt(fact, unit) : unit;
}

export function unitOfNamedConstant(constant: Constant, budget = { parts: MAX_PARTS }): Unit | undefined {
  const { name, type, origin } = constant;
  if (!origin) return undefined;
  if (origin.package.path === 'time' && isDuration(type)) {
    return { scale: NANOSECONDS, basis: 'length', source: `time.${name}` };
  }
  // The library's definitions are not there without Go.
  if (origin.package.source.isStandard) return undefined;
  if (ofConstants.has(constant)) return ofConstants.get(constant);
  const definition = initializerOf(constant);
  const own = definition?.value && unitOfConstant(definition, budget);
  // A constant that is called just `MB` or `Seconds` is a factor.
  const isFactor = /^(\p{Lu}?\p{Ll}+|\p{Lu}i?B)$/u.test(name);
  const unit = withName(
    own?.basis === 'type' ? undefined : own && { ...own, entries: undefined },
    isFactor ? undefined : name,
    type,
  );
  if (budget.parts > 0) ofConstants.set(constant, unit);
  return unit;
}

export function numberOf({ value }: Fact): number | undefined {
  if (value?.kind === 'integer') return Number(value.value);
  const real = value && isNumeric(value) ? toFloat(value) : undefined;
  return real && numberOfFloat(real, 64);
}

/** Whether a constant is a length of time, and no mere count. */
export function hasUnit(fact: Fact): boolean {
  return fact.value !== undefined && unitOfConstant(fact)?.basis === 'length';
}
