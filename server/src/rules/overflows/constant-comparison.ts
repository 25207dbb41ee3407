/** `u < 0` for an unsigned `u`: a type, a mask or another comparison leaves only one answer. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { flowAt } from '../../flow/flow';
import { comparisonWithConstant, type Comparison } from '../../queries/comparisons';
import { operatorOf, wholeValue } from '../../check/operands';
import { excerpt, rangeText } from '../../queries/phrases';
import { localNamedBy, mentionsOf } from '../../queries/surroundings';
import type { For } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { typeText } from '../../types/type-text';
import { displayInteger } from '../../values/display';
import type { Rule, RuleContext } from '../rule';
import { isDeliberate, loopTestedBy, verdictOf } from './comparisons/by-type';
import { contradictionIn } from './comparisons/contradictions';
import { maskVerdictOf } from './comparisons/masks';
import { compareOperands, dropFromCondition, joinOtherwise } from './fixes/conditions';
import { countWider } from './fixes/count-wider';

export const constantComparison: Rule = {
  code: 'constant-comparison',
  severity: 'info',
  title: 'A comparison always has the same result.',
  expressions: {
    Binary(fact, context) {
      if (fact.mode !== 'value') return;
      if (fact.node.operator === '&&' || fact.node.operator === '||') return reportContradiction(fact, context);
      const comparison = comparisonWithConstant(fact);
      if (!comparison) return;
      const byMask = maskVerdictOf(comparison, context.analysis);
      if (byMask) context.report(fact.node, `This is always ${byMask.result}: ${byMask.reason}.`);
      else reportByType(comparison, context);
    },
  },
};

function reportContradiction(fact: Fact, { analysis, report }: RuleContext): void {
  const pair = contradictionIn(fact, analysis);
  if (!pair) return;
  const [first, second] = pair.map(({ fact }) => excerpt(analysis, fact.node));
  const message =
    operatorOf(fact) === '&&'
      ? `This is always false: ${first} and ${second} never hold together.`
      : `This is always true: one of ${first} and ${second} always holds.`;
  report({ start: pair[0].fact.node.start, end: fact.node.end }, message, () => [joinOtherwise(fact)]);
}

function reportByType(comparison: Comparison, { analysis, report }: RuleContext): void {
  const verdict = verdictOf(comparison);
  if (!verdict || isDeliberate(comparison, verdict, analysis)) return;
  const { fact } = comparison;
  const { facts } = analysis.primary;
  const { result, source } = verdict;
  const loop = result ? loopTestedBy(fact, analysis) : undefined;
  const isEndless = loop !== undefined && !testsCounter(loop, comparison, facts);
  const name = excerpt(analysis, source.fact.node);
  const type = `${name} has type ${typeText(source.fact.type, facts.package)}, which holds ${rangeText(source)}.`;
  const [last, next] = (comparison.operator[0] === '<' ? [source.max, source.min] : [source.min, source.max]).map(
    displayInteger,
  );
  report(
    fact.node,
    `This is always ${result}: ${type}${isEndless ? ` After ${last} comes ${next}, so it never ends the loop.` : ''}`,
    () => [
      compareOperands(comparison, analysis),
      isEndless ? countWider(loop, comparison, facts) : undefined,
      dropFromCondition(fact, result),
    ],
    { severity: isEndless || (!result && guardsLimit(comparison, facts)) ? 'warning' : undefined },
  );
}

/** `size > math.MaxUint32` on a `uint32`, or `have-want < 0` without a sign: the guard looks for a wrap, and cannot see it. */
function guardsLimit({ subject, operator }: Comparison, facts: FileFacts): boolean {
  if (operator === '>') return true;
  const step = flowAt(facts, subject.node).numberAt(subject)?.step;
  return step?.operator === '-' && step.mayWrap;
}

/** `if b == 255 { break }` is the usual way to end such a loop. */
function testsCounter({ body }: For, { subject, bound }: Comparison, facts: FileFacts): boolean {
  const variable = localNamedBy(subject.node, facts);
  return (variable ? mentionsOf(variable, facts) : []).some(({ node, parent }) => {
    const test = parent && contains(body, node) ? comparisonWithConstant(parent) : undefined;
    return test !== undefined && wholeValue(test.bound) === wholeValue(bound);
  });
}
