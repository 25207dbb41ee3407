/** Conversions whose operand may lie outside their type. */
import type { Fact } from '../../check/facts';
import { isWithin, SIDES, type Range, type Side } from '../../flow/domain/ranges';
import type { Flow } from '../../flow/results';
import { perDeclaration } from '../../queries/per-declaration';
import { isWordSized } from '../../types/basic';
import type { IntegerRange } from '../../types/sizes';
import type { Analysis } from '../../workspace/analysis';
import { convertedInteger, heldBy, holdsAllOf, integersOf, isNarrowing, isPast } from './integers';
import { furtherSite, primarySite, type Site } from './sites';

export interface Unproven {
  readonly site: Site;
  readonly operand: Fact;
  readonly range: Range;
  /** What the conversion's type holds. */
  readonly held: IntegerRange;
  /** The ends of `range` that lie outside that. There is at least one. */
  readonly sides: readonly Side[];
}

export const narrowingsIn = perDeclaration(({ expressions }) =>
  expressions.filter((fact) => fact.node.kind === 'Call' && isNarrowing(fact)),
);

/** The primary target, and a further one where the conversion's type is narrower or its operand's is wider. */
export function* sitesOfConversion(analysis: Analysis, fact: Fact): Generator<Site> {
  yield primarySite(analysis, fact);
  const hasWord = ({ type }: Fact): boolean => integersOf(type).some(isWordSized);
  if (hasWord(fact) === hasWord(fact.operands[1])) return;
  const further = furtherSite(analysis, fact, hasWord(fact) ? 32 : 64);
  if (further) yield further;
}

/** Undefined where the conversion keeps every value that reaches it. `flowOf` says what counts as proof. */
export function unprovenAt(site: Site, flowOf: 'flow' | 'trustingFlow'): Unproven | undefined {
  const { fact, sizes } = site;
  const operand = convertedInteger(fact);
  if (!operand || holdsAllOf(fact.type, operand.type, sizes)) return undefined;
  const flow: Flow = site[flowOf];
  const range = flow.status === 'damaged' ? undefined : flow.rangeOf(operand);
  const held = heldBy(fact.type, sizes);
  const sides = range ? SIDES.filter((side) => isPast(range[side], side, held)) : [];
  return range && sides.length > 0 ? { site, operand, range, held, sides } : undefined;
}

/** The values that the conversion's bits stand for, read as signed or as unsigned. */
export function eitherSign({ held }: Unproven): IntegerRange {
  const count = held.max - held.min + 1n;
  return { min: -count / 2n, max: count - 1n };
}

/** Whether the conversion keeps every bit, and only reads them with another sign. */
export function fitsOtherSign(unproven: Unproven): boolean {
  const { min, max } = eitherSign(unproven);
  return isWithin(unproven.range, { min: 0n, max }) || isWithin(unproven.range, { min, max: max / 2n });
}
