/** The hover on a variable or an operation whose value at run time is certain. */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { MAX_SHIFT } from '../../flow/domain/arithmetic';
import { onlyFloat } from '../../flow/domain/floats';
import { finalType } from '../../flow/domain/number-types';
import { operatorOf, partsOf, withoutParens } from '../../check/operands';
import { isBitwise } from '../../syntax/operators';
import { basicOf } from '../../types/underlying';
import { displayInteger, displayValue } from '../../values/display';
import { floatOfNumber } from '../../values/rounding';
import { boolean, integer, type Value } from '../../values/value';
import { code, joined, packed, plain, row, strong, type Row } from '../rows';
import { conversionRows } from './conversions';
import { meaningOf } from './meanings';
import { boundsOrigin } from './proven-ranges';
import { typeRangeText, typeWithBase } from './ranges';
import { inOtherBases, topOperator } from './spellings';
import { equation, valueRow } from './value-text';
import { spelled, typeName, variantRows, variantsInline, variantsOf, type View } from './view';

const MAX_INPUTS = 4;

/** Undefined where it is not. The first view is the primary platform's. */
export function runTimeRows(views: readonly View[]): Row[] | undefined {
  const [view] = views;
  const { fact } = view;
  const value = fact?.mode === 'value' ? certainValue(fact, view) : undefined;
  if (!fact || value === undefined || !partsOf(fact).some(isRunTimeInput)) return undefined;
  const values = variantsOf(views, (each) => {
    const found = each.fact && certainValue(each.fact, each);
    if (found === undefined) return plain('not certain');
    return typeof found === 'object' ? valueRow(found) : strong(found);
  });
  const meaning = values.length === 1 && typeof value === 'object' ? glossesOf(value, fact, view) : [];
  const conversion = conversionRows(views);
  const variable = fact.entity?.kind === 'variable' ? fact.entity : undefined;
  return [
    ...packed([row`At run time, ${equation(spelled(view, view.node), variantsInline(values))}`, ...meaning]),
    ...(variable && isFixed(variable)
      ? [plain('It is never assigned again')]
      : variantRows(variantsOf(views, reasonText))),
    ...(conversion.length > 0 ? conversion : typeRows(views, fact)),
  ];
}

/** The result, if it is a value that a constant could have. */
export function runTimeValue(view: View): Value | undefined {
  const value = view.fact && certainValue(view.fact, view);
  return typeof value === 'object' ? value : undefined;
}

/** A string for the floats that no constant can be. */
function certainValue(fact: Fact, view: View): Value | string | undefined {
  const flow = view.flow();
  const range = flow.rangeOf(fact);
  if (range) return range.min === range.max ? integer(range.min) : undefined;
  const floats = flow.floatRangeOf(fact);
  const value = floats && onlyFloat(floats);
  if (value === undefined) {
    const outcome = basicOf(fact.type)?.category === 'boolean' ? flow.outcomeOf(withoutParens(fact)) : undefined;
    return outcome === undefined ? undefined : boolean(outcome);
  }
  if (Object.is(value, -0)) return '-0';
  if (Number.isFinite(value)) return floatOfNumber(value);
  return Number.isNaN(value) ? 'NaN' : value > 0 ? '+Inf' : '-Inf';
}

function glossesOf(value: Value, fact: Fact, view: View): Row[] {
  const isBits = value.kind === 'integer' && value.value > 0n && isBitwise(topOperator(fact));
  return [...meaningOf(value, finalType(fact), view), ...(isBits ? inOtherBases(value.value, true, true) : [])];
}

/** Without one, as in `T(100)`, the hover is about the constant. */
function isRunTimeInput(part: Fact): boolean {
  return part.entity?.kind === 'variable';
}

function isFixed({ origin, mutated, initializer, spec }: Variable): boolean {
  return origin.local && !mutated && (initializer !== undefined || spec !== undefined);
}

function reasonText(view: View): Row | undefined {
  const range = view.fact && view.flow().rangeOf(view.fact);
  const origin = range && boundsOrigin(range, view);
  return (view.fact?.entity ? undefined : inputsText(view)) ?? (origin ? plain(`That is ${origin}`) : undefined);
}

/** The variables whose values decide the result. Undefined unless there are some, and all are certain. */
function inputsText(view: View): Row | undefined {
  const inputs = new Map<Variable, Value | string | undefined>();
  for (const part of partsOf(view.fact)) {
    if (part.entity?.kind === 'variable') inputs.set(part.entity, certainValue(part, view));
  }
  const shown: Row[] = [];
  for (const [{ name }, value] of [...inputs].sort(([a], [b]) => a.origin.name.start - b.origin.name.start)) {
    if (value === undefined) return undefined;
    shown.push(row`${code(name)} is ${typeof value === 'object' ? displayValue(value) : value}`);
  }
  if (shown.length === 0) return undefined;
  const list = row`${joined(shown.slice(0, MAX_INPUTS), ', ')}${shown.length > MAX_INPUTS ? ', …' : ''}`;
  if (![...inputs.keys()].every(isFixed)) return row`${list} here`;
  return row`${list} and ${shown.length > 1 ? 'none is ever' : 'is never'} assigned again`;
}

/** The type that the operation runs in, and how it wraps. */
function typeRows(views: readonly View[], fact: Fact): Row[] {
  if (basicOf(finalType(fact))?.category === 'boolean') return [];
  const wraps = variantsOf(views, (view) => {
    if (!view.fact || certainValue(view.fact, view) === undefined) return undefined;
    const type = finalType(view.fact);
    const operation = withoutParens(view.fact);
    const [exact, result] = [view.flow().unwrappedRangeOf(operation), view.flow().rangeOf(operation)];
    if (!exact || exact.min === result?.min) return row`type ${typeWithBase(view, type)}`;
    const count = operatorOf(operation) === '<<' ? view.flow().rangeOf(operation.operands[1]) : undefined;
    const isShown = exact.min === exact.max && (count?.max ?? 0n) <= MAX_SHIFT;
    const what = isShown ? `${displayInteger(exact.min)} wraps` : count ? 'Every bit is shifted out' : 'It wraps';
    return row`${what}, since ${typeName(view, type)} holds ${typeRangeText(type, view.package.sizes)?.bounds ?? ''}`;
  });
  return variantRows(wraps);
}
