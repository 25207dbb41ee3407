/** A guard or a clamp for a conversion that is not proven, with only the bounds that it still lacks. */
import type { Fact } from '../../../check/facts';
import { operatorOf, partsOf, wholeValue, withoutParens } from '../../../check/operands';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { earlyReturn } from '../../../edits/guards/early-return';
import { ASSUMED, PROVEN } from '../../../flow/calls/policy';
import type { Side } from '../../../flow/domain/ranges';
import { EXTENT_WORD, wordsOf } from '../../../library/words';
import { excerpt } from '../../../queries/phrases';
import { expressionsIn } from '../../../queries/selection';
import { sourceOf } from '../../../queries/surroundings';
import type { Span } from '../../../syntax/ast';
import { lastName } from '../../../syntax/walk';
import type { BasicType, Type } from '../../../types/types';
import type { Analysis } from '../../../workspace/analysis';
import { integerOf, isNarrowing } from '../integers';
import { isMeantToWrap } from '../meant-wraps';
import { furtherGroups, Site } from '../sites';
import { unprovenAt } from '../unproven';
import { isOrderKept, typeForLimit, writeLimit } from './type-limits';

/** A selection with more conversions than this is not about any one of them. */
const MAX_CONVERSIONS = 3;

export function protectConversions(analysis: Analysis, span: Span): (Proposal | undefined)[] {
  const conversions = expressionsIn(analysis, span).filter(isNarrowing);
  return conversions.length <= MAX_CONVERSIONS
    ? conversions.flatMap((fact) => protectConversion(new Site(analysis, analysis.primary.facts, fact)))
    : [];
}

export function protectConversion(found: Site): (Proposal | undefined)[] {
  const { analysis } = found;
  const site = found.on(analysis.primary.facts);
  const basic = site && integerOf(site.fact.type);
  const sides = site && basic ? openSides(site) : [];
  if (!site || !basic || sides.length === 0 || isMeantToWrap(site)) return [];
  const { fact } = site;
  const number = withoutParens(fact.operands[1]);
  // In `byte(n << 8)` the shift is the fault, and a guard would turn away every number but 0.
  const shift = operatorOf(number) === '<<' ? wholeValue(number.operands[1]) : undefined;
  if (shift !== undefined && shift >= site.sizes.bitsOf(basic)) return [];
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
function openSides(site: Site): Side[] {
  const sites = [site, ...furtherGroups(site, true).flatMap(({ facts }) => site.on(facts) ?? [])];
  const [trusted, proven] = [ASSUMED, PROVEN].map((policy) =>
    sites.flatMap((each) => unprovenAt(each.under(policy))?.sides ?? []),
  );
  return (['min', 'max'] as const).filter((side) => (trusted.length > 0 ? trusted : proven).includes(side));
}

/** A length or a position that is clamped no longer describes its data. */
function isExtent(number: Fact): boolean {
  const parts = [number, sourceOf(number)].flatMap(partsOf).filter(({ mode }) => mode !== 'constant');
  return parts.some(({ node }) => wordsOf(lastName(node)).some((word) => EXTENT_WORD.test(word)));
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
