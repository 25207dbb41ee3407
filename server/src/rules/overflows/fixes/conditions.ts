/** Rewrites a condition that always has the same outcome. */
import type { Fact } from '../../../check/facts';
import type { Proposal } from '../../../edits/fix';
import { comparisonWithConstant, type Comparison } from '../../../queries/comparisons';
import { mayHaveEffects, operatorOf, wholeValue, withoutParens, withParens } from '../../../check/operands';
import { excerpt } from '../../../queries/phrases';
import type { Analysis } from '../../../workspace/analysis';

/** `a-b < 0` to `a < b`. */
export function compareOperands(
  { fact, subject, operator, bound }: Comparison,
  analysis: Analysis,
): Proposal | undefined {
  const difference = withoutParens(subject);
  if (operatorOf(difference) !== '-' || wholeValue(bound) !== 0n) return undefined;
  const [left, right] = difference.operands.map(({ node }) => node);
  return {
    title: `Compare without subtracting: ${excerpt(analysis, left)} ${operator} ${excerpt(analysis, right)}`,
    write: (draft) => draft.replace(fact.node, `${draft.text(left)} ${operator} ${draft.text(right)}`),
  };
}

/** `u < 0 || done` to `done`. */
export function dropFromCondition(fact: Fact, result: boolean): Proposal | undefined {
  const part = withParens(fact);
  const condition = part.parent;
  const rest = condition?.operands.find((operand) => operand !== part);
  if (!condition || !rest || operatorOf(condition) !== (result ? '&&' : '||')) return undefined;
  if (mayHaveEffects(fact)) return undefined;
  return {
    title: `Remove the comparison, which is always ${result}`,
    write: (draft) => draft.replace(condition.node, draft.text(rest.node)),
  };
}

/** `n < 0 && n > 100` to `n < 0 || n > 100`. */
export function joinOtherwise(whole: Fact): Proposal | undefined {
  const { node } = whole;
  if (node.kind !== 'Binary' || !whole.operands.every((each) => comparisonWithConstant(withoutParens(each)))) return;
  const other = node.operator === '&&' ? '||' : '&&';
  return {
    title: `Join the comparisons with ${other}`,
    write: (draft) => draft.replace(node, `${draft.text(node.left)} ${other} ${draft.text(node.right)}`),
  };
}
