/** Remedies for a fraction where an integer is needed. */
import { operatorOf, parentOf, wholeValue } from '../../../check/operands';
import { boundsOf, holdsRange, scaled } from '../../../edits/bounds';
import type { Proposal } from '../../../edits/fix';
import { integerLiteral } from '../../../edits/versions';
import { isDuration } from '../../../flow/run/units';
import { agreedType } from '../../../queries/portability';
import { BASIC } from '../../../types/basic';
import { basicOf } from '../../../types/underlying';
import { displayInteger } from '../../../values/display';
import { durationText } from '../../../values/duration';
import type { FloatValue } from '../../../values/value';
import { calculationOf } from './calculation';
import { conversionCode } from './convert';
import {
  destinationOf,
  hasOwnNames,
  isReplaceable,
  needsOtherType,
  operationOf,
  otherOperandOf,
  type Misfit,
} from './misfit';

/** A ratio of larger numbers is harder to read than the decimal, and soon overflows. */
const LARGEST_TERM = 100n;

/** `n * 1.5` to `n * 3 / 2`, or to `int32(int64(n) * 3 / 2)` where the product may not fit. */
export function scaleInIntegers(misfit: Misfit): Proposal | undefined {
  const { operation, other } = operationOf(misfit) ?? {};
  const { numerator, denominator } = fractionOf(misfit) ?? {};
  if (!operation || operatorOf(operation) !== '*' || !other || !numerator || !denominator) return undefined;
  if (numerator < 0n || numerator > LARGEST_TERM || denominator > LARGEST_TERM) return undefined;
  if (!isReplaceable(misfit) || hasOwnNames(misfit.fact) || needsOtherType(misfit)) return undefined;
  // Where a step before or after it needs the fraction, the truncation would spoil the result.
  const { whole, typed, wanted } = calculationOf(misfit, 'float') ?? {};
  if (whole !== operation || typed?.[0] !== other || (wanted && basicOf(wanted)?.category === 'float'))
    return undefined;
  const product = scaled(boundsOf(misfit.analysis, other), numerator);
  const isInPlace = numerator === 1n || holdsRange(misfit.type, product);
  const type = agreedType(misfit.analysis, other);
  if (!type || !(isInPlace || holdsRange(BASIC.int64, product))) return undefined;
  const scaling = `${numerator === 1n ? '' : `* ${numerator} `}/ ${denominator}`;
  return {
    title: `Scale by ${numerator}/${denominator} in integers, which ${constantResult(misfit) ?? 'truncates the result'}`,
    write(draft) {
      const code = isInPlace
        ? `${draft.operand(other.node, '*')} ${scaling}`
        : `${draft.type(type, other.node)}(${conversionCode(draft, BASIC.int64, other.node)} ${scaling})`;
      draft.replace(operation.node, code);
    },
  };
}

/** `int(2.5)` to `int(2)`. */
export function dropFraction(misfit: Misfit): Proposal | undefined {
  const fraction = fractionOf(misfit);
  if (!fraction || !destinationOf(misfit) || otherOperandOf(misfit) || !isReplaceable(misfit)) return undefined;
  // A literal would not track the named constants, and a fraction of a duration does not mean nanoseconds.
  if (hasOwnNames(misfit.fact) || isDuration(misfit.type)) return undefined;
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
