/** Does a whole calculation in a type that holds the constant. */
import { operatorOf, parentOf, wholeValue } from '../../../check/operands';
import { boundsOf, holdsRange, scaled } from '../../../edits/bounds';
import type { Proposal } from '../../../edits/fix';
import { isDuration } from '../../../flow/run/units';
import { excerpt } from '../../../queries/phrases';
import { agreedType, widestRangeOf } from '../../../queries/portability';
import { isArithmetic, isBitOperator, isComparison } from '../../../syntax/operators';
import { BASIC } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { typeText } from '../../../types/type-text';
import type { BasicType, Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import { isPowerOfTwo } from '../../../values/bits';
import { displayValue } from '../../../values/display';
import { platformName } from '../../../workspace/analysis';
import { calculationOf, reduces, writeCalculation, type Calculation } from './calculation';
import { isReachable, losslessType } from './convert';
import { constantResult, fractionOf } from './fractions';
import { holds, isOnFurtherTarget, loopCountedBy, operationAround, otherOperandOf, type Misfit } from './misfit';

/** A `float64` holds every whole number up to this one. */
const LAST_EXACT = 1n << 53n;

/**
 * `n * 1.5` to `float64(n) * 1.5` if the context takes a float, or to `int(float64(n) * 1.5)` if it needs an integer.
 */
export function computeInFloat(misfit: Misfit): Proposal[] {
  const operator = operationAround(misfit)?.operator;
  const other = otherOperandOf(misfit);
  // An integer never equals a fraction, in whichever type they are compared.
  const isUseful = isArithmetic(operator) || (isComparison(operator) && operator !== '==' && operator !== '!=');
  // A fraction that is added to or compared with a duration does not mean nanoseconds.
  if (isDuration(misfit.type) && operator !== '*' && operator !== '/') return [];
  const calculation = isUseful && fractionOf(misfit) ? calculationOf(misfit, 'float') : undefined;
  if (!calculation || !other) return [];
  const kept = `keeps the value ${displayValue(misfit.value)}`;
  const { whole, typed, wanted = typed.find(({ type }) => isFloat(type))?.type } = calculation;
  const inFloat = (title: string, result: Type, preferred: boolean): Proposal => ({
    title,
    preferred,
    write: (draft) => writeCalculation(draft, calculation, BASIC.float64, result),
  });
  if (isComparison(operatorOf(whole))) return [inFloat(`Compare in float64, which ${kept}`, BASIC.float64, true)];
  if (wanted && isFloat(wanted)) return [inFloat(`Compute in float64, which ${kept}`, wanted, true)];

  const result = wanted ?? agreedType(misfit.analysis, other);
  const loss = isExactInFloat(misfit, calculation)
    ? 'truncates the result'
    : 'rounds to 16 digits and truncates the result';
  // Adding a fraction only to cut it off again is no use.
  const truncated =
    result && (operator === '*' || operator === '/' || operatorOf(whole) === '*')
      ? [
          inFloat(
            `Compute in float64, which ${constantResult(misfit) ?? loss}`,
            result,
            wanted !== undefined || misfit.type.kind !== 'basic',
          ),
        ]
      : [];
  if (wanted || misfit.type.kind !== 'basic') return truncated;
  return [inFloat(`Compute in float64, which ${kept} and gives a float64`, BASIC.float64, false), ...truncated];
}

/** Whether `n * 0.75` or `n / 0.5` loses nothing in floats before it is truncated. */
function isExactInFloat(misfit: Misfit, { whole, typed, statement }: Calculation): boolean {
  const fraction = fractionOf(misfit);
  const isOneStep = statement !== undefined || whole === parentOf(misfit.fact);
  if (!fraction || !isPowerOfTwo(fraction.denominator) || typed.length !== 1 || !isOneStep) return false;
  const product = scaled(boundsOf(misfit.analysis, typed[0]), fraction.numerator * fraction.denominator);
  return product !== undefined && -LAST_EXACT <= product.min && product.max <= LAST_EXACT;
}

/** `int(b * 1000)` to `int(b) * 1000`, and `n % (1 << 32)` to `int(int64(n) % (1 << 32))`. */
export function computeInWider(misfit: Misfit): Proposal[] {
  const { value, basic, analysis, facts } = misfit;
  const other = otherOperandOf(misfit);
  const calculation = basic.category === 'integer' && !isFutile(misfit) ? calculationOf(misfit, 'integer') : undefined;
  const type = calculation && other && widerType(misfit, calculation);
  if (!calculation || !other || !type) return [];
  const { whole, wanted } = calculation;
  const title = (chosen: Type, verb = 'Compute'): string =>
    `${verb} in ${typeText(chosen, facts.package)}, which holds ${displayValue(value)}`;
  const inType = (text: string, chosen: Type, result: Type, preferred: boolean): Proposal[] => [
    { title: text, preferred, write: (draft) => writeCalculation(draft, calculation, chosen, result) },
  ];
  if (isComparison(operatorOf(whole))) return inType(title(type, 'Compare'), type, type, true);
  const isWideEnough = (chosen: Type): boolean =>
    identical(chosen, type) ||
    (!reduces(calculation) &&
      holdsRange(chosen, constantRange(misfit)) &&
      holdsRange(chosen, widestRangeOf(other.type)));
  if (wanted && isWideEnough(wanted)) return inType(title(wanted), wanted, wanted, true);

  const result = wanted ?? agreedType(analysis, other);
  // Converting back cuts off the high bits. Offer it only if another target holds the constant, a later step reduces
  // it, or the result has another type.
  const cut =
    result && (isOnFurtherTarget(misfit) || reduces(calculation) || !identical(result, misfit.type))
      ? inType(`${title(type)}, and convert the result to ${typeText(result, facts.package)}`, type, result, false)
      : [];
  return wanted ? cut : [...inType(title(type), type, type, false), ...cut];
}

/** `uint64(st.Rdev) & mask`, where the other operand is narrower on the further target than where the line builds. */
export function computeAsOnPrimary(misfit: Misfit): Proposal | undefined {
  const { analysis, facts } = misfit;
  const other = otherOperandOf(misfit);
  const type = other && analysis.primary.facts.factOf(other.node)?.type;
  const basic = type && basicOf(type);
  if (!other || !basic || basic.canonical === misfit.basic.canonical) return undefined;
  const calculation = loopCountedBy(misfit) ? undefined : calculationOf(misfit, 'integer');
  if (!calculation) return undefined;
  const place = platformName(analysis.primary.platform);
  return {
    title: `Convert ${excerpt(facts, other.node)} to ${typeText(type, facts.package)}, its type on ${place}`,
    preferred: holdsRange(type, widestRangeOf(other.type)),
    write: (draft) => writeCalculation(draft, calculation, type, calculation.wanted),
  };
}

/** Whether a wider type would compile and mend nothing. */
function isFutile(misfit: Misfit): boolean {
  const { value, facts } = misfit;
  const operator = operationAround(misfit)?.operator;
  // A negative mask needs its bits reinterpreted, not a signed operand.
  if (!isComparison(operator)) return isBitOperator(operator) && !holds(BASIC.uint64, value, facts);
  // The loop's counter would still wrap before it reaches the constant.
  if (loopCountedBy(misfit)) return true;
  const grows = ['*', '+', '<<'].includes(operatorOf(otherOperandOf(misfit)) ?? '');
  // If the operand's type cannot reach the constant on any target, a conversion would only hide a pointless comparison.
  return !isReachable(misfit) && !grows;
}

/** `int` only where the result fits it on every target, and else a type of 64 bits. */
function widerType(misfit: Misfit, { whole, typed, statement }: Calculation): BasicType | undefined {
  const type = losslessType(misfit, typed);
  if (type !== BASIC.int) return type;
  const operator = operationAround(misfit)?.operator;
  const isOneStep = typed.length === 1 && (statement !== undefined || whole === parentOf(misfit.fact));
  // For other operators than `*`, require room for twice the constant, which is enough for a sum.
  const reach = operator === '*' ? boundsOf(misfit.analysis, typed[0]) : { min: -2n, max: 2n };
  return isOneStep && holdsRange(type, scaled(reach, wholeValue(misfit) ?? 0n)) ? type : BASIC.int64;
}

function constantRange(misfit: Misfit): { min: bigint; max: bigint } | undefined {
  const value = wholeValue(misfit);
  return value === undefined ? undefined : { min: value, max: value };
}

function isFloat(type: Type): boolean {
  return basicOf(type)?.category === 'float';
}
