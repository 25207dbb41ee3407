/** What to do about a number that its type cannot hold. */
import { wrap } from '../../flow/domain/number-types';
import { BASIC } from '../../types/basic';
import { represent } from '../../types/represent';
import type { Sizes } from '../../types/sizes';
import type { BasicType } from '../../types/types';
import { compare, isZero } from '../../values/arithmetic';
import { toFloat, toInteger } from '../../values/conversions';
import { displayInteger } from '../../values/display';
import { numberOfFloat } from '../../values/rounding';
import { isNumeric, type Value } from '../../values/value';
import { code, fitsOneLine, joined, plain, row, type Row, strong } from '../rows';
import { typeWithBase } from './ranges';
import { demandOn, isRequired, misfitOf, type Subject } from './subject';
import { isReported, leadingVariants, variantsInline, variantsOf } from './view';

/** Narrowest first. */
const FIXED_INTEGERS = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64'] as const;

/** Empty if the value fits on every platform. */
export function misfitRows(subjects: readonly Subject[]): Row[] {
  const failing = subjects.filter((subject) => misfitOf(subject));
  if (failing.length === 0) return [];
  if (isMisfitReported(subjects[0])) return failing[0] === subjects[0] ? [advice(failing)] : [];
  const verdicts = variantsOf(failing, (subject) => verdict(subject, ''), subjects);
  const isAlikeEverywhere = verdicts.length === 1 && failing.length === subjects.length;
  const rows = leadingVariants(verdicts).shown.map(({ said, first, platforms }) =>
    isAlikeEverywhere ? said : verdict(first, ` on ${platforms}`),
  );
  const closing = outlook(failing);
  if (closing.length === 0) return rows;
  const last = row`${rows[rows.length - 1]} ${closing}`;
  return rows.length === 1 && fitsOneLine(last) ? [last] : [...rows, closing];
}

/** Whether the message of a squiggle says that the value does not fit. */
export function isMisfitReported(subject: Subject): boolean {
  return isReported(subject, 'overflow', 'truncated', 'overflow-on-target');
}

/** The advice that a diagnostic's message leaves out: which types would fit, and what a variable would do. */
function advice(failing: readonly Subject[]): Row {
  const holders = holdersOf(demandOn(failing[0]).value, failing[0].package.sizes);
  const closing = outlook(failing);
  return row`${holders ? row`It would fit ${holders}.` : 'It fits no type.'}${closing.length > 0 ? ' ' : ''}${closing}`;
}

function verdict(subject: Subject, where: string): Row {
  const { type, value } = demandOn(subject);
  const basic = misfitOf(subject) ?? type;
  const { sizes } = subject.package;
  const isTruncated = basic.kind === 'basic' && represent(value, basic, sizes) === 'truncated';
  const lost = value.kind === 'complex' && !isZero(value.imaginary) ? 'an imaginary part' : 'a fraction';
  const opening = isTruncated ? `Has ${lost}, so it does` : 'Does';
  const name = typeWithBase(subject, type.kind === 'type-parameter' ? basic : type);
  const holders = holdersOf(value, sizes);
  return row`${isRequired(subject) ? '✗ ' : ''}${opening} not fit ${name}${where}${holders ? row`, but fits ${holders}` : ' or any other type'}.`;
}

/** The nearest types that hold the value, if any does. */
function holdersOf(value: Value, sizes: Sizes): Row | undefined {
  const holds = (type: BasicType): boolean => typeof represent(value, type, sizes) === 'object';
  const integers = FIXED_INTEGERS.map((name) => BASIC[name]).filter(holds);
  const narrowest = integers.filter((type) => type === integers.find(({ unsigned }) => unsigned === type.unsigned));
  if (narrowest.length > 0)
    return joined(
      narrowest.map(({ name }) => code(name)),
      ' and ',
    );

  const inexact = [BASIC.float64, BASIC.complex128].find(holds);
  const stored = inexact && represent(value, inexact, sizes);
  if (!inexact || typeof stored !== 'object') return undefined;
  return row`${code(inexact.name)}${compare('==', stored, value) ? '' : ' if rounded'}`;
}

function outlook(failing: readonly Subject[]): Row {
  const [first] = failing;
  if (!isRequired(first)) return plain('That is fine while it stays untyped.');
  const { destination, value } = demandOn(first);
  if (destination?.reason.kind === 'conversion' && destination.defaulted && !destination.boxedIn) {
    return plain('The compiler checks the default type too.');
  }
  const results = variantsOf(failing, conversionOfVariable);
  const verb = typeof heldBy(value) === 'bigint' ? 'wrap' : 'truncate';
  return results.length > 0 ? row`A variable would ${verb} to ${variantsInline(results)}.` : [];
}

/** The result of converting a variable with this value. Undefined where Go does not define it. */
function conversionOfVariable(subject: Subject): Row | undefined {
  const held = heldBy(demandOn(subject).value);
  const type = misfitOf(subject);
  if (type?.category !== 'integer' || held === undefined || !Number.isFinite(Number(held))) return undefined;
  const whole = typeof held === 'bigint' ? held : BigInt(Math.trunc(held));
  const result = wrap(whole, type, subject.package.sizes);
  // Go leaves it to the machine what becomes of a float that is out of range.
  return typeof held === 'bigint' || result === whole ? strong(displayInteger(result)) : undefined;
}

/** The value in a variable of an integer type or else of `float64`, if one can hold it. */
function heldBy(value: Value): bigint | number | undefined {
  if (!isNumeric(value)) return undefined;
  const whole = toInteger(value);
  if (typeof whole === 'object') {
    const n = whole.value;
    return BigInt.asIntN(64, n) === n || BigInt.asUintN(64, n) === n ? n : undefined;
  }
  const real = whole === 'fraction' ? toFloat(value) : undefined;
  return real && numberOfFloat(real, 64);
}
