/** The hover on a numeric conversion of a variable: which values survive it, and what becomes of the rest. */
import { convertedOperand } from '../../rules/operands';
import type { Sizes } from '../../types/sizes';
import type { BasicType } from '../../types/types';
import { isUntyped } from '../../types/basic';
import { basicsOf } from '../../types/type-sets';
import { FLOAT_FORMATS } from '../../values/rounding';
import { code, row, type Row, strong } from '../rows';
import { floatBits, integerRangeText, numericBasics, sharedRange, typeWithBase } from './ranges';
import { variantRows, variantsOf, type View } from './view';

/** Empty for anything else. The first view is the primary platform's. */
export function conversionRows(views: readonly View[]): Row[] {
  const [view] = views;
  const { fact } = view;
  const operand = fact && convertedOperand(fact);
  if (!operand || !pairsOf(view)) return [];
  const heading = row`${typeWithBase(view, operand.type)} → ${typeWithBase(view, fact.type)}`;
  if (views.every((each) => !lossOf(each))) return [row`${heading} is ${strong('lossless')}: every value survives`];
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

function lossOf(view: View): Row | undefined {
  const pairs = pairsOf(view) ?? [];
  for (const [from, to] of pairs) {
    const loss = lossBetween(from, to, view.package.sizes);
    if (loss) return pairs.length > 1 ? row`For one, ${code(from.name)} → ${code(to.name)}: ${loss}` : loss;
  }
  return undefined;
}

function lossBetween(from: BasicType, to: BasicType, sizes: Sizes): Row | undefined {
  if (from.category === 'integer') {
    return to.category === 'integer' ? integerLoss(from, to, sizes) : roundingLoss(from, to, sizes);
  }
  if (to.category === 'integer') {
    const range = integerRangeText(sizes.integerRange(to));
    return row`Truncates toward zero. Outside ${range}, and for NaN, the result differs by machine`;
  }
  if (floatBits(from) <= floatBits(to)) return undefined;
  return row`Rounds to 24 bits, about 7 digits. Beyond ±${code('math.MaxFloat32')} the result differs by machine`;
}

function integerLoss(from: BasicType, to: BasicType, sizes: Sizes): Row | undefined {
  const all = sizes.integerRange(from);
  const kept = sharedRange([from, to], sizes);
  if (kept.min === all.min && kept.max === all.max) return undefined;
  const bits = sizes.bitsOf(to);
  let rest = `the rest wraps to its low ${bits} bits`;
  if (bits >= sizes.bitsOf(from)) {
    rest = to.unsigned ? 'a negative value wraps and changes sign' : 'a larger value wraps and changes sign';
  }
  return row`Keeps ${integerRangeText(kept)}; ${rest}`;
}

function roundingLoss(from: BasicType, to: BasicType, sizes: Sizes): Row | undefined {
  const exact = 1n << BigInt(FLOAT_FORMATS[floatBits(to)].precision);
  if (sizes.integerRange(from).max <= exact) return undefined;
  return row`Keeps ${integerRangeText({ min: from.unsigned ? 0n : -exact, max: exact })}; beyond that it rounds`;
}
