/** The range of a numeric type, in words. */
import { floatBits } from '../../flow/number-types';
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
import { platformsText, typeName, type View } from './view';

interface RangeText {
  readonly bounds: Row;
  /** The bounds' names in package `math`, in parentheses after a space. Empty if they have none. */
  readonly names: Row;
}

/** A range on some targets. */
export interface Holding extends RangeText {
  readonly mark: string;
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

/** A row for each different range. Those of one type read as one sentence, with the limits' names at its end. */
export function holdingRows(holdings: readonly Holding[]): Row[] {
  const groups = new Map<string, Holding[]>();
  for (const each of holdings) {
    const key = textOfRow(row`${each.mark}${each.holder}${each.bounds}`);
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  const platformsOf = (some: readonly Holding[]): { platform: Platform }[] =>
    some.flatMap(({ where }) => (typeof where === 'string' ? [] : { platform: where }));
  const distinct = [...groups.values()].map((group) => {
    const [{ where }] = group;
    return {
      ...group[0],
      where: typeof where === 'string' ? where : platformsText(platformsOf(group), platformsOf(holdings)),
    };
  });
  const isOneType = new Set(distinct.map(({ holder, names }) => textOfRow([...holder, ...names]))).size === 1;
  return distinct.map(({ mark, holder, bounds, names, where }, index) => {
    const isLast = index === distinct.length - 1;
    const range = row`${bounds}${distinct.length > 1 ? ` on ${where}` : ''}${isOneType && !isLast ? '' : names}`;
    if (isOneType && index > 0) return row`${mark === distinct[index - 1].mark ? 'and' : `${mark}but`} ${range}`;
    const inFull = row`${mark}${holder} holds ${range}`;
    const isTooLong = isOneType && holder.length === 1 && textOfRow(inFull).length > MAX_RANGE_ROW;
    return holder.length === 0 || isTooLong ? row`${mark}Holds ${range}` : inFull;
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
