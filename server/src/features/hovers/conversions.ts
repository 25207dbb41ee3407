/** The hover on a numeric conversion of a variable: which values survive it, and what becomes of the rest. */
import type { Fact } from '../../check/facts';
import { convertedOperand, withoutParens } from '../../queries/operands';
import type { IntegerRange, Sizes } from '../../types/sizes';
import type { BasicType } from '../../types/types';
import { isUntyped } from '../../types/basic';
import { basicsOf } from '../../types/type-sets';
import { FLOAT_FORMATS } from '../../values/rounding';
import { code, row, type Row, strong } from '../rows';
import { floatBits } from '../run-time/machine';
import { integerRangeText, numericBasics, otherWordSize, overlap, typeWithBase } from './ranges';
import { variantRows, variantsOf, type View } from './view';

/** Empty for anything else. The first view is the primary platform's. */
export function conversionRows(views: readonly View[]): Row[] {
  const [view] = views;
  const { fact } = view;
  const operand = fact && convertedOperand(fact);
  if (!operand || !pairsOf(view)) return [];
  const heading = row`${typeWithBase(view, operand.type)} → ${typeWithBase(view, fact.type)}`;
  if (views.every((each) => !lossOf(each))) {
    const { sizes } = view.package;
    // Perhaps no target of the other word size is being checked.
    const where =
      lossOf(view, otherWordSize(sizes)) && views.every((each) => each.package.sizes.wordBits === sizes.wordBits)
        ? ` on ${sizes.wordBits}-bit targets`
        : '';
    return [row`${heading} is ${strong(`lossless${where}`)}: every ${isLength(operand) ? 'length' : 'value'} survives`];
  }
  const outcomes = variantsOf(views, (each) => (pairsOf(each) ? (lossOf(each) ?? row`Keeps every value`) : undefined));
  const where = views.length > 1 && !lossOf(view) ? ' on some targets' : '';
  return [row`${heading} ${strong(`can change the value${where}`)}`, ...variantRows(outcomes)];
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

function lossOf(view: View, sizes = view.package.sizes): Row | undefined {
  const pairs = pairsOf(view) ?? [];
  const isNeverNegative = isLength(convertedOperand(view.fact));
  for (const [from, to] of pairs) {
    const loss =
      from.category === 'integer'
        ? integerLoss(rangeOfOperand(from, sizes, isNeverNegative), to, sizes)
        : floatLoss(from, to, sizes);
    if (loss) return pairs.length > 1 ? row`For one, ${code(from.name)} → ${code(to.name)}: ${loss}` : loss;
  }
  return undefined;
}

function isLength(operand: Fact | undefined): boolean {
  const call = operand && withoutParens(operand);
  const callee = call?.node.kind === 'Call' ? call.operands[0].entity : undefined;
  return callee?.kind === 'builtin' && (callee.name === 'len' || callee.name === 'cap');
}

function rangeOfOperand(type: BasicType, sizes: Sizes, isNeverNegative: boolean): IntegerRange {
  const range = sizes.integerRange(type);
  return isNeverNegative ? { min: 0n, max: range.max } : range;
}

function floatLoss(from: BasicType, to: BasicType, sizes: Sizes): Row | undefined {
  if (to.category === 'integer') {
    const range = integerRangeText(sizes.integerRange(to));
    return row`Truncates toward zero. Outside ${range}, and for NaN, the result differs by machine`;
  }
  if (floatBits(from) <= floatBits(to)) return undefined;
  return row`Rounds to 24 bits, about 7 digits. Beyond ±${code('math.MaxFloat32')} the result differs by machine`;
}

function integerLoss(all: IntegerRange, to: BasicType, sizes: Sizes): Row | undefined {
  const isRounded = to.category !== 'integer';
  const kept = overlap(all, isRounded ? exactRange(to) : sizes.integerRange(to));
  if (kept.min === all.min && kept.max === all.max) return undefined;
  if (isRounded) return row`Keeps ${integerRangeText(kept)}; beyond that it rounds`;
  const bits = sizes.bitsOf(to);
  const rest =
    all.max >> BigInt(bits) > 0n
      ? `the rest wraps to its low ${bits} bits`
      : `${to.unsigned ? 'a negative' : 'a larger'} value wraps and changes sign`;
  return row`Keeps ${integerRangeText(kept)}; ${rest}`;
}

/** Where a float type holds every whole number. */
function exactRange(type: BasicType): IntegerRange {
  const max = 1n << BigInt(FLOAT_FORMATS[floatBits(type)].precision);
  return { min: -max, max };
}
