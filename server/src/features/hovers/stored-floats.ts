/** What a float type really stores, and how far off that is. */
import { initializerOf } from '../../check/constants';
import { convertedOperand, withoutParens } from '../../rules/operands';
import { isUntyped } from '../../types/basic';
import { represent } from '../../types/represent';
import { basicOf } from '../../types/underlying';
import { compare, isZero } from '../../values/arithmetic';
import { toFloat } from '../../values/conversions';
import { decimalText, exactDecimal, roundedDecimal } from '../../values/decimals';
import { displayValue } from '../../values/display';
import { absFloat, floatArithmetic } from '../../values/float-arithmetic';
import { isNumeric, type Value } from '../../values/value';
import { code, packed, plain, row, type Row } from '../rows';
import { type Demand, type Subject } from './subject';
import { valueText } from './value-text';

/** An error of up to this many digits is given exactly. */
const MAX_ERROR_DIGITS = 10;
const ROUGH_DIGITS = 3;

export function storedFloatRows(subject: Subject, demand: Demand): Row[] {
  return [...roundedFromRows(subject), ...willStoreRows(subject, demand)];
}

/** A typed constant has been rounded already. */
function roundedFromRows(subject: Subject): Row[] {
  const { value, constant, use } = subject;
  if (isUntyped(subject.type) || (value.kind !== 'float' && value.kind !== 'complex')) return [];
  const definition = constant ? initializerOf(constant) : use;
  const written = definition && withoutParens(definition);
  const operand = written && convertedOperand(written);
  const exact = [written?.value, operand?.value].find((each) => each && compare('!=', each, value));
  return exact ? packed([row`Rounded from ${displayValue(exact)}`, errorText(exact, value)]) : [];
}

function willStoreRows(subject: Subject, { type, value, isAboutWhole }: Demand): Row[] {
  const basic = basicOf(type);
  if (basic?.category !== 'float' && basic?.category !== 'complex') return [];
  const stored = represent(value, basic, subject.package.sizes);
  if (typeof stored !== 'object') return [];
  const stores = row`${code(basic.name)} stores${isAboutWhole ? ' the whole as' : ''}`;
  if (compare('!=', stored, value)) return packed([row`${stores} ${valueText(stored)}`, errorText(value, stored)]);
  // That a small whole number is exact goes without saying.
  const isFraction = stored.kind === 'float' && stored.denominator !== 1n;
  return isFraction && !isAboutWhole && isUntyped(subject.type) ? [row`${stores} it exactly`] : [];
}

function errorText(exact: Value, stored: Value): Row {
  if (isZero(stored)) return plain('too small for the type');
  const from = isNumeric(exact) ? toFloat(exact) : undefined;
  const to = isNumeric(stored) ? toFloat(stored) : undefined;
  const error = from && to && floatArithmetic('-', to, from);
  if (!error) return [];
  const decimal = exactDecimal(absFloat(error));
  const isShort = decimal && decimal.digits.length <= MAX_ERROR_DIGITS;
  return row`off by ${isShort ? decimalText(decimal) : `about ${decimalText(roundedDecimal(absFloat(error), ROUGH_DIGITS))}`}`;
}
