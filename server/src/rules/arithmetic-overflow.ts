/** `int64(sector * 4096)`: an operation wraps where the code around it shows that it is not meant to. */
import type { DeclarationFacts, Fact, OpAssignmentFact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import { capCount } from '../fixes/proposals/cap-count';
import { compareDirectly } from '../fixes/proposals/compare-directly';
import { checkTermFirst, widenOperands } from '../fixes/proposals/widen-operands';
import { operatorOf, wholeValue } from '../queries/operands';
import { backOffOf, capAfterLoop, lateCapAt, mayRunLong, type BackOff } from '../queries/overflows/back-offs';
import { disorderOf, orderingOf, type Ordering } from '../queries/overflows/comparators';
import { justPast, withoutConversions } from '../queries/overflows/integers';
import { knownWrapOf, stepsIn, type Step } from '../queries/overflows/known-operands';
import { factorOf, narrowResultOf, narrowWrapOf, type NarrowResult } from '../queries/overflows/narrow-operations';
import { perDeclaration, primarySite } from '../queries/overflows/sites';
import { resultOf, wrapAt, type Wrap } from '../queries/overflows/wraps';
import { excerpt } from '../queries/phrases';
import type { Span } from '../syntax/ast';
import { SpanSet } from '../syntax/spans';
import { typeText } from '../types/type-text';
import { displayInteger } from '../values/display';
import type { Rule, RuleContext } from './rule';

/** What the types and the shape of a declaration make worth a question about ranges. */
interface Suspects {
  readonly orderings: Ordering[];
  readonly backOffs: BackOff[];
  readonly doublings: OpAssignmentFact[];
  readonly narrowResults: NarrowResult[];
  readonly steps: Step[];
}

export const arithmeticOverflow: Rule = {
  code: 'arithmetic-overflow',
  severity: 'warning',
  title: 'An operation wraps at run time where wrapping is not meant.',
  declaration(declaration, context) {
    const suspects = suspectsIn(declaration, context.analysis.primary.facts);
    const reported = [
      ...suspects.orderings.map((ordering) => reportOrdering(ordering, context)),
      ...suspects.backOffs.map((backOff) => reportBackOff(backOff, context)),
      ...suspects.doublings.map((doubling) => reportDoubling(doubling, context)),
    ].filter((span) => span !== undefined);
    // One expression gets one finding, from the kind that knows most about it.
    const special = new SpanSet(reported);
    for (const result of suspects.narrowResults) {
      const span = special.overlaps(result.whole.node) ? undefined : reportNarrowResult(result, context);
      if (span) reported.push(span);
    }
    const taken = new SpanSet(reported);
    for (const step of suspects.steps) if (!taken.overlaps(step.fact.node)) reportStep(step, context);
  },
};

const suspectsIn = perDeclaration((declaration: DeclarationFacts, facts: FileFacts): Suspects => {
  const operations = declaration.expressions.filter(
    ({ node, mode }) => mode === 'value' && (node.kind === 'Binary' || node.kind === 'Call'),
  );
  const gather = <T>(suspect: (fact: Fact, facts: FileFacts) => T | undefined): T[] =>
    operations.map((fact) => suspect(fact, facts)).filter((found) => found !== undefined);
  return {
    orderings: gather(orderingOf),
    backOffs: gather(backOffOf),
    doublings: declaration.opAssignments.filter(
      ({ node, left, right }) => /^(\*|<<)$/.test(node.operator) && wholeValue(right) && capAfterLoop(left, facts),
    ),
    narrowResults: gather(narrowResultOf),
    steps: stepsIn(declaration, facts),
  };
});

function reportOrdering(ordering: Ordering, context: RuleContext): Span | undefined {
  const disorder = disorderOf(context.analysis, ordering);
  if (!disorder) return undefined;
  const { site, gap, result } = disorder;
  const { node } = ordering.difference;
  const message =
    `${site.furtherTarget ? 'a' : 'A'} difference of ${displayInteger(gap)} is returned as ` +
    `${displayInteger(result)}, so this comparator can give the wrong order.`;
  context.report(node, site.say(message), () => [compareDirectly(ordering)]);
  return node;
}

function reportBackOff(backOff: BackOff, context: RuleContext): Span | undefined {
  const { analysis } = context;
  const { count, delay } = backOff;
  const late = lateCapAt(primarySite(analysis, delay), backOff);
  if (!late) return undefined;
  const result = operatorOf(backOff.power) === '<<' ? `is ${displayInteger(late.result)}` : 'is out of range';
  context.report(
    delay.node,
    `This wraps before it is capped: when ${excerpt(analysis, withoutConversions(count).node)} is ${late.count}, ` +
      `it ${result}, which the cap lets through.`,
    () => [capCount(analysis, backOff, late)],
  );
  return delay.node;
}

function reportDoubling({ node, left }: OpAssignmentFact, context: RuleContext): Span | undefined {
  const { analysis } = context;
  const wrap = wrapAt(primarySite(analysis, left), node);
  if (!wrap || !mayRunLong(wrap.site)) return undefined;
  context.report(
    node,
    `${excerpt(analysis, left.node)} grows in each round and is capped only after the loop: ${change(wrap)}`,
  );
  return node;
}

function reportNarrowResult(result: NarrowResult, context: RuleContext): Span | undefined {
  const { analysis } = context;
  const wrap = narrowWrapOf(analysis, result);
  if (!wrap) return undefined;
  const { site } = wrap;
  const { node, type } = site.fact;
  const purpose = {
    widened: `becomes ${typeText(result.user.type, site.facts.package)}`,
    'slice bound': 'bounds the slice',
    size: 'sizes the allocation',
    'length check': 'is held against the length',
  }[result.purpose];
  context.report(
    node,
    site.say(
      `${excerpt(analysis, node)} wraps in ${typeText(type, site.facts.package)} before it ${purpose}: ${change(wrap)}`,
    ),
    () => [widenOperands(site, result), checkTermFirst(result)],
  );
  return result.whole.node;
}

function reportStep(step: Step, context: RuleContext): void {
  const { analysis } = context;
  const wrap = knownWrapOf(analysis, step);
  if (!wrap) return;
  const { site, operand, value, isAlways, example, basic } = wrap;
  context.report(
    step.update ?? step.fact.node,
    site.say(
      `${excerpt(analysis, operand.node)} ${isAlways ? 'is' : 'can be'} ${displayInteger(value)} here, so this wraps ` +
        `in ${basic.name}: ${displayInteger(example)} becomes ${displayInteger(resultOf(wrap, example))}.`,
    ),
  );
}

/** The result nearest to the type's end that the operation can give, and what becomes of it. */
function change(wrap: Wrap): string {
  const { site, basic, exact, side } = wrap;
  const step = factorOf(site.fact) || 1n;
  const nearest = justPast(side, site.sizes.integerRange(basic));
  const away = side === 'max' ? 1n : -1n;
  const multiple = ((nearest + away * (step - 1n)) / step) * step;
  const example = multiple < exact.min ? exact.min : multiple > exact.max ? exact.max : multiple;
  return `${displayInteger(example)} becomes ${displayInteger(resultOf(wrap, example))}.`;
}
