/** A guard or a clamp for a conversion that is not proven, with only the bounds that it still lacks. */
import type { Fact } from '../../../check/facts';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { earlyReturn } from '../../../edits/guards/early-return';
import type { Side } from '../../../flow/domain/ranges';
import { wordsOf } from '../../../library/words';
import { partsOf, withoutParens } from '../../../queries/operands';
import { excerpt } from '../../../queries/phrases';
import { expressionsIn } from '../../../queries/selection';
import { sourceOf } from '../../../queries/surroundings';
import { lastName } from '../../../queries/words';
import type { Span } from '../../../syntax/ast';
import type { BasicType, Type } from '../../../types/types';
import type { Analysis } from '../../../workspace/analysis';
import { integerOf, isNarrowing } from '../integers';
import { isMeantToWrap } from '../meant-wraps';
import { primarySite } from '../sites';
import { sitesOfConversion, unprovenAt } from '../unproven';
import { isOrderKept, typeForLimit, writeLimit } from './type-limits';

/** A selection with more conversions than this is not about any one of them. */
const MAX_CONVERSIONS = 3;

const EXTENT_WORDS = new Set(['len', 'cap', 'length', 'size', 'offset']);

export function protectConversions(analysis: Analysis, span: Span): (Proposal | undefined)[] {
  const conversions = expressionsIn(analysis, span).filter(isNarrowing);
  return conversions.length <= MAX_CONVERSIONS ? conversions.flatMap((fact) => protectConversion(analysis, fact)) : [];
}

export function protectConversion(analysis: Analysis, fact: Fact): (Proposal | undefined)[] {
  const basic = integerOf(fact.type);
  const sides = basic ? openSides(analysis, fact) : [];
  if (!basic || sides.length === 0 || isMeantToWrap(primarySite(analysis, fact))) return [];
  const number = withoutParens(fact.operands[1]);
  const guard = earlyReturn(analysis, {
    number,
    when: `${excerpt(analysis, number.node)} does not fit ${basic.name}`,
    complaint: `is out of range for ${basic.name}`,
    condition: (value, draft, at) =>
      sides
        .map((side) => {
          const tested = comparable(draft, value, number.type, { basic, side, sides }, at);
          return `${tested} ${side === 'min' ? '<' : '>'} ${writeLimit(draft, basic, side, at)}`;
        })
        .join(' || '),
  });
  return [guard, isExtent(number) ? undefined : clamp(analysis, number, basic, sides)];
}

/** The lower one first. A check that is there already is not repeated because of a call that might undo it. */
function openSides(analysis: Analysis, fact: Fact): Side[] {
  const sites = [...sitesOfConversion(analysis, fact)];
  const [trusted, proven] = (['trustingFlow', 'flow'] as const).map((flow) =>
    sites.flatMap((site) => unprovenAt(site, flow)?.sides ?? []),
  );
  return (['min', 'max'] as const).filter((side) => (trusted.length > 0 ? trusted : proven).includes(side));
}

/** A length or a position that is clamped no longer describes its data. */
function isExtent(number: Fact): boolean {
  const parts = [number, sourceOf(number)].flatMap(partsOf).filter(({ mode }) => mode !== 'constant');
  return parts.some(({ node }) => wordsOf(lastName(node)).some((word) => EXTENT_WORDS.has(word)));
}

function clamp(analysis: Analysis, { node, type }: Fact, basic: BasicType, sides: readonly Side[]): Proposal {
  return {
    title: `Clamp ${excerpt(analysis, node)} to the range of ${basic.name}`,
    write(draft) {
      let code = draft.text(node);
      for (const side of sides) {
        const value = comparable(draft, code, type, { basic, side, sides }, node);
        code = `${draft.builtin(side === 'min' ? 'max' : 'min', node)}(${value}, ${writeLimit(draft, basic, side, node)})`;
      }
      draft.replace(node, code);
    },
  };
}

/** One end of the conversion's type, among the ends that are still open. */
interface Limit {
  readonly basic: BasicType;
  readonly side: Side;
  readonly sides: readonly Side[];
}

/** The value in a type that holds the limit. A signed value becomes a `uint64` only once it cannot be negative. */
function comparable(draft: Draft, value: string, type: Type, { basic, side, sides }: Limit, at: Span): string {
  const wide = typeForLimit(type, basic, side);
  if (!isOrderKept(type, wide) && (side === 'min' || (!basic.unsigned && sides.includes('min')))) draft.abandon();
  return wide ? `${draft.type(wide, at)}(${value})` : value;
}
