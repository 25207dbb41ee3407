/** `int64(sector * 4096)`: an operation wraps where the code around it shows that it is not meant to. */
import type { DeclarationFacts, Fact, OpAssignmentFact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { capCount } from './fixes/cap-count';
import { compareDirectly } from './fixes/compare-directly';
import { checkTermFirst, widenAll, widenOperands } from './fixes/widen-operands';
import { operatorOf, partsOf, wholeValue } from '../../queries/operands';
import { backOffOf, capAfterLoop, lateCapAt, mayRunLong, type BackOff } from './back-offs';
import { disorderOf, orderingOf, type Ordering } from './comparators';
import { justPast, withoutConversions } from './integers';
import { knownWrapOf, stepsIn, type ArithmeticStep } from './known-operands';
import { factorOf, narrowResultOf, narrowWrapOf, type NarrowResult } from './narrow-operations';
import { primarySite } from './sites';
import { wrappedResult, wrapAt, type Wrap } from './wraps';
import { perDeclaration } from '../../queries/per-declaration';
import { excerpt } from '../../queries/phrases';
import { spellingOf } from '../../queries/surroundings';
import type { Span } from '../../syntax/ast';
import { SpanSet } from '../../syntax/spans';
import { typeText } from '../../types/type-text';
import { displayInteger } from '../../values/display';
import type { Rule, RuleContext } from '../rule';

/** What the types and the shape of a declaration make worth a question about ranges. */
interface Suspects {
  readonly orderings: Ordering[];
  readonly backOffs: BackOff[];
  readonly doublings: OpAssignmentFact[];
  readonly narrowResults: NarrowResult[];
  readonly steps: ArithmeticStep[];
}

interface NarrowWrap {
  readonly result: NarrowResult;
  readonly wrap: Wrap;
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
    const narrow = suspects.narrowResults.flatMap((result) => {
      const wrap = special.overlaps(result.whole.node) ? undefined : narrowWrapOf(context.analysis, result);
      return wrap ? { result, wrap } : [];
    });
    for (const group of byOperand(narrow)) reportNarrowResults(group, context);
    reported.push(...narrow.map(({ result }) => result.whole.node));
    const taken = new SpanSet(reported);
    for (const step of suspects.steps) if (!taken.overlaps(step.fact.node)) reportStep(step, context);
  },
};

const suspectsIn = perDeclaration((declaration: DeclarationFacts, facts: FileFacts): Suspects => {
  const [orderings, backOffs, narrowResults]: [Ordering[], BackOff[], NarrowResult[]] = [[], [], []];
  for (const fact of declaration.expressions) {
    const { kind } = fact.node;
    if (fact.mode !== 'value' || (kind !== 'Binary' && kind !== 'Call')) continue;
    const [ordering, backOff, result] = [orderingOf(fact, facts), backOffOf(fact, facts), narrowResultOf(fact, facts)];
    if (ordering) orderings.push(ordering);
    if (backOff) backOffs.push(backOff);
    if (result) narrowResults.push(result);
  }
  return {
    orderings,
    backOffs,
    doublings: declaration.opAssignments.filter(
      ({ node, left, right }) => /^(\*|<<)$/.test(node.operator) && wholeValue(right) && capAfterLoop(left, facts),
    ),
    narrowResults,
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

/** One narrow variable is one mistake, however many of a function's expressions it spoils. */
function byOperand(found: readonly NarrowWrap[]): NarrowWrap[][] {
  const groups = new Map<string, NarrowWrap[]>();
  for (const each of found.toSorted((a, b) => a.result.whole.node.start - b.result.whole.node.start)) {
    const { fact, facts } = each.wrap.site;
    const isOperand = ({ mode, node, parent }: Fact): boolean =>
      mode === 'value' &&
      (parent?.node.kind === 'Binary' || parent?.node.kind === 'Paren') &&
      node.kind !== 'Binary' &&
      node.kind !== 'Paren';
    const names = partsOf(fact)
      .slice(1)
      .filter(isOperand)
      .map((part) => spellingOf(part, facts));
    const group = names.map((name) => groups.get(name)).find((earlier) => earlier) ?? [];
    group.push(each);
    for (const name of [spellingOf(fact, facts), ...names]) groups.set(name, group);
  }
  return [...new Set(groups.values())];
}

function reportNarrowResults(group: readonly NarrowWrap[], context: RuleContext): void {
  const { analysis } = context;
  const [{ result, wrap }, ...others] = group;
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
    () => [
      others.length > 0 ? widenAll(group.map((each) => widenOperands(each.wrap.site, each.result))) : undefined,
      widenOperands(site, result),
      checkTermFirst(result),
    ],
    {
      related: others.map(
        ({
          wrap: {
            site: { fact },
          },
        }) => ({ start: fact.node.start, end: fact.node.end, message: 'This wraps in the same way.' }),
      ),
    },
  );
}

function reportStep(step: ArithmeticStep, context: RuleContext): void {
  const { analysis } = context;
  const wrap = knownWrapOf(analysis, step);
  if (!wrap) return;
  const { site, operand, value, isAlways, example, basic } = wrap;
  context.report(
    step.update ?? step.fact.node,
    site.say(
      `${excerpt(analysis, operand.node)} ${isAlways ? 'is' : 'can be'} ${displayInteger(value)} here, so this wraps ` +
        `in ${basic.name}: ${displayInteger(example)} becomes ${displayInteger(wrappedResult(wrap, example))}.`,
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
  return `${displayInteger(example)} becomes ${displayInteger(wrappedResult(wrap, example))}.`;
}
