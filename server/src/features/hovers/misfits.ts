/** What to do about a number that its type cannot hold. */
import { BASIC } from '../../types/basic';
import { represent } from '../../types/represent';
import type { Sizes } from '../../types/sizes';
import type { BasicType } from '../../types/types';
import { toFloat } from '../../values/conversions';
import { displayInteger } from '../../values/display';
import { compare } from '../../values/arithmetic';
import { numberOfFloat } from '../../values/rounding';
import { isNumeric, type Value } from '../../values/value';
import { code, joined, row, type Row, strong } from '../rows';
import { convertNumber } from '../run-time/machine';
import { FIXED_INTEGERS } from './ranges';

export interface MisfitAdvice {
  /** The nearest types that hold the value, if any does. */
  readonly holders: Row | undefined;
  /** What the same conversion of a variable gives, where that is certain. */
  readonly variable: Row | undefined;
}

export function misfitAdvice(value: Value, type: BasicType, sizes: Sizes): MisfitAdvice {
  const holds = (candidate: BasicType): boolean => typeof represent(value, candidate, sizes) === 'object';
  const narrowest = (unsigned: boolean): BasicType | undefined =>
    FIXED_INTEGERS.find((candidate) => candidate.unsigned === unsigned && holds(candidate));
  const integers = FIXED_INTEGERS.filter((each) => each === narrowest(true) || each === narrowest(false));

  if (integers.length > 0) {
    const holders = joined(
      integers.map((each) => code(each.name)),
      ' and ',
    );
    const whole = represent(value, integers[0], sizes);
    const held = typeof whole === 'object' && whole.kind === 'integer' ? whole.value : undefined;

    return { holders, variable: held === undefined ? undefined : conversionOfVariable(held, type, sizes) };
  }

  const inexact = [BASIC.float64, BASIC.complex128].find(holds);
  if (!inexact) return { holders: undefined, variable: undefined };
  const stored = represent(value, inexact, sizes);
  const isExact = typeof stored === 'object' && compare('==', stored, value);
  const real = isNumeric(value) && value.kind !== 'integer' ? toFloat(value) : undefined;
  return {
    holders: row`${code(inexact.name)}${isExact ? '' : ' if rounded'}`,
    variable: real && conversionOfVariable(numberOfFloat(real, 64), type, sizes),
  };
}

function conversionOfVariable(held: bigint | number, type: BasicType, sizes: Sizes): Row | undefined {
  const result = convertNumber(held, type, sizes);
  if (typeof result !== 'bigint') return undefined;
  return row`A variable would ${typeof held === 'bigint' ? 'wrap' : 'truncate'} to ${strong(displayInteger(result))}.`;
}
