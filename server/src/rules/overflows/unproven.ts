/** Conversions whose operand may lie outside their type. */
import type { Fact } from '../../check/facts';
import { wrap } from '../../flow/domain/number-types';
import { holds, isWithin, SIDES, type Range, type Side } from '../../flow/domain/ranges';
import { isWordSized } from '../../types/basic';
import { SIZES_32, type IntegerRange } from '../../types/sizes';
import { displayInteger } from '../../values/display';
import { convertedInteger, heldBy, holdsAllOf, integersOf, isPast, justPast } from './integers';
import type { Site } from './sites';

export interface Unproven {
  readonly site: Site;
  readonly operand: Fact;
  readonly range: Range;
  /** What the conversion's type holds. */
  readonly held: IntegerRange;
  /** The ends of `range` that lie outside that. There is at least one. */
  readonly sides: readonly Side[];
}

/** Undefined where the conversion keeps every value that reaches it. */
export function unprovenAt(site: Site): Unproven | undefined {
  const { fact, sizes, flow } = site;
  const operand = convertedInteger(fact);
  if (!operand || holdsAllOf(fact.type, operand.type, sizes)) return undefined;
  const range = flow.status === 'damaged' ? undefined : flow.rangeOf(operand);
  const held = heldBy(fact.type, sizes);
  const sides = range ? SIDES.filter((side) => isPast(range[side], side, held)) : [];
  return range && sides.length > 0 ? { site, operand, range, held, sides } : undefined;
}

/** Whether a conversion may lose more with a word of the other size. */
export function mayLoseOnOtherWord({ fact, flow, sizes }: Site): boolean {
  const [to, from] = [fact, fact.operands[1]].map(({ type }) => integersOf(type).some(isWordSized));
  if (sizes.wordBits === 32) return from && !to;
  const range = to && !from ? flow.rangeOf(fact.operands[1]) : undefined;
  return range !== undefined && !isWithin(range, heldBy(fact.type, SIZES_32));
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

/** The value nearest to the type's end that reaches the conversion and is lost in it. */
export function nearestLost({ range, held }: Unproven, side: Side): bigint {
  const [nearest, away] = [justPast(side, held), side === 'max' ? 1n : -1n];
  const start = nearest < range.min ? range.min : nearest > range.max ? range.max : nearest;
  return [start, start + away].find((value) => holds(range, value)) ?? range[side];
}

/** `which uint8 turns into 44`. */
export function changeText({ site }: Unproven, value: bigint): string {
  const { fact, sizes } = site;
  const basic = integersOf(fact.type).find((each) => wrap(value, each, sizes) !== value);
  return `which ${site.typeName(fact.type)} turns into ${displayInteger(basic ? wrap(value, basic, sizes) : value)}`;
}
