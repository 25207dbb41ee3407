/** The range of a numeric type, in words. */
import { floatBits } from '../../flow/domain/number-types';
import { BASIC, isNumericType } from '../../types/basic';
import { mathLimitsOf } from '../../types/math-limits';
import { type IntegerRange, Sizes } from '../../types/sizes';
import { underlyingTypes } from '../../types/type-sets';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { decimalText, roundedDecimal } from '../../values/decimals';
import { displayInteger, SHORT_DIGITS } from '../../values/display';
import { largestFloat } from '../../values/rounding';
import type { Platform } from '../../workspace/analysis';
import { code, plain, row, type Row, textOfRow } from '../rows';
import { leadingVariants, platformsText, typeName, type View } from './view';

interface RangeText {
  readonly bounds: Row;
  /** The bounds' names in package `math`, in parentheses after a space. Empty if they have none. */
  readonly names: Row;
}

/** A range on some targets. */
export interface Holding extends RangeText {
  /** The type, or nothing if the row above has just named it. */
  readonly holder: Row;
  /** A platform, or the name of a group of them. */
  readonly where: Platform | string;
}

/** A longer row wraps, and a range is mostly narrow digits. */
const MAX_RANGE_ROW = 94;

/** The range of a type, or the one that all the numeric types of a type parameter share. */
export function typeRangeText(type: Type, sizes: Sizes): RangeText | undefined {
  const basics = numericBasics(type);
  if (basics.length === 0) return undefined;
  if (basics.length === 1) return { bounds: bareRange(basics[0], sizes), names: limitNames(basics[0]) };
  const integers = basics.filter((basic) => basic.category === 'integer').map((basic) => sizes.integerRange(basic));
  // Every integer type lies within the range of every float type.
  if (integers.length > 0) return { bounds: integerRangeText(integers.reduce(overlap)), names: [] };
  return typeRangeText(basics.some((basic) => floatBits(basic) === 32) ? BASIC.float32 : BASIC.float64, sizes);
}

/** A row for the first holding's range, and for each different one that `isShown`. */
export function holdingRows<T extends Holding>(
  holdings: readonly T[],
  isShown: (other: T) => boolean = () => true,
): Row[] {
  const groups = new Map<string, T[]>();
  for (const each of holdings) {
    const key = textOfRow(row`${each.holder}${each.bounds}`);
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  const platformsOf = (some: readonly Holding[]): { platform: Platform }[] =>
    some.flatMap(({ where }) => (typeof where === 'string' ? [] : { platform: where }));
  const wanted = [...groups.values()].filter((group, index) => index === 0 || group.some(isShown));
  const { shown } = leadingVariants(wanted.map((group) => ({ group, count: group.length })));
  return shown.map(({ group }, index) => {
    const [{ holder, bounds, names, where }] = group;
    // Where no other range follows, the other platforms of the group are beside the point.
    const members = platformsOf(shown.length > 1 ? group : group.slice(0, 1));
    const place = typeof where === 'string' ? where : platformsText(members, platformsOf(holdings));
    const isSameHolder = index > 0 && textOfRow(holder) === textOfRow(holdings[0].holder);
    const opening = isSameHolder ? 'and' : holder.length > 0 ? row`${holder} holds` : 'Holds';
    const range = row`${opening} ${bounds}${groups.size > 1 ? ` on ${place}` : ''}`;
    const named = row`${range}${names}`;
    return textOfRow(named).length > MAX_RANGE_ROW ? range : named;
  });
}

export function bareRange(type: BasicType, sizes: Sizes): Row {
  if (type.category === 'integer') return integerRangeText(sizes.integerRange(type));
  const largest = decimalText(roundedDecimal(largestFloat(floatBits(type)), SHORT_DIGITS));
  return row`±${largest}${type.category === 'complex' ? ' in each part' : ''}`;
}

export function integerRangeText({ min, max }: IntegerRange): Row {
  return plain(`${displayInteger(min)} … ${displayInteger(max)}`);
}

export function overlap(a: IntegerRange, b: IntegerRange): IntegerRange {
  return { min: a.min > b.min ? a.min : b.min, max: a.max < b.max ? a.max : b.max };
}

/** A 32-bit target's sizes for a 64-bit one's, and the reverse. */
export function otherWordSize({ wordBits }: Sizes): Sizes {
  return new Sizes(wordBits === 64 ? 32 : 64);
}

/** The numeric types that a type can stand for, each once. */
export function numericBasics(type: Type): BasicType[] {
  const basics = underlyingTypes(type).filter((each) => each.kind === 'basic');
  const numeric = basics.filter((basic) => isNumericType(basic) && !basic.untyped);
  return [...new Map(numeric.map((basic) => [basic.canonical, basic])).values()];
}

/** `Level (int8)`, or just `int8`. */
export function typeWithBase(view: View, type: Type): Row {
  const basic = basicOf(type);
  return basic && type.kind === 'named' ? row`${typeName(view, type)} (${code(basic.name)})` : typeName(view, type);
}

function limitNames(type: BasicType): Row {
  if (type.category !== 'integer') return row` (${code(`math.MaxFloat${floatBits(type)}`)})`;
  const { min, max } = mathLimitsOf(type);
  if (!max) return [];
  // With spaces that do not break, a row that must wrap keeps the names together.
  return row` (${code(min ? `math.${min}\u00a0…\u00a0math.${max}` : `math.${max}`)})`;
}
