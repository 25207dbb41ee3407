/** A length of time that is multiplied by another. */
import type { Fact, OpAssignmentFact } from '../../check/facts';
import type { Proposal } from '../../edits/fix';
import { removeSecondUnit } from './fixes/durations';
import { MAX_STEPS } from '../../queries/definitions';
import { durationSourceOf } from './duration-sources';
import { isPlainNumber, measureOf } from '../../queries/durations';
import { operatorOf, wholeValue, withParens } from '../../queries/operands';
import { searchOf } from '../../queries/package-search';
import { excerpt } from '../../queries/phrases';
import type { Span } from '../../syntax/ast';
import { durationText } from '../../values/duration';
import type { RuleContext } from '../rule';

export function checkProduct(product: Fact, context: RuleContext): void {
  if (product.operands.some(isPlainlyCount) || isDividedAgain(product)) return;
  const propose = (): Proposal[] => removeSecondUnit(product, context.analysis);
  reportIfLengths(product.node, product.operands, wholeValue(product), context, propose);
}

/** `timeout *= time.Second`. */
export function checkScaling({ node, left, right }: OpAssignmentFact, context: RuleContext): void {
  if (!isPlainlyCount(right)) reportIfLengths(node, [left, right], undefined, context);
}

/** Nearly every product has such a factor, and then nothing needs to be looked up. */
function isPlainlyCount(factor: Fact): boolean {
  return measureOf(factor, () => undefined, { steps: MAX_STEPS }) === 'count';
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
    const { measure, origin } = occurrence ? durationSourceOf(occurrence, search) : { measure: undefined };
    if (measure !== 'length') return;
    if (origin)
      cause = ` ${excerpt(analysis, factor.node)} gets its unit from ${excerpt(origin.site.facts, origin.fact.node)}.`;
  }
  const [left, right] = factors.map(({ node }) => excerpt(analysis, node));
  const result = value === undefined ? 'far too long' : durationText(value);
  context.report(at, `${left} and ${right} both have a unit, so their product is ${result}.${cause}`, propose);
}

/** `a * b / c` scales one duration by the ratio of two others. */
function isDividedAgain(product: Fact): boolean {
  let whole = withParens(product);
  for (let steps = 0; whole.parent && ['*', '/'].includes(operatorOf(whole.parent) ?? ''); steps++) {
    const divisor = operatorOf(whole.parent) === '/' ? whole.parent.operands[1] : undefined;
    if (steps === MAX_STEPS || (divisor && !isPlainNumber(divisor))) return true;
    whole = withParens(whole.parent);
  }
  return false;
}
