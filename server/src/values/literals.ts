import { exceedsUntypedLimit } from './arithmetic';
import { bitLength } from './bits';
import {
  EXACT_BITS,
  expand,
  FLOAT_ZERO,
  fraction,
  largeFloat,
  magnitude,
  MANTISSA_BITS,
  MAX_EXPONENT,
  MIN_EXPONENT,
  scaleByPowerOfTen,
} from './floats';
import { hexDigit, parseRune, parseString } from './quoted-literals';
import { type FloatValue, integer, type IntegerValue, type NoValue, type Value } from './value';

export type LiteralForm = 'int' | 'float' | 'imaginary' | 'rune' | 'string';

/** The compiler refuses a number that is written with more characters. */
const MAX_LITERAL_LENGTH = 10_000;
/** Any integer of this many characters, decimal or after `0x`, is exact in a JavaScript number. */
const SAFE_LENGTH = 15;
/** Most literals are small, so their values are shared. */
const SHARED_INTEGERS = 1024;
/** Enough for the error in a huge power of ten to stay far below the last bit that is kept. */
const POWER_BITS = MANTISSA_BITS + 192;

const INTEGER = /^(?:0x(?:_?[\da-f])+|0b(?:_?[01])+|0o(?:_?[0-7])+|0(?:_?[0-7])*|[1-9](?:_?\d)*)$/i;
const DECIMAL_FLOAT = /^(\d(?:_?\d)*)?(?:\.(\d(?:_?\d)*)?)?(?:e([+-]?\d(?:_?\d)*))?$/i;
const HEX_FLOAT = /^0x((?:_?[\da-f])+)?(?:\.([\da-f](?:_?[\da-f])*)?)?p([+-]?\d(?:_?\d)*)$/i;

const sharedIntegers = new Array<IntegerValue | undefined>(SHARED_INTEGERS);

/** Undefined if the literal is malformed, and 'too-large' if the compiler refuses it for its size. */
export function parseLiteral(form: LiteralForm, text: string): Value | NoValue | undefined {
  if (form === 'string') return parseString(text);
  if (form === 'rune') return parseRune(text);
  if (text.length > MAX_LITERAL_LENGTH) return 'too-large';
  if (form === 'int') return parseShortInteger(text) ?? parseInteger(text);
  if (form === 'float') return parseFloatLiteral(text);
  const imaginary = text.endsWith('i') ? parseImaginaryPart(text.slice(0, -1)) : undefined;
  return typeof imaginary === 'object' ? { kind: 'complex', real: FLOAT_ZERO, imaginary } : imaginary;
}

/** Plain decimal and hexadecimal, which is nearly all that programs hold. */
function parseShortInteger(text: string): IntegerValue | undefined {
  const base = text.length > 2 && text.startsWith('0x') ? 16 : 10;
  if (text.length === 0 || text.length > SAFE_LENGTH || (base === 10 && text.length > 1 && text[0] === '0'))
    return undefined;
  let value = 0;
  for (let i = base === 16 ? 2 : 0; i < text.length; i++) {
    const digit = hexDigit(text.charCodeAt(i));
    if (digit >= base) return undefined;
    value = value * base + digit;
  }
  if (value >= SHARED_INTEGERS) return integer(BigInt(value));
  return (sharedIntegers[value] ??= integer(BigInt(value)));
}

function parseInteger(text: string): IntegerValue | 'too-large' | undefined {
  if (!INTEGER.test(text)) return undefined;
  const digits = withoutSeparators(text);
  const isLegacyOctal = digits[0] === '0' && digits[1] <= '7';
  const value = BigInt(isLegacyOctal ? `0o${digits}` : digits);
  return exceedsUntypedLimit(value) ? 'too-large' : integer(value);
}

/** Without a base prefix the digits are decimal, even after a leading zero. */
function parseImaginaryPart(text: string): FloatValue | 'too-large' | undefined {
  if (!/^0[box]/i.test(text) || !INTEGER.test(text)) return parseFloatLiteral(text);
  return binaryFloat(BigInt(withoutSeparators(text)), 0);
}

function parseFloatLiteral(text: string): FloatValue | 'too-large' | undefined {
  const hex = HEX_FLOAT.exec(text);
  const parts = hex ?? DECIMAL_FLOAT.exec(text);
  if (!parts) return undefined;
  const [whole, decimals, power] = parts.slice(1).map((part = '') => withoutSeparators(part));
  if (whole + decimals === '') return undefined;
  // The compiler reads the exponent into 64 bits before it looks at the digits.
  if (BigInt.asIntN(64, BigInt(power)) !== BigInt(power)) return 'too-large';

  const mantissa = BigInt((hex ? '0x' : '') + whole + decimals);
  if (mantissa === 0n) return FLOAT_ZERO;
  const exponent = Number(power) - decimals.length * (hex ? 4 : 1);
  const size = bitLength(mantissa) + exponent;
  if (size < MIN_EXPONENT || size > MAX_EXPONENT) return 'too-large';
  return hex ? binaryFloat(mantissa, exponent) : decimalFloat(mantissa, exponent);
}

function binaryFloat(mantissa: bigint, exponent: number): FloatValue | 'too-large' {
  const ratio = { numerator: mantissa, denominator: 1n, exponent };
  const rounded = largeFloat(ratio);
  if (!rounded) return 'too-large';
  return staysExact(rounded) ? expand(ratio) : rounded;
}

function decimalFloat(mantissa: bigint, exponent: number): FloatValue | 'too-large' {
  // A decimal digit is worth less than four bits.
  const isPlainlySmall = bitLength(mantissa) + 4 * Math.abs(exponent) < EXACT_BITS;
  if (!isPlainlySmall) {
    const rounded = largeFloat(scaleByPowerOfTen(fraction(mantissa), exponent, POWER_BITS));
    if (!rounded) return 'too-large';
    if (rounded.numerator === 0n) return FLOAT_ZERO;
    if (!staysExact(rounded)) return rounded;
  }
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? fraction(mantissa, power) : fraction(mantissa * power);
}

/** A literal of moderate magnitude is exact however many digits it has. */
function staysExact(rounded: FloatValue): boolean {
  return Math.abs(magnitude(rounded)) < EXACT_BITS;
}

function withoutSeparators(text: string): string {
  return text.includes('_') ? text.replaceAll('_', '') : text;
}
