/** A value in full, as the answer of a hover. */
import { abs } from '../../values/bits';
import { decimalText, exactDecimal, groupThousands, roundedDecimal, scientificText } from '../../values/decimals';
import { SHORT_DIGITS } from '../../values/display';
import { absFloat } from '../../values/float-arithmetic';
import { fraction } from '../../values/floats';
import { quoteString } from '../../values/quoting';
import type { ComplexValue, FloatValue, Value } from '../../values/value';
import { code, plain, row, type Row, strong } from '../rows';

/** Enough for every `float32` in full, and for integers of over 360 bits. More would bury the other rows. */
const MAX_DIGITS = 112;
/** A fraction is only a help while it can be read. */
const MAX_FRACTION_LENGTH = 80;
/** About two lines. */
const MAX_STRING_BYTES = 160;

/** An exact spelling if there is a short one, and an approximate one if it helps. */
interface Spelling {
  readonly exact?: string;
  readonly approximate?: string;
  /** Why there is no exact one. */
  readonly note?: string;
}

export function valueRow(value: Value): Row {
  switch (value.kind) {
    case 'boolean':
      return strong(String(value.value));
    case 'string': {
      const note = value.bytes.length > MAX_STRING_BYTES ? ' (shortened)' : '';
      return row`${code(quoteString(value, MAX_STRING_BYTES))}${note}`;
    }
    case 'integer':
      return drawn(integerSpelling(value.value));
    case 'float':
      return drawn(floatSpelling(value));
    case 'complex':
      return drawn(complexSpelling(value));
  }
}

/** `x = 1`, or `x ≈ 1` for a value that is shortened. */
export function equation(label: Row, value: Row): Row {
  return row`${label} ${value[0].text.startsWith('≈') ? '' : '= '}${value}`;
}

/** Whether two pieces of Go differ only in spaces, digit separators, and the case and padding of a number. */
export function isSameSpelling(a: string, b: string): boolean {
  const normal = (text: string): string =>
    text.replace(/\s/g, '').replace(/\b\d\w*/g, (number) =>
      number
        .replaceAll('_', '')
        .toLowerCase()
        .replace(/^0x0+\B/, '0x'),
    );
  return normal(a) === normal(b);
}

function drawn({ exact, approximate = '', note = '' }: Spelling): Row {
  if (exact === undefined) return row`≈ ${strong(approximate)} (${note})`;
  return row`${strong(exact)}${plain(approximate && ` ≈ ${approximate}`)}`;
}

function integerSpelling(n: bigint): Spelling {
  const digits = abs(n).toString();
  if (digits.length <= MAX_DIGITS) return { exact: (n < 0n ? '-' : '') + groupThousands(digits) };
  const approximate = scientificText(roundedDecimal(fraction(n), SHORT_DIGITS));
  return { approximate, note: `shortened from ${digits.length} digits` };
}

function floatSpelling(value: FloatValue): Spelling {
  const decimal = exactDecimal(value);
  if (decimal && decimal.digits.length <= MAX_DIGITS) return { exact: decimalText(decimal) };
  const approximate = decimalText(roundedDecimal(value, SHORT_DIGITS));
  if (decimal) return { approximate, note: `shortened from ${decimal.digits.length} digits` };
  if (value.rounded) return { approximate, note: 'shortened; the compiler keeps 512 bits of it' };
  const exact = `${value.numerator}/${value.denominator}`;
  if (exact.length <= MAX_FRACTION_LENGTH) return { exact, approximate };
  return { approximate, note: `shortened from a fraction of ${exact.replace(/\D/g, '').length} digits` };
}

function complexSpelling({ real, imaginary }: ComplexValue): Spelling {
  const [a, b] = [floatSpelling(real), floatSpelling(absFloat(imaginary))];
  const sum = (x?: string, y?: string): string => `${x} ${imaginary.numerator < 0n ? '-' : '+'} ${y}i`;
  const approximate = a.approximate || b.approximate ? sum(a.approximate ?? a.exact, b.approximate ?? b.exact) : '';
  if (a.exact === undefined || b.exact === undefined) return { approximate, note: 'shortened' };
  // Go would read `2/3i` as 2/(3i).
  return { exact: sum(a.exact, b.exact.includes('/') ? `(${b.exact})` : b.exact), approximate };
}
