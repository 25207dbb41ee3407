/** `int(math.Inf(1))`: Go leaves the result to the machine where a float does not fit the integer type. */
import type { Fact } from '../../check/facts';
import { mathLimitsOf } from '../../types/math-limits';
import { typeText } from '../../types/type-text';
import type { BasicType } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { displayInteger } from '../../values/display';
import type { Proposal, Rule } from '../finding';
import { boundsOf, type Bounds } from '../reading/float-bounds';
import { convertedOperand } from '../reading/operands';
import { excerpt, rangeText } from '../source/phrases';

/** The digits of an inexact value that are shown. */
const SHOWN_DIGITS = 6;
/** From here on a float is shown with an exponent, as JavaScript does. */
const MAX_PLAIN = 1e21;

export const floatToIntRange: Rule = {
  code: 'float-to-int-range',
  expressions: {
    Call(fact, context) {
      const operand = convertedOperand(fact);
      if (operand?.mode !== 'value' || basicOf(operand.type)?.category !== 'float') return;
      const basic = basicOf(fact.type);
      const bounds = basic?.category === 'integer' ? boundsOf(operand) : undefined;
      if (!basic || !bounds) return;

      const { facts } = context.analysis.primary;
      const range = facts.sizes.integerRange(basic);
      const side = Math.trunc(bounds.low) > range.max ? 'max' : Math.trunc(bounds.high) < range.min ? 'min' : undefined;
      if (!side && !Number.isNaN(bounds.low)) return;
      context.report(
        fact.node,
        `${excerpt(context.analysis, operand.node)} is ${boundsText(bounds)}, but ${typeText(fact.type, facts.package)} ` +
          `holds ${rangeText(range)}. The result differs by machine.`,
        () => [side && useLimit(operand, basic, side, range[side])],
      );
    },
  },
};

function boundsText({ low, high }: Bounds): string {
  if (Number.isNaN(low)) return 'NaN';
  if (!Number.isFinite(low)) return low > 0 ? '+Inf' : '-Inf';
  if (low !== high) return `about ${Number(low.toPrecision(SHOWN_DIGITS)).toExponential()}`;
  return Number.isInteger(low) && Math.abs(low) < MAX_PLAIN ? displayInteger(BigInt(low)) : String(low);
}

function useLimit({ node }: Fact, type: BasicType, side: 'min' | 'max', limit: bigint): Proposal | undefined {
  const name = mathLimitsOf(type)[side];
  if (!name) return undefined;
  return {
    title: `Change to math.${name} (${displayInteger(limit)})`,
    write: (draft) => draft.replace(node, draft.member('math', name, node)),
  };
}
