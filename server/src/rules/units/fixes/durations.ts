/** Remedies for a `time.Duration` with no unit, a fraction of a unit, or two units. */
import type { Fact } from '../../../check/facts';
import {
  convertedOperand,
  operatorOf,
  parentOf,
  partsOf,
  wholeValue,
  withoutParens,
  withParens,
} from '../../../check/operands';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { integerLiteral } from '../../../edits/versions';
import { calleeName, calleeOf } from '../../../flow/calls/callees';
import type { Unit } from '../../../flow/domain/units';
import { isDuration } from '../../../flow/run/units';
import { isUnit, TIME_CONSTANTS } from '../../../queries/durations';
import { excerpt } from '../../../queries/phrases';
import { BASIC, isUntyped } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { basicOf } from '../../../types/underlying';
import { arithmetic } from '../../../values/arithmetic';
import { durationText } from '../../../values/duration';
import { DAYS, MILLISECONDS, NANOSECONDS, SECONDS, type Scale } from '../../../values/scales';
import { integer, type Value } from '../../../values/value';
import type { Analysis } from '../../../workspace/analysis';
import { isReplaceable, operationAround, reasonOf, type Misfit } from '../../fit/fixes/misfit';

/** A multiple of this is more often meant as milliseconds than as seconds. */
const ROUND_MILLISECONDS = 50n;

/** A product that is to be written in a smaller unit. */
interface Meant {
  readonly whole: Fact;
  /** What the fraction is of. */
  readonly unit: Value;
  /** False where the unit is a guess. */
  readonly isWritten: boolean;
  /** The `time.Duration(n)` of `time.Duration(n) * 0.5 * time.Second`. */
  readonly count?: Fact;
}

/** `time.Sleep(5)` to `time.Sleep(5 * time.Second)`, with the likeliest unit first. */
export function addUnit(fact: Fact, count: bigint, { basis, scale }: Unit): Proposal[] {
  const isTold = basis === 'name' && scale.dimension === 'time';
  const units = new Set([isTold ? scale : likeliestUnit(fact, count), SECONDS, MILLISECONDS, NANOSECONDS]);
  // `time.Duration(5)` needs no conversion once it has a unit.
  const number = convertedOperand(fact);
  const factor = number?.value && isUntyped(number.type) ? number : fact;
  return [...units].map((unit, index) => ({
    title: `Multiply by ${unitText(unit)}, which gives ${durationText(count * BigInt(unit.size))}`,
    preferred: isTold && index === 0,
    write: (draft) => draft.replace(fact.node, `${draft.operand(factor.node, '*')} * ${unitCode(unit, fact, draft)}`),
  }));
}

/** `time.Duration(timeoutSeconds)` to `time.Duration(timeoutSeconds) * time.Second`. A float keeps its fraction. */
export function addNamedUnit(conversion: Fact, unit: Scale): Proposal {
  const isFloat = basicOf(conversion.operands[1].type)?.category === 'float';
  let count = conversion;
  for (let operand; (operand = convertedOperand(count));) count = withoutParens(operand);
  if (calleeName(count)?.startsWith('time.Duration.')) {
    const [duration] = calleeOf(count).operands;
    return {
      title: 'Use the duration itself, which has its unit',
      preferred: true,
      write: (draft) => draft.replace(conversion.node, draft.text(withoutParens(duration).node)),
    };
  }
  return {
    title: `Multiply by ${unitText(unit)}`,
    preferred: true,
    write(draft) {
      const code = unitCode(unit, conversion, draft);
      draft.replace(
        conversion.node,
        isFloat ? scaledAsFloat(conversion, code, draft) : `${draft.text(conversion.node)} * ${code}`,
      );
    },
  };
}

/** `time.Duration(x * float64(unit))` for the conversion `time.Duration(x)` of a float. */
export function scaledAsFloat({ node, operands: [type, operand] }: Fact, unit: string, draft: Draft): string {
  const float64 = draft.type(BASIC.float64, node);
  const { node: number } = withoutParens(operand);
  const factor = identical(operand.type, BASIC.float64)
    ? draft.operand(number, '*')
    : `${float64}(${draft.text(number)})`;
  return `${draft.text(type.node)}(${factor} * ${float64}(${unit}))`;
}

