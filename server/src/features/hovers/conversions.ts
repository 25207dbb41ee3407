/** The hover on a numeric conversion of a variable: which values survive it, and what becomes of the rest. */
import type { Fact } from '../../check/facts';
import { calleeName } from '../../flow/calls/callees';
import { integersOfFloats } from '../../flow/domain/floats';
import { floatBits, integerTypeOf } from '../../flow/domain/number-types';
import { isWithin } from '../../flow/domain/ranges';
import { convertedOperand, withoutParens } from '../../check/operands';
import { isUntyped } from '../../types/basic';
import type { IntegerRange, Sizes } from '../../types/sizes';
import { basicsOf } from '../../types/type-sets';
import type { BasicType } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { FLOAT_FORMATS } from '../../values/rounding';
import { code, row, strong, type Row } from '../rows';
import { provenRangeRows, sourceRows, wrapText } from './proven-ranges';
import { integerRangeText, numericBasics, otherWordSize, overlap, typeWithBase } from './ranges';
import { isReported, leadingVariants, platformsText, typeName, variantRows, variantsOf, type View } from './view';

const ANY_VALUE: IntegerRange = { min: -(1n << 64n), max: 1n << 64n };
const ANY_LENGTH: IntegerRange = { ...ANY_VALUE, min: 0n };

/** Empty for anything else. The first view is the primary platform's. */
export function conversionRows(views: readonly View[]): Row[] {
  const [view] = views;
  const { fact } = view;
  const operand = fact && convertedOperand(fact);
  if (!operand || !pairsOf(view)) return [];
  const heading = row`${typeWithBase(view, operand.type)} → ${typeWithBase(view, fact.type)}`;
  const wraps = variantRows(variantsOf(views, (each) => wrapText({ ...each, fact: convertedOperand(each.fact) })));
  const untoldWraps = isReported(view, 'arithmetic-overflow') ? [] : wraps;
  if (views.every((each) => !lossOf(each))) {
    // The other word size may lose values even though no checked target has it.
    const { sizes } = view.package;
    const isOneSize = views.every((each) => each.package.sizes.wordBits === sizes.wordBits);
    const where = isOneSize && lossOf(view, otherWordSize(sizes)) ? ` on ${sizes.wordBits}-bit targets` : '';
    if (wraps.length > 0) {
      const order = row`the arithmetic is ${strong('done first')}, in ${typeName(view, operand.type)}`;
      return [row`${heading} changes no value, but ${order}`, ...untoldWraps];
    }
    if (
      isLength(operand) ? lossOf(view, sizes, ANY_LENGTH) : views.some((each) => lossOf(each, undefined, ANY_VALUE))
    ) {
      const fraction = basicOf(operand.type)?.category === 'float' ? ', and drops the fraction' : '';
      return [row`${heading} is ${strong(`safe here${where}`)}${fraction}`, ...operandRows(views), ...limitRows(views)];
    }
    return [row`${heading} is ${strong(`lossless${where}`)}: every ${isLength(operand) ? 'length' : 'value'} survives`];
  }
  // An unproven conversion is no error, so only describe what it does.
  const outcomes = variantsOf(views, (each) => pairsOf(each) && (lossOf(each) ?? row`keeps every value`));
  const [own, ...others] = leadingVariants(outcomes).shown;
  return [
    others.length > 0 ? row`On ${own.platforms}, ${heading} ${own.said}` : row`${heading} ${own.said}`,
    ...others.map(({ platforms, said }) => row`On ${platforms} it ${said}`),
    ...operandRows(views),
    ...untoldWraps,
  ];
}

/** A proof may rest on a file that another target or tag replaces. */
function limitRows(views: readonly View[]): Row[] {
  const file = views[0].constrainedFile();
  return file
    ? [row`That holds on ${platformsText(views, views)}. Another target or tag may replace ${code(file)}`]
    : [];
}

