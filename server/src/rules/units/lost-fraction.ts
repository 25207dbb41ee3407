/** `time.Duration(seconds) * time.Second` for a float, and `float64(d / time.Second)`. */
import { mayInvolve } from '../../check/definitions';
import type { Fact } from '../../check/facts';
import { convertedOperand, operatorOf, parentOf, withoutParens, withParens } from '../../check/operands';
import { calleeName } from '../../flow/calls/callees';
import { carriersOf, lengthSourceOf, productAround } from '../../flow/package/durations';
import { searchOf, type CheckedDeclaration, type Occurrence } from '../../flow/package/search';
import { flowOf, unitAt } from '../../flow/package/transfers';
import { hasUnit, isDuration, numberOf } from '../../flow/run/units';
import { unitPromiseOf } from '../../library/promises';
import { excerpt } from '../../queries/phrases';
import { nodeAround } from '../../queries/surroundings';
import { basicOf } from '../../types/underlying';
import { durationText } from '../../values/duration';
import { MILLISECONDS, NANOSECONDS, SECONDS } from '../../values/scales';
import type { Report, Rule, RuleContext } from '../rule';
import { divideAsFloats, multiplyAsFloats } from './fixes/keep-fraction';

/** A factor or a term from here on makes a number large beside its fraction. */
const MANY_UNITS = 5;

export const lostFraction: Rule = {
  code: 'lost-fraction',
  severity: 'warning',
  title: 'A duration loses its fraction before it is scaled, or before it becomes a float.',
  expressions: {
    Call(fact, context) {
      const operand = fact.value ? undefined : convertedOperand(fact);
      if (operand && isFloat(operand) && isDuration(fact.type)) checkTruncation(fact, withoutParens(operand), context);
    },
    Binary(fact, context) {
      if (fact.node.operator === '/' && !fact.value && !isFloat(fact)) checkQuotient(fact, context);
    },
  },
};

function isFloat({ type }: Fact): boolean {
  return basicOf(type)?.category === 'float';
}

/** Part of a second is missed, and part of a millisecond seldom. `unit` is undefined where it is no constant. */
function gradeOf(unit: number | undefined): Pick<Report, 'severity'> {
  return unit !== undefined && unit < SECONDS.size ? { severity: 'info' } : {};
}

/** Nobody misses part of a microsecond, and `seconds * 1000` is rounded to milliseconds on purpose. */
function isChosenPrecision(unit: number | undefined, isComputed: boolean): boolean {
  return unit !== undefined && unit < (isComputed ? SECONDS : MILLISECONDS).size;
}

function checkTruncation(conversion: Fact, number: Fact, context: RuleContext): void {
  // A float that was made from a duration counts nanoseconds, or is cut to whole units on purpose.
  if (mayInvolve(number, ({ type }) => isDuration(type))) return;
  const { analysis } = context;
  const start = searchOf(analysis).occurrenceOf(conversion);
  const unit = start && lengthBeside(start);
  if (!unit || flowOf(start.site).isWhole(number) || isSplit(conversion, number)) return;
  const size = numberOf(unit);
  if (isChosenPrecision(size, number.node.kind === 'Binary' || unitAt(start)?.isRescaled === true)) return;
  const example = size === undefined ? '0.5 gives 0' : `0.5 gives 0, not ${durationText(BigInt(size) / 2n)}`;
  context.report(
    conversion.node,
    `${excerpt(analysis, number.node)} loses its fraction before it is multiplied by ${excerpt(analysis, unit.node)}: ${example}.`,
    () => [multiplyAsFloats(conversion)],
    isManyUnits(number) || !flowOf(start.site).hasFraction(number) ? { severity: 'info' } : gradeOf(size),
  );
}

/** Of `120 * rand.Float64()` or `timeout + 5`, the fraction is a small part. */
function isManyUnits(number: Fact): boolean {
  const grows = operatorOf(number) === '*' || operatorOf(number) === '+';
  return grows && number.operands.some((operand) => (numberOf(operand) ?? 0) >= MANY_UNITS);
}

