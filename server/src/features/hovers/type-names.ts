/** The hover on the name of a numeric type, an enum or a type parameter. */
import { floatBits } from '../../flow/domain/number-types';
import { isDuration } from '../../flow/run/units';
import { unparen } from '../../syntax/walk';
import { isWordSized } from '../../types/basic';
import type { Sizes } from '../../types/sizes';
import { underlyingTypes } from '../../types/type-sets';
import { typeText } from '../../types/type-text';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { decimalText, roundedDecimal } from '../../values/decimals';
import { displayInteger, SHORT_DIGITS } from '../../values/display';
import { durationText } from '../../values/duration';
import { FLOAT_FORMATS, smallestFloat } from '../../values/rounding';
import { code, joined, packed, row, strong, textOfRow, type Row } from '../rows';
import { memberRows } from './enum-rows';
import { bareRange, holdingRows, numericBasics, otherWordSize, typeRangeText } from './ranges';
import { spelled, type View } from './view';

/** Empty for a type that is neither numeric nor an enum. The first view is the primary platform's. */
export function typeRows(views: readonly View[]): Row[] {
  const [view] = views;
  const type = typeOf(view);
  if (!type) return [];
  if (type.kind === 'type-parameter') return typeParameterRows(view, type);
  const basic = basicOf(type);
  const members = basic ? memberRows(view, type) : [];
  const isNumber = numericBasics(type).length > 0;
  if (!basic || (!isNumber && members.length === 0)) return [];
  if (!isNumber) return [title(view, basic), ...members];

  const { sizes } = view.package;
  const heading = row`${title(view, basic)} · ${strong(widthText(basic, sizes))}`;
  const ranges = limitRows(views, type, basic);
  if (basic.category !== 'integer') return [heading, ...ranges, ...precisionRows(basic), ...members];
  const longest = isDuration(type) ? [row`That is ±${durationText(sizes.integerRange(basic).max)}, or 292 years`] : [];
  return [heading, ...members, ...ranges, ...longest];
}

function typeOf({ fact, entity }: View): Type | undefined {
  return fact?.mode === 'type' ? fact.type : entity?.kind === 'type' ? entity.type : undefined;
}

function title(view: View, basic: BasicType): Row {
  const name = spelled(view, unparen(view.node));
  return textOfRow(name) === basic.canonical ? name : row`${name} (${code(basic.canonical)})`;
}

function widthText(type: BasicType, sizes: Sizes): string {
  const kind = type.category === 'integer' ? `${type.unsigned ? 'unsigned' : 'signed'} integer` : type.category;
  const elsewhere = isWordSized(type) ? ` or ${otherWordSize(sizes).wordBits}-bit` : '';
  return `${sizes.bitsOf(type)}-bit${elsewhere} ${kind}`;
}

function limitRows(views: readonly View[], type: Type, basic: BasicType): Row[] {
  const isAlikeEverywhere = views.every(
    (view) => (basicOf(typeOf(view) ?? type) ?? basic).canonical === basic.canonical,
  );
  if (isAlikeEverywhere) return rowsByWordSize(views[0], type, []);
  return holdingRows(
    views.flatMap((view) => {
      const range = typeRangeText(typeOf(view) ?? type, view.package.sizes);
      return range ? [{ ...range, holder: [], where: view.platform }] : [];
    }),
  );
}

/** One row, or one for each word size if they differ, whichever targets are being checked. */
function rowsByWordSize(view: View, type: Type, holder: Row): Row[] {
  const here = view.package.sizes;
  return holdingRows(
    [here, otherWordSize(here)].flatMap((sizes) => {
      const range = typeRangeText(type, sizes);
      return range ? [{ ...range, holder, where: `${sizes.wordBits}-bit targets` }] : [];
    }),
  );
}

function precisionRows(type: BasicType): Row[] {
  const bits = floatBits(type);
  const { precision } = FLOAT_FORMATS[bits];
  const smallest = decimalText(roundedDecimal(smallestFloat(bits), SHORT_DIGITS));
  return [
    row`Smallest above zero: ${smallest} (${code(`math.SmallestNonzeroFloat${bits}`)})`,
    row`Every whole number is exact up to ${displayInteger(1n << BigInt(precision))} (${code(`1<<${precision}`)})`,
  ];
}

function typeParameterRows(view: View, type: Type): Row[] {
  const basics = numericBasics(type);
  if (basics.length === 0) return [];
  const which = underlyingTypes(type).every((each) => numericBasics(each).length > 0) ? '' : 'numeric ';
  const name = code(typeText(type));
  const shared = rowsByWordSize(view, type, row`Every ${which}type of ${name}`);

  const { sizes } = view.package;
  const byRange = new Map<string, Row[]>();
  for (const basic of basics.toSorted((a, b) => order(a, sizes) - order(b, sizes))) {
    const range = textOfRow(bareRange(basic, sizes));
    byRange.set(range, [...(byRange.get(range) ?? []), code(basic.name)]);
  }
  const each = [...byRange].map(([range, names]) => row`${joined(names, ', ')} ${range}`);
  const wordSized = basics.filter(isWordSized).map((basic) => code(basic.name));
  const elsewhere = otherWordSize(sizes).wordBits;
  const note =
    wordSized.length > 0
      ? [
          row`On ${elsewhere}-bit targets, ${joined(wordSized, ', ')} ${wordSized.length > 1 ? 'have' : 'has'} ${elsewhere} bits`,
        ]
      : [];
  return [...shared, ...packed(each), ...note];
}

/** Integers before floats, and narrow before wide. */
function order(type: BasicType, sizes: Sizes): number {
  return (type.category === 'integer' ? 0 : 1000) + sizes.bitsOf(type) + Number(type.unsigned);
}
