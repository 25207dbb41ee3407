/** `int(math.Inf(1))`: Go leaves the result to the machine where a float does not fit the integer type. */
import type { Fact } from '../../check/facts';
import type { Proposal } from '../../edits/fix';
import type { FloatRange } from '../../flow/domain/floats';
import { flowAt } from '../../flow/flow';
import { convertedOperand, operatorOf, parentOf, wholeValue } from '../../check/operands';
import { excerpt, limitMeaning, rangeText } from '../../queries/phrases';
import { NARROWEST_WORD } from '../../queries/portability';
import { BASIC } from '../../types/basic';
import { mathLimitsOf } from '../../types/math-limits';
import { Sizes, type IntegerRange } from '../../types/sizes';
import { typeText } from '../../types/type-text';
import type { BasicType } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { displayInteger } from '../../values/display';
import { platformName, type Analysis, type PlatformFacts } from '../../workspace/analysis';
import type { Rule, RuleContext } from '../rule';

/** The digits of an inexact value that are shown. */
const SHOWN_DIGITS = 6;
/** From here on a float is shown with an exponent, as JavaScript does. */
const MAX_PLAIN = 1e21;

export const floatToIntRange: Rule = {
  code: 'float-to-int-range',
  severity: 'warning',
  title: 'A float that is out of range is converted to an integer.',
  expressions: {
    Call(fact, context) {
      const operand = convertedOperand(fact);
      if (operand?.mode !== 'value' || basicOf(operand.type)?.category !== 'float') return;
      const excess = excessOf(fact, context.analysis.primary) ?? excessElsewhere(fact, context.analysis);
      if (excess) report(fact, operand, excess, context);
    },
  },
};

/** How a float misses an integer type's range on one target. */
interface Excess {
  readonly target: PlatformFacts;
  readonly bounds: FloatRange;
  readonly basic: BasicType;
  readonly range: IntegerRange;
  /** Undefined for NaN. */
  readonly side: 'min' | 'max' | undefined;
}

function excessOf(conversion: Fact | undefined, target: PlatformFacts, sizes = target.facts.sizes): Excess | undefined {
  const operand = convertedOperand(conversion);
  const basic = conversion && basicOf(conversion.type);
  const bounds =
    operand && basic?.category === 'integer' ? flowAt(target.facts, operand.node).floatRangeOf(operand) : undefined;
  if (!basic || !bounds) return undefined;
  const range = sizes.integerRange(basic);
  const side = Math.trunc(bounds.low) > range.max ? 'max' : Math.trunc(bounds.high) < range.min ? 'min' : undefined;
  return side || Number.isNaN(bounds.low) ? { target, bounds, basic, range, side } : undefined;
}

function excessElsewhere(conversion: Fact, analysis: Analysis): Excess | undefined {
  // Further targets are loaded only for a value that a narrower word would not hold.
  if (!excessOf(conversion, analysis.primary, new Sizes(NARROWEST_WORD))) return undefined;
  return analysis.others
    .map((target) => excessOf(target.facts.factOf(conversion.node), target))
    .find((excess) => excess);
}

function report(conversion: Fact, operand: Fact, excess: Excess, context: RuleContext): void {
  const { analysis } = context;
  const { target, bounds, range } = excess;
  const isPrimary = target === analysis.primary;
  const where = isPrimary ? '' : ` on ${platformName(target.platform)}`;
  context.report(
    conversion.node,
    `${excerpt(analysis, operand.node)} is ${boundsText(bounds)}, but${where} ${typeText(conversion.type, target.facts.package)} ` +
      `holds ${rangeText(range)}. The result differs by machine.`,
    // Where the value fits, the limit would replace a right result with another.
    () => [isPrimary ? replaceWithLimit(conversion, excess) : convertToInt64(conversion, excess)],
  );
}

function boundsText({ low, high }: FloatRange): string {
  if (Number.isNaN(low)) return 'NaN';
  if (!Number.isFinite(low)) return low > 0 ? '+Inf' : '-Inf';
  if (low !== high) return `about ${Number(low.toPrecision(SHOWN_DIGITS)).toExponential()}`;
  return Number.isInteger(low) && Math.abs(low) < MAX_PLAIN ? displayInteger(BigInt(low)) : String(low);
}

function replaceWithLimit(conversion: Fact, { basic, bounds, range, side }: Excess): Proposal | undefined {
  const name = side && mathLimitsOf(basic)[side];
  if (!name) return undefined;
  // `uint32(math.Pow(2, 32)) - 1` is after the limit as a whole.
  const parent = parentOf(conversion);
  const isLessOne = parent && operatorOf(parent) === '-' && wholeValue(parent.operands[1]) === 1n;
  const { node } = isLessOne && bounds.low === Number(range.max + 1n) ? parent : conversion;
  return {
    title: `Use math.${name}, ${limitMeaning(basic, side, range)}`,
    write: (draft) =>
      draft.replace(node, `${draft.text(conversion.operands[0].node)}(${draft.member('math', name, node)})`),
  };
}

function convertToInt64(conversion: Fact, { basic, bounds }: Excess): Proposal | undefined {
  const type = basic.unsigned ? BASIC.uint64 : BASIC.int64;
  if (conversion.type.kind !== 'basic') return undefined;
  const { node } = conversion.operands[0];
  return {
    title: `Convert to ${type.name} instead, which holds ${boundsText(bounds)}`,
    write: (draft) => draft.edit(node, draft.type(type, node)),
  };
}