function operandRows(views: readonly View[]): Row[] {
  const operands = views.flatMap((view) => {
    const fact = convertedOperand(view.fact);
    return fact ? { ...view, fact: withoutParens(fact), node: fact.node, entity: fact.entity } : [];
  });
  const [first] = operands;
  const range = first?.flow().rangeOf(first.fact);
  return range && range.min !== range.max ? [...provenRangeRows(operands), ...sourceRows(first)] : [];
}

/** Each pair of types that the conversion may be between: several where one is a type parameter. */
function pairsOf({ fact }: View): [BasicType, BasicType][] | undefined {
  const operand = fact && convertedOperand(fact);
  if (operand?.mode !== 'value' || !fact || isUntyped(operand.type)) return undefined;
  const [sources, results] = [operand.type, fact.type].map(numericBasics);
  if (sources.length === 0 || results.length === 0 || !basicsOf(operand.type) || !basicsOf(fact.type)) return undefined;
  if (operand.type === fact.type) return sources.map((type) => [type, type]);
  return sources.flatMap((from) => results.map((to): [BasicType, BasicType] => [from, to]));
}

/** Describes what the conversion loses. `known` bounds the operand, and defaults to the range that flow has proven. */
function lossOf(view: View, sizes = view.package.sizes, known = provenOperand(view)): Row | undefined {
  const pairs = pairsOf(view) ?? [];
  for (const [from, to] of pairs) {
    const loss =
      from.category === 'integer'
        ? integerLoss(sizes.integerRange(from), known, to, sizes)
        : floatLoss(from, known, to, sizes);
    if (loss) return pairs.length > 1 ? row`${loss} (for ${code(from.name)} → ${code(to.name)})` : loss;
  }
  return undefined;
}

/**
 * The operand's proven range. An end that is just the type's limit is left open, since it may vary with the word size.
 */
function provenOperand(view: View): IntegerRange {
  const operand = convertedOperand(view.fact);
  const floats = operand && view.flow().floatRangeOf(operand);
  if (floats) return integersOfFloats(floats) ?? ANY_VALUE;
  const range = operand && view.flow().rangeOf(operand);
  const whole = operand && integerTypeOf(operand.type, view.package.sizes)?.whole;
  if (!range || !whole) return isLength(operand) ? ANY_LENGTH : ANY_VALUE;
  return {
    min: range.min === whole.min ? ANY_VALUE.min : range.min,
    max: range.max === whole.max ? ANY_VALUE.max : range.max,
  };
}

function isLength(operand: Fact | undefined): boolean {
  return /^(len|cap)$/.test(calleeName(operand && withoutParens(operand)) ?? '');
}

function floatLoss(from: BasicType, known: IntegerRange, to: BasicType, sizes: Sizes): Row | undefined {
  if (to.category === 'integer') {
    if (isWithin(known, sizes.integerRange(to))) return undefined;
    const range = integerRangeText(sizes.integerRange(to));
    return row`truncates toward zero. Outside ${range}, and for NaN, the result differs by machine`;
  }
  if (floatBits(from) <= floatBits(to)) return undefined;
  return row`rounds to 24 bits, about 7 digits. Beyond ±${code('math.MaxFloat32')} the result differs by machine`;
}

function integerLoss(whole: IntegerRange, known: IntegerRange, to: BasicType, sizes: Sizes): Row | undefined {
  const all = overlap(whole, known);
  const isRounded = to.category !== 'integer';
  const held = isRounded ? exactRange(to) : sizes.integerRange(to);
  if (isWithin(all, held)) return undefined;
  const kept = overlap(whole, held);
  if (isRounded) return row`keeps ${integerRangeText(kept)}, and rounds the rest`;
  const bits = sizes.bitsOf(to);
  const rest =
    all.max >> BigInt(bits) > 0n || all.min >> BigInt(bits - 1) < -1n
      ? `the rest wraps to its low ${bits} bits`
      : `${to.unsigned ? 'a negative' : 'a larger'} value wraps and changes sign`;
  return row`keeps ${integerRangeText(kept)}; ${rest}`;
}

/** The range in which a float type holds every integer. */
function exactRange(type: BasicType): IntegerRange {
  const max = 1n << BigInt(FLOAT_FORMATS[floatBits(type)].precision);
  return { min: -max, max };
}
