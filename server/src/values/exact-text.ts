import { abs } from './bits';
import { expand } from './floats';
import { textOf } from './strings';
import type { FloatValue, Value } from './value';

/** Past this power of two a fraction would fill pages, and no literal is long enough to spell it as one. */
const MAX_EXPANDED_EXPONENT = 1 << 16;

/** `-3`, `1/3`, `1/2-3i`, `true` or a string's own text. An astronomical float is a hexadecimal literal. */
export function exactText(value: Value): string {
  switch (value.kind) {
    case 'integer':
    case 'boolean':
      return String(value.value);
    case 'float':
      return floatText(value);
    case 'complex':
      return `${floatText(value.real)}${value.imaginary.numerator < 0n ? '' : '+'}${floatText(value.imaginary)}i`;
    case 'string':
      return textOf(value);
  }
}

/** Equal just for equal values of one kind. `exactText` is not, since it shows all invalid UTF-8 alike. */
export function valueKey(value: Value): string {
  return value.kind === 'string' ? value.bytes : exactText(value);
}

function floatText(value: FloatValue): string {
  if (Math.abs(value.exponent) > MAX_EXPANDED_EXPONENT) {
    return `${value.numerator < 0n ? '-' : ''}0x${abs(value.numerator).toString(16)}p${value.exponent}`;
  }
  const { numerator, denominator } = value.exponent === 0 ? value : expand(value);
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}
