/** Floats in decimal. */

import { abs, bitLength, divideToNearest, trailingZeros } from './bits';
import { expand, magnitude, type Ratio, scaleByPowerOfTen } from './floats';
import type { FloatValue } from './value';

/** The number `d.ddd * 10**exponent`, with no trailing zeros in its digits. */
interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** Outside these powers of ten, an exponent is easier to read than a run of zeros. */
const MIN_PLAIN_EXPONENT = -6;
const MAX_PLAIN_EXPONENT = 20;
/** Covers the error of raising ten to a power of up to 32 bits. */
const GUARD_BITS = 128;

/** Every digit of a decimal that ends. Undefined if it goes on for ever, or the compiler has rounded the value. */
export function exactDecimal(value: FloatValue): Decimal | undefined {
  if (value.rounded && value.numerator !== 0n) return undefined;
  const { numerator, denominator } = value;
  const twos = trailingZeros(denominator);
  const places = Math.max(twos, Math.ceil(bitLength(denominator >> BigInt(twos)) / 2));
  const scaled = numerator * 10n ** BigInt(places);
  return scaled % denominator === 0n ? decimalOf(scaled / denominator, -places) : undefined;
}

/** The nearest decimal with at most this many significant digits. */
export function roundedDecimal(value: Ratio, digits: number): Decimal {
  if (value.numerator === 0n) return decimalOf(0n, 0);
  const limit = 10n ** BigInt(digits);
  // The estimate of the leading digit's place may be too low, never too high.
  for (let place = Math.floor((magnitude(value) - 1) * Math.log10(2)) - digits; ; place++) {
    const scaled = expand(scaleByPowerOfTen(value, -place, digits * 4 + GUARD_BITS));
    const whole = divideToNearest(abs(scaled.numerator), scaled.denominator);
    if (whole <= limit) return decimalOf(value.numerator < 0n ? -whole : whole, place);
  }
}

/** A Go literal: `25.5`, `1_000_000`, `1.5e-9`. */
export function decimalText(decimal: Decimal): string {
  const { negative, digits, exponent } = decimal;
  if (exponent < MIN_PLAIN_EXPONENT || exponent > Math.max(MAX_PLAIN_EXPONENT, digits.length - 1)) {
    return scientificText(decimal);
  }
  const whole = exponent < 0 ? '0' : digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
  const decimals = exponent < 0 ? '0'.repeat(-exponent - 1) + digits : digits.slice(exponent + 1);
  return `${negative ? '-' : ''}${groupThousands(whole)}${decimals && '.'}${decimals}`;
}

export function scientificText({ negative, digits, exponent }: Decimal): string {
  return `${negative ? '-' : ''}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${exponent}`;
}

/** Four digits read well without a separator. */
export function groupThousands(digits: string): string {
  return digits.length > 4 ? groupDigits(digits, 3) : digits;
}

/** Puts `_` between groups, counted from the right. */
export function groupDigits(digits: string, size: number): string {
  const first = digits.length % size || size;
  let text = digits.slice(0, first);
  for (let i = first; i < digits.length; i += size) text += `_${digits.slice(i, i + size)}`;
  return text;
}

function decimalOf(whole: bigint, place: number): Decimal {
  if (whole === 0n) return { negative: false, digits: '0', exponent: 0 };
  const digits = abs(whole).toString();
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { negative: whole < 0n, digits: digits.slice(0, end), exponent: digits.length - 1 + place };
}
