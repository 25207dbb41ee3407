/** Values as people read them: Go literals with digit separators. */

import { abs } from './bits';
import { decimalText, exactDecimal, groupDigits, groupThousands, roundedDecimal, scientificText } from './decimals';
import { absFloat } from './float-arithmetic';
import { fraction } from './floats';
import { quoteString } from './quoting';
import type { FloatValue, Value } from './value';

/** Every 128-bit integer is shown whole. */
const MAX_DIGITS = 40;
/** Enough to tell any two `float64` values apart. */
export const SHORT_DIGITS = 17;
/** A longer string would bury the rest of a message. */
const MAX_STRING_BYTES = 60;

/** For messages. A number that is shortened starts with `≈`, and a string that is ends with `…`. */
export function displayValue(value: Value): string {
  switch (value.kind) {
    case 'integer':
      return displayInteger(value.value);
    case 'float':
      return displayFloat(value);
    case 'complex': {
      const operator = value.imaginary.numerator < 0n ? '-' : '+';
      return `${displayFloat(value.real)} ${operator} ${displayFloat(absFloat(value.imaginary))}i`;
    }
    case 'string':
      return quoteString(value, MAX_STRING_BYTES);
    case 'boolean':
      return String(value.value);
  }
}

export function displayInteger(n: bigint): string {
  const digits = abs(n).toString();
  if (digits.length > MAX_DIGITS) return `≈${scientificText(roundedDecimal(fraction(n), SHORT_DIGITS))}`;
  return signOf(n) + groupThousands(digits);
}

/** `0xFFFF_FFFE`, padded with zeros to `bits` if they are given. */
export function displayHex(n: bigint, bits = 0): string {
  const digits = abs(n).toString(16).toUpperCase();
  return `${signOf(n)}0x${groupDigits(digits.padStart(bits / 4, '0'), 4)}`;
}

export function displayOctal(n: bigint): string {
  return `${signOf(n)}0o${abs(n).toString(8)}`;
}

/** `0b0001_0100`, in whole groups of four, and padded with zeros to `bits` if they are given. */
export function displayBinary(n: bigint, bits = 0): string {
  const digits = abs(n).toString(2);
  return `${signOf(n)}0b${groupDigits(digits.padStart(Math.max(bits, Math.ceil(digits.length / 4) * 4), '0'), 4)}`;
}

function displayFloat(value: FloatValue): string {
  const exact = exactDecimal(value);
  if (exact && exact.digits.length <= MAX_DIGITS) return decimalText(exact);
  return `≈${decimalText(roundedDecimal(value, SHORT_DIGITS))}`;
}

function signOf(n: bigint): string {
  return n < 0n ? '-' : '';
}
