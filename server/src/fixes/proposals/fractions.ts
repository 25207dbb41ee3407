/** Remedies for a fraction where an integer is needed. */
import { BASIC } from '../../types/basic';
import { basicOf } from '../../types/underlying';
import { displayInteger, displayValue } from '../../values/display';
import { durationText } from '../../values/duration';
import type { FloatValue } from '../../values/value';
import type { Proposal } from '../fix';
import { integerLiteral } from '../literals';
import { wantedType } from '../../queries/destination';
import { isDuration } from '../../queries/durations';
import { operatorOf, parentOf, wholeValue } from '../../queries/operands';
import { isComparison } from '../../syntax/operators';
import { writeConversion } from './convert';
import {
  isReplaceable,
  needsOtherType,
  operationAround,
  operationOf,
  otherOperandOf,
  destinationOf,
  type Misfit,
} from './misfit';

/** A ratio of larger numbers is harder to read than the decimal, and soon overflows. */
const LARGEST_TERM = 100n;

/** `n > 1.5` to `float64(n) > 1.5`. */
export function compareInFloat(misfit: Misfit): Proposal | undefined {
  const other = otherOperandOf(misfit);
  if (!other || misfit.implicitRow || !fractionOf(misfit) || !isComparison(operationAround(misfit)?.operator))
    return undefined;
  return {
    title: `Compare in float64, which keeps the value ${displayValue(misfit.value)}`,
    write: (draft) => writeConversion(draft, other.node, BASIC.float64),
  };
}

/** `n * 1.5` to `n * 3 / 2`. */
export function scaleInIntegers(misfit: Misfit): Proposal | undefined {
  const { operation, other } = operationOf(misfit) ?? {};
  const { numerator, denominator } = fractionOf(misfit) ?? {};
  if (!operation || operatorOf(operation) !== '*' || !other || !numerator || !denominator || !isReplaceable(misfit))
    return undefined;
  if (numerator < 0n || numerator > LARGEST_TERM || denominator > LARGEST_TERM) return undefined;
  // Where a float is wanted, or another factor follows, the truncation would spoil the result.
  const wanted = wantedType(operation, misfit.facts);
  if ((wanted && basicOf(wanted)?.category === 'float') || operatorOf(parentOf(operation)) === '*') return undefined;
  if (needsOtherType(misfit)) return undefined;
  const scaling = `${numerator === 1n ? '' : `* ${numerator} `}/ ${denominator}`;
  return {
    title: `Scale by ${numerator}/${denominator} in integers, which ${constantResult(misfit) ?? 'truncates the result'}`,
    write: (draft) => draft.replace(operation.node, `${draft.operand(other.node, '*')} ${scaling}`),
  };
}

/** `int(2.5)` to `int(2)`. */
export function dropFraction(misfit: Misfit): Proposal | undefined {
  const fraction = fractionOf(misfit);
  if (!fraction || !destinationOf(misfit) || otherOperandOf(misfit) || !isReplaceable(misfit)) return undefined;
  const whole = fraction.numerator / fraction.denominator;
  if (whole === 0n) return undefined;
  return {
    title: `Drop the fraction, which gives ${displayInteger(whole)}`,
    write: (draft) => draft.replace(misfit.fact.node, integerLiteral(whole, misfit.analysis)),
  };
}

export function fractionOf({ value, basic }: Misfit): FloatValue | undefined {
  return value.kind === 'float' && !value.rounded && basic.category === 'integer' ? value : undefined;
}

/** `gives 1.5s`, where the fraction multiplies a constant and that is the whole calculation. */
export function constantResult(misfit: Misfit): string | undefined {
  const { operation, other } = operationOf(misfit) ?? {};
  const factor = other && wholeValue(other);
  const fraction = fractionOf(misfit);
  if (
    !operation ||
    operatorOf(operation) !== '*' ||
    operatorOf(parentOf(operation)) ||
    factor === undefined ||
    !fraction
  )
    return undefined;
  const result = (factor * fraction.numerator) / fraction.denominator;
  return `gives ${isDuration(misfit.type) ? durationText(result) : displayInteger(result)}`;
}