/** The duration that a conversion is multiplied by at once, or the unit that it gets later. */
function lengthBeside(start: Occurrence): Fact | undefined {
  const { fact, site } = start;
  const scaled = site.opAssignments.find(({ node, right }) => right === withParens(fact) && node.operator === '*');
  const isLength = (factor: Fact): boolean =>
    factor.value
      ? hasUnit(factor)
      : !convertedOperand(withoutParens(factor)) && unitAt({ fact: factor, site })?.scale === NANOSECONDS;
  const beside = scaled?.left ?? productAround(fact).factors.find(isLength);
  return beside ?? [...carriersOf(start)].flatMap((carrier) => productAround(carrier).factors).find(hasUnit);
}

/** The fraction is dealt with beside it, as in `time.Duration(s)*time.Second + time.Duration(frac(s)*1e9)`. */
function isSplit(conversion: Fact, { entity }: Fact): boolean {
  const sum = parentOf(productAround(conversion).whole);
  if (!entity || !sum || operatorOf(sum) !== '+') return false;
  return sum.operands.every((term) => mayInvolve(term, (part) => part.entity === entity));
}

function checkQuotient(quotient: Fact, context: RuleContext): void {
  const outer = parentOf(quotient);
  if (outer && !(convertedOperand(outer) && isFloat(outer))) return;
  const [dividend, divisor] = quotient.operands.map(withoutParens);
  const size = numberOf(divisor);
  if (isChosenPrecision(size, false) || !mayInvolve(dividend, ({ type }) => isDuration(type))) return;
  const { analysis } = context;
  const search = searchOf(analysis);
  const site = search.occurrenceOf(quotient)?.site;
  if (!site?.expressions.some((fact) => convertedOperand(fact) && isFloat(fact))) return;
  if (unitAt({ fact: dividend, site })?.scale !== NANOSECONDS || unitPromiseOf(calleeName(dividend))?.rounds) return;
  if (size === undefined && !lengthSourceOf({ fact: divisor, site }, search)) return;

  // A quotient that is also used as it is was meant to be whole, and so was one whose remainder is used.
  const flow = flowOf(site);
  const number = flow.numberAt(quotient);
  const reads = number ? flow.expressionsWith(number).filter(({ entity }) => entity) : [];
  const conversion = outer ?? (reads.length === 1 ? parentOf(reads[0]) : undefined);
  if (!conversion || !convertedOperand(conversion) || !isFloat(conversion)) return;
  const isDivisor = (fact: Fact): boolean =>
    size ? numberOf(fact) === size : !!flow.numberAt(fact)?.is(flow.numberAt(divisor));
  if (site.expressions.some((fact) => operatorOf(fact) === '%' && isDivisor(fact.operands[1]))) return;
  // An exponent counts whole steps.
  const use = parentOf(conversion);
  const { rounds, keepsWhole } = unitPromiseOf(calleeName(use)) ?? {};
  if (keepsWhole || rounds === 'down' || isChosenPrecision(size, operatorOf(use) === '/')) return;

  const example = size === undefined ? '' : `: ${durationText((BigInt(size) * 3n) / 2n)} gives 1, not 1.5`;
  context.report(
    conversion.node,
    `${excerpt(analysis, quotient.node)} is an integer division, so the fraction is gone before it becomes a float${example}.`,
    () => [outer && divideAsFloats(conversion, dividend, divisor)],
    needsFraction(conversion, site) ? gradeOf(size) : { severity: 'info' },
  );
}

/**
 * A count of whole seconds is a fair thing to store or to print. As a factor or a divisor it skews a result and may be 0,
 * and a function that returns a float promises the fraction.
 */
function needsFraction(conversion: Fact, site: CheckedDeclaration): boolean {
  const isNeeded = ({ node, parent }: Fact): boolean =>
    parent ? operatorOf(parent) === '*' || operatorOf(parent) === '/' : nodeAround(node, site.facts)?.kind === 'Return';
  const flow = flowOf(site);
  return site.expressions.some((fact) => flow.isSame(fact, conversion) && isNeeded(fact));
}
