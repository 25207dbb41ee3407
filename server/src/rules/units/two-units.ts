/** A length of time that is multiplied by another. */
import type { Fact, OpAssignmentFact } from '../../check/facts';
import { convertedOperand, operatorOf, parentOf, wholeValue, withoutParens } from '../../check/operands';
import type { Proposal } from '../../edits/fix';
import { lengthSourceOf, productAround } from '../../flow/package/durations';
import { searchOf } from '../../flow/package/search';
import { unitAt } from '../../flow/package/transfers';
import { hasUnit, isDuration } from '../../flow/run/units';
import { excerpt, shortSymbol } from '../../queries/phrases';
import type { Span } from '../../syntax/ast';
import { durationText } from '../../values/duration';
import type { RuleContext } from '../rule';
import { removeSecondUnit } from './fixes/durations';

export function checkProduct(product: Fact, context: RuleContext): void {
  if (product.operands.some(isPlainlyCount) || isDividedAgain(product)) return;
  const propose = (): Proposal[] => removeSecondUnit(product, context.analysis);
  reportIfLengths(product.node, product.operands, wholeValue(product), context, propose);
}

/** `timeout *= time.Second`. */
export function checkScaling({ node, left, right }: OpAssignmentFact, context: RuleContext): void {
  if (!isPlainlyCount(right)) reportIfLengths(node, [left, right], undefined, context);
}

/** Nearly every product has such a factor, and then no flow is needed. A factor of `time.Nanosecond` changes nothing. */
function isPlainlyCount(factor: Fact): boolean {
  if (factor.value) return !hasUnit(factor) || wholeValue(factor) === 1n;
  const converted = convertedOperand(withoutParens(factor));
  return converted !== undefined && !isDuration(converted.type);
}

function reportIfLengths(
  at: Span,
  factors: readonly Fact[],
  value: bigint | undefined,
  context: RuleContext,
  propose?: () => Proposal[],
): void {
  const { analysis } = context;
  const search = searchOf(analysis);
  let cause = '';
  for (const factor of factors.toReversed()) {
    const occurrence = search.occurrenceOf(factor);
    const source = occurrence && lengthSourceOf(occurrence, search);
    if (!source) return;
    const unit = unitAt(occurrence);
    const maker =
      source.fact !== factor
        ? excerpt(source.site.facts, source.fact.node)
        : unit?.basis === 'length' && factor.entity?.kind === 'variable' && shortSymbol(unit.source);
    if (maker) cause = ` ${excerpt(analysis, factor.node)} gets its unit from ${maker}.`;
  }
  const [left, right] = factors.map(({ node }) => excerpt(analysis, node));
  const result = value === undefined ? 'far too long' : durationText(value);
  context.report(at, `${left} and ${right} both have a unit, so their product is ${result}.${cause}`, propose);
}

/** `a * b / c` scales one duration by the ratio of two others. */
function isDividedAgain(product: Fact): boolean {
  const quotient = parentOf(productAround(product).whole);
  if (!quotient || operatorOf(quotient) !== '/') return false;
  const [, divisor] = quotient.operands;
  return !divisor.value || hasUnit(divisor);
}
