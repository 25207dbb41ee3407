import { UNTYPED } from '../../../types/basic';
import type { Type } from '../../../types/types';
import { decimalText, exactDecimal } from '../../../values/decimals';
import { quoteRune, quoteString } from '../../../values/quoting';
import type { FloatValue, Value } from '../../../values/value';
import type { Analysis } from '../../../workspace/analysis';
import { integerLiteral } from '../../../edits/literals';

/** Go code with exactly this value and, for an untyped `type`, that kind. Undefined where there is none. */
export function valueCode(value: Value, type: Type, analysis: Analysis): string | undefined {
  switch (value.kind) {
    case 'integer':
      if (type === UNTYPED.rune) return quoteRune(value.value);
      return integerLiteral(value.value, analysis) + (type === UNTYPED.float ? '.0' : '');
    case 'float':
      return floatCode(value);
    case 'complex': {
      const [real, imaginary] = [value.real, value.imaginary].map(floatCode);
      return real && imaginary && `${real} + ${imaginary}*1i`;
    }
    case 'string':
      return quoteString(value);
    case 'boolean':
      return String(value.value);
  }
}

function floatCode(value: FloatValue): string | undefined {
  const decimal = exactDecimal(value);
  if (!decimal) return value.rounded ? undefined : `${value.numerator}.0 / ${value.denominator}`;
  const text = decimalText(decimal).replaceAll('_', '');
  return /[.e]/.test(text) ? text : `${text}.0`;
}
