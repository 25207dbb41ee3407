/** A guard or a clamp for a conversion that is not proven, with only the bounds that it still lacks. */
import type { Fact } from '../../../check/facts';
import { withoutParens } from '../../../queries/operands';
import { integerOf, isNarrowing, type Side } from '../integers';
import { sitesOfConversion, unprovenAt } from '../unproven';
import { excerpt } from '../../../queries/phrases';
import { expressionsIn } from '../../../queries/selection';
import type { Span } from '../../../syntax/ast';
import type { BasicType } from '../../../types/types';
import type { Analysis } from '../../../workspace/analysis';
import type { Proposal } from '../../../edits/fix';
import { guardConversion } from './guard';
import { isOrderKept, typeForLimit, writeLimit } from './type-limits';

/** A selection with more conversions than this is not about any one of them. */
const MAX_CONVERSIONS = 3;

export function protectConversions(analysis: Analysis, span: Span): (Proposal | undefined)[] {
  const conversions = expressionsIn(analysis, span).filter(isNarrowing);
  return conversions.length <= MAX_CONVERSIONS ? conversions.flatMap((fact) => protectConversion(analysis, fact)) : [];
}

export function protectConversion(analysis: Analysis, fact: Fact): (Proposal | undefined)[] {
  const basic = integerOf(fact.type);
  const sides = basic ? openSides(analysis, fact) : [];
  if (!basic || sides.length === 0) return [];
  return [guardConversion(analysis, fact, basic, sides), clamp(analysis, fact, basic, sides)];
}

/** The lower one first. A check that is there already is not repeated because of a call that might undo it. */
function openSides(analysis: Analysis, fact: Fact): Side[] {
  const sites = [...sitesOfConversion(analysis, fact)];
  const [trusted, proven] = (['trustingFlow', 'flow'] as const).map((flow) =>
    sites.flatMap((site) => unprovenAt(site, flow)?.sides ?? []),
  );
  return (['min', 'max'] as const).filter((side) => (trusted.length > 0 ? trusted : proven).includes(side));
}

function clamp(analysis: Analysis, fact: Fact, basic: BasicType, sides: readonly Side[]): Proposal {
  const { node, type } = withoutParens(fact.operands[1]);
  return {
    title: `Clamp ${excerpt(analysis, node)} to the range of ${basic.name}`,
    write(draft) {
      let code = draft.text(node);
      for (const side of sides) {
        const wide = typeForLimit(type, basic, side);
        if (!isOrderKept(type, wide) && (side === 'min' || (!basic.unsigned && sides.includes('min')))) draft.abandon();
        const value = wide ? `${draft.type(wide, node)}(${code})` : code;
        code = `${draft.builtin(side === 'min' ? 'max' : 'min', node)}(${value}, ${writeLimit(draft, basic, side, node)})`;
      }
      draft.replace(node, code);
    },
  };
}
