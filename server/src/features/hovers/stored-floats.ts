/** What a float type really stores, and how far off that is. */
import { convertedOperand, withoutParens } from '../../check/operands';
import { isUntyped } from '../../types/basic';
import { represent } from '../../types/represent';
import type { BasicType } from '../../types/types';
import { compare, isZero } from '../../values/arithmetic';
import { toFloat } from '../../values/conversions';
import { decimalText, exactDecimal, roundedDecimal } from '../../values/decimals';
import { displayValue } from '../../values/display';
import { absFloat, floatArithmetic } from '../../values/float-arithmetic';
import { isNumeric, type Value } from '../../values/value';
import { code, packed, plain, row, type Row } from '../rows';
import { numericBasics } from './ranges';
import type { Demand, Subject } from './subject';
import { valueRow } from './value-text';
import { definingFact } from './view';

/** An error of up to this many digits is given exactly. */
const MAX_ERROR_DIGITS = 10;
const ROUGH_DIGITS = 3;

export function storedFloatRows(subject: Subject, demand: Demand): Row[] {
  return [
    ...roundedFromRows(subject),
    ...numericBasics(demand.type).flatMap((basic) => willStoreRows(subject, demand, basic)),
  ];
}

/** A typed constant has been rounded already. */
function roundedFromRows(subject: Subject): Row[] {
  const { value } = subject;
  if (isUntyped(subject.type) || (value.kind !== 'float' && value.kind !== 'complex')) return [];
  const definition = definingFact(subject);
  const written = definition && withoutParens(definition);
  const operand = written && convertedOperand(written);
  const exact = [written?.value, operand?.value].find((each) => each && compare('!=', each, value));
  return exact ? packed([row`Rounded from ${displayValue(exact)}`, errorText(exact, value)]) : [];
}

function willStoreRows(subject: Subject, { type, value, isAboutWhole }: Demand, basic: BasicType): Row[] {
  if (basic.category === 'integer') return [];
  const stored = represent(value, basic, subject.package.sizes);
  if (typeof stored !== 'object') return [];
  const stores = row`${code(basic.name)} stores${isAboutWhole ? ' the whole as' : ''}`;
  if (compare('!=', stored, value)) return packed([row`${stores} ${valueRow(stored)}`, errorText(value, stored)]);
  // Say "exactly" only for a fraction, and not for each type of a type set.
  const isFraction = stored.kind === 'float' && stored.denominator !== 1n && type.kind !== 'type-parameter';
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