export function unitText(unit: Scale): string {
  return unit === DAYS ? '24 * time.Hour' : `time.${TIME_CONSTANTS.get(unit) ?? ''}`;
}

export function unitCode(unit: Scale, { node }: Fact, draft: Draft): string {
  const member = draft.member('time', TIME_CONSTANTS.get(unit) ?? 'Hour', node);
  return unit === DAYS ? `24 * ${member}` : member;
}

function likeliestUnit(fact: Fact, count: bigint): Scale {
  const parts = partsOf(fact);
  const countsSeconds =
    count % 1000n !== 0n && (count % 3600n === 0n || parts.some((part) => wholeValue(part) === 60n));
  return count % ROUND_MILLISECONDS === 0n && !countsSeconds ? MILLISECONDS : SECONDS;
}

/** `0.5 * time.Second` to `500 * time.Millisecond`. */
export function wholeDuration(misfit: Misfit): Proposal | undefined {
  const meant = isDuration(misfit.type) && isReplaceable(misfit) ? durationMeant(misfit) : undefined;
  const product = meant && arithmetic('*', misfit.value, meant.unit);
  const nanoseconds = typeof product === 'object' ? wholeValue({ value: product }) : undefined;
  const unit = [...TIME_CONSTANTS].find(([{ size }]) => nanoseconds !== undefined && nanoseconds % BigInt(size) === 0n);
  if (!meant || !unit || nanoseconds === undefined) return undefined;

  const [name, size] = [unit[1], BigInt(unit[0].size)];
  const factor = nanoseconds === size ? '' : `${integerLiteral(nanoseconds / size, misfit.analysis)} * `;
  const { whole, count } = meant;
  return {
    title: `Write ${factor}time.${name}, which is ${durationText(nanoseconds)}`,
    preferred: meant.isWritten,
    write(draft) {
      const times = count ? `${draft.operand(count.node, '*')} * ` : '';
      draft.replace(whole.node, times + factor + draft.member('time', name, whole.node));
    },
  };
}

/** A fraction with no unit is taken as seconds. */
function durationMeant(misfit: Misfit): Meant | undefined {
  const isConverted = reasonOf(misfit)?.kind === 'conversion';
  const factor = withParens((isConverted && parentOf(misfit.fact)) || misfit.fact);
  const product = factor.parent;
  const operator = operatorOf(product) ?? operationAround(misfit)?.operator;
  if (operator !== '*' && operator !== '/' && operator !== '%')
    return { whole: factor, unit: integer(BigInt(SECONDS.size)), isWritten: false };
  const other = product?.operands.find((operand) => operand !== factor);
  if (operator !== '*' || !product || !other) return undefined;
  if (other.value && isMadeOfUnits(other)) return { whole: product, unit: other.value, isWritten: true };
  const outer = parentOf(product);
  const unit = operatorOf(outer) === '*' ? outer?.operands[1] : undefined;
  return outer && unit?.value && isUnit(unit)
    ? { whole: outer, unit: unit.value, isWritten: true, count: other }
    : undefined;
}

/** A constant of the user's own must stay in place, so it is left to the remedies that scale it. */
function isMadeOfUnits(fact: Fact): boolean {
  const names = partsOf(fact).filter(({ entity }) => entity?.kind === 'constant');
  return names.length > 0 && names.every(isUnit);
}

/** `timeout * time.Second` to `timeout`, where both factors have a unit. */
export function removeSecondUnit(product: Fact, analysis: Analysis): Proposal[] {
  const [left, right] = product.operands;
  return [
    [left, right],
    [right, left],
  ]
    .filter(([, dropped]) => isUnit(dropped))
    .map(([kept, dropped]) => {
      const length = wholeValue(kept);
      const result = length === undefined ? '' : `, which leaves ${durationText(length)}`;
      return {
        title: `Remove the unit ${excerpt(analysis, dropped.node)}${result}`,
        // Between two units, nothing says which was meant.
        preferred: !partsOf(kept).some(isUnit),
        write: (draft) => draft.replace(product.node, draft.text(withoutParens(kept).node)),
      };
    });
}
