/** The hover on an operation whose result at run time is certain. */
import type { Fact } from '../../check/facts';
import { isBitwise } from '../../syntax/operators';
import { basicOf } from '../../types/underlying';
import { displayInteger, displayValue } from '../../values/display';
import { floatOfNumber } from '../../values/rounding';
import { boolean, integer, type Value } from '../../values/value';
import { code, joined, packed, plain, row, type Row, strong } from '../rows';
import { finalType, type Result, RunTime } from '../run-time/results';
import { conversionRows } from './conversions';
import { meaningOf } from './meanings';
import { typeRangeText, typeWithBase } from './ranges';
import { inOtherBases, topOperator } from './spellings';
import { equation, valueRow } from './value-text';
import { spelled, typeName, variantRows, variantsInline, variantsOf, type View } from './view';

const MAX_INPUTS = 4;

/** Undefined where it is not. The first view is the primary platform's. */
export function runTimeRows(views: readonly View[]): Row[] | undefined {
  const [view] = views;
  const { fact } = view;
  if (fact?.mode !== 'value') return undefined;
  const result = resultIn(view);
  if (!result || !inputsText(view)) return undefined;

  const values = variantsOf(views, (each) => {
    const found = resultIn(each);
    if (!found) return plain('not certain');
    const value = valueOf(found);
    return typeof value === 'object' ? valueRow(value) : strong(value);
  });
  const value = valueOf(result);
  const meaning = values.length === 1 && typeof value === 'object' ? glossesOf(value, fact, view) : [];
  const conversion = conversionRows(views);
  return [
    ...packed([row`At run time, ${equation(spelled(view, view.node), variantsInline(values))}`, ...meaning]),
    ...(fact.entity ? [plain('It is never assigned again')] : variantRows(variantsOf(views, inputsText))),
    ...(conversion.length > 0 ? conversion : typeRows(views, fact)),
  ];
}

/** The result, if it is a value that a constant could have. */
export function runTimeValue(view: View): Value | undefined {
  const result = resultIn(view);
  const value = result && valueOf(result);
  return typeof value === 'object' ? value : undefined;
}

function resultIn({ fact, package: { sizes } }: View): Result | undefined {
  return fact && new RunTime(sizes).resultOf(fact);
}

/** A string for the floats that no constant can be. */
function valueOf({ value }: Result): Value | string {
  if (typeof value === 'boolean') return boolean(value);
  if (typeof value === 'bigint') return integer(value);
  if (Object.is(value, -0)) return '-0';
  if (Number.isFinite(value)) return floatOfNumber(value);
  return Number.isNaN(value) ? 'NaN' : value > 0 ? '+Inf' : '-Inf';
}

function glossesOf(value: Value, fact: Fact, view: View): Row[] {
  const isBits = value.kind === 'integer' && value.value > 0n && isBitwise(topOperator(fact));
  return [...meaningOf(value, finalType(fact), view), ...(isBits ? inOtherBases(value.value, true, true) : [])];
}

/** Undefined where there is no result, or no variable in it. */
function inputsText({ fact, package: { sizes } }: View): Row | undefined {
  const runTime = new RunTime(sizes);
  const { inputs } = runTime;
  if (!fact || !runTime.resultOf(fact) || inputs.size === 0) return undefined;
  const shown = [...inputs].slice(0, MAX_INPUTS).map(([variable, result]) => {
    const value = valueOf(result);
    return row`${code(variable.name)} is ${typeof value === 'object' ? displayValue(value) : value}`;
  });
  const more = inputs.size > MAX_INPUTS ? ', …' : '';
  return row`${joined(shown, ', ')}${more} and ${inputs.size > 1 ? 'none is ever' : 'is never'} assigned again`;
}

/** The type that the operation runs in, and how it wraps. */
function typeRows(views: readonly View[], fact: Fact): Row[] {
  if (basicOf(finalType(fact))?.category === 'boolean') return [];
  const wraps = variantsOf(views, (view) => {
    const result = resultIn(view);
    if (!result || !view.fact) return undefined;
    const type = finalType(view.fact);
    const { unwrapped } = result;
    if (unwrapped === undefined) return row`type ${typeWithBase(view, type)}`;
    const what = unwrapped === 'huge' ? 'Every bit is shifted out' : `${displayInteger(unwrapped)} wraps`;
    return row`${what}, since ${typeName(view, type)} holds ${typeRangeText(type, view.package.sizes)?.bounds ?? ''}`;
  });
  return variantRows(wraps);
}
