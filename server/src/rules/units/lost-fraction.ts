/** `time.Duration(seconds) * time.Second` for a float, and `float64(d / time.Second)`. */
import type { Fact } from '../../check/facts';
import { divideAsFloats, multiplyAsFloats } from './fixes/keep-fraction';
import { definitionOf, MAX_STEPS, mayInvolve } from '../../queries/definitions';
import { durationSourceOf } from './duration-sources';
import { isDuration, isUnit, UNITS } from '../../queries/durations';
import { readsOf } from '../../queries/holder-uses';
import { holderOf, qualifiedName } from '../../queries/holders';
import { convertedOperand, operatorOf, parentOf, wholeValue, withoutParens, withParens } from '../../queries/operands';
import { searchOf } from '../../queries/package-search';
import { excerpt } from '../../queries/phrases';
import { transfersIn } from '../../queries/transfers';
import { isWholeNumber } from './whole-floats';
import { basicOf } from '../../types/underlying';
import { durationText } from '../../values/duration';
import type { Rule, RuleContext } from '../rule';

export const lostFraction: Rule = {
  code: 'lost-fraction',
  severity: 'warning',
  title: 'A duration loses its fraction before it is scaled, or before it becomes a float.',
  expressions: {
    Call(fact, context) {
      const operand = fact.value ? undefined : convertedOperand(fact);
      if (!operand) return;
      if (isFloat(operand) && isDuration(fact.type)) checkTruncation(fact, withoutParens(operand), context);
      else if (isFloat(fact) && !isFloat(operand)) checkQuotient(fact, withoutParens(operand), context);
    },
  },
};

function isFloat({ type }: Fact): boolean {
  return basicOf(type)?.category === 'float';
}

function checkTruncation(conversion: Fact, number: Fact, context: RuleContext): void {
  // A float that was made from a duration counts nanoseconds, or is cut to whole units on purpose.
  if (mayInvolve(number, ({ type }) => isDuration(type))) return;
  const { analysis } = context;
  const factors = factorsBeside(conversion, context);
  const search = searchOf(analysis);
  const measures = factors.map((factor) => {
    const occurrence = search.occurrenceOf(factor);
    return occurrence && durationSourceOf(occurrence, search).measure;
  });
  const unit = factors.find((factor, index) => measures[index] === 'length' || (!measures[index] && !factor.value));
  const size = unit && wholeValue(unit);
  if (!unit || isChosenPrecision(size, number.node.kind === 'Binary' || definitionOf(number)?.node.kind === 'Binary'))
    return;
  if (isWholeNumber(number, search) || isSplit(conversion, number)) return;
  const example = size === undefined ? '0.5 gives 0' : `0.5 gives 0, not ${durationText(size / 2n)}`;
  context.report(
    conversion.node,
    `${excerpt(analysis, number.node)} loses its fraction before it is multiplied by ${excerpt(analysis, unit.node)}: ${example}.`,
    () => [multiplyAsFloats(conversion)],
  );
}

/** What a conversion is multiplied by, at once or where the variable that takes it is read. */
function factorsBeside(conversion: Fact, { analysis }: RuleContext): Fact[] {
  let whole = withParens(conversion);
  if (!whole.parent) {
    const search = searchOf(analysis);
    const start = search.occurrenceOf(whole);
    const transfer = start && transfersIn(start.site).from.get(whole)?.[0];
    if (!transfer?.holder.local) return [];
    const reads = readsOf(transfer.holder, search).map(({ fact }) => fact);
    if (transfer.operator) return transfer.operator === '*' ? reads.slice(0, 1) : [];
    whole = reads.find((read) => operatorOf(parentOf(read)) === '*' && parentOf(read)?.operands.some(isUnit)) ?? whole;
  }
  const factors: Fact[] = [];
  for (whole = withParens(whole); whole.parent && operatorOf(whole.parent) === '*' && factors.length < MAX_STEPS;) {
    const [left, right] = whole.parent.operands;
    factors.push(left === whole ? right : left);
    whole = withParens(whole.parent);
  }
  return factors;
}

/** Nobody misses part of a microsecond, and `seconds * 1000` is rounded to milliseconds on purpose. */
function isChosenPrecision(unit: bigint | undefined, isComputed: boolean): boolean {
  return unit !== undefined && (unit < UNITS.Millisecond || (unit < UNITS.Second && isComputed));
}

/** The fraction is dealt with beside it, as in `time.Duration(s)*time.Second + time.Duration(frac(s)*1e9)`. */
function isSplit(conversion: Fact, { entity }: Fact): boolean {
  const product = parentOf(conversion);
  const sum = product && parentOf(product);
  if (!entity || !sum || operatorOf(sum) !== '+') return false;
  return sum.operands.every((term) => mayInvolve(term, (part) => part.entity === entity));
}

function checkQuotient(conversion: Fact, operand: Fact, context: RuleContext): void {
  const quotient = withoutParens(definitionOf(operand) ?? operand);
  if (operatorOf(quotient) !== '/') return;
  const [dividend, divisor] = quotient.operands.map(withoutParens);
  if (!isNanoseconds(dividend) || /^time\.(Round|Truncate)$/.test(qualifiedName(dividend.operands.at(0)))) return;
  const { analysis } = context;
  const search = searchOf(analysis);
  const site = search.occurrenceOf(conversion)?.site;
  if (!site) return;
  const size = wholeValue(divisor);
  const isLength =
    size === undefined
      ? isNanoseconds(divisor) && durationSourceOf({ fact: divisor, site }, search).measure === 'length'
      : size >= UNITS.Millisecond;
  const outer = parentOf(conversion);
  if (!isLength || isChosenPrecision(size, operatorOf(outer) === '/') || roundsDown(outer)) return;

  // A variable that is also used as it is was meant to be whole, and so was a quotient whose remainder is used.
  const holder = quotient === operand ? undefined : holderOf(operand, site.facts.package);
  if (holder && readsOf(holder, search).length > 1) return;
  const text = (fact: Fact): string => excerpt(analysis, fact.node);
  if (site.expressions.some((fact) => operatorOf(fact) === '%' && text(fact.operands[1]) === text(divisor))) return;
  const example = size === undefined ? '' : `: ${durationText((size * 3n) / 2n)} gives 1, not 1.5`;
  context.report(
    conversion.node,
    `${text(quotient)} is an integer division, so the fraction is gone before it becomes a float${example}.`,
    () => [quotient === operand ? divideAsFloats(conversion, dividend, divisor) : undefined],
  );
}

/** `d`, `int64(d)` or `d.Nanoseconds()`. */
function isNanoseconds(fact: Fact): boolean {
  const isCounted = fact.node.kind === 'Call' && qualifiedName(fact.operands[0]) === 'time.Nanoseconds';
  return isCounted || isDuration(fact.type) || isDuration(convertedOperand(fact)?.type ?? fact.type);
}

/** An exponent counts whole steps. */
function roundsDown(call: Fact | undefined): boolean {
  return call?.node.kind === 'Call' && /^math\.(Floor|Trunc|Pow|Exp2)$/.test(qualifiedName(call.operands[0]));
}
