/** Other ways to write an integer, and the names that it goes by. */
import type { Fact } from '../../check/facts';
import { convertedOperand, wholeValue, withoutParens } from '../../check/operands';
import { isDuration } from '../../flow/run/units';
import { mathNameOf } from '../../queries/math-names';
import { isBitOperator, isShift } from '../../syntax/operators';
import type { Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { abs, bitLength, isPowerOfTwo } from '../../values/bits';
import { displayBinary, displayHex } from '../../values/display';
import { compareExactly } from '../../values/floats';
import { largestFloat, smallestFloat } from '../../values/rounding';
import type { FloatValue } from '../../values/value';
import { code, plain, row, type Row } from '../rows';
import { enumIn } from './enum-rows';
import { operatorOn } from './meanings';
import { isCharacter, isFileMode } from './special-types';
import type { Demand, Subject } from './subject';
import { definingFact } from './view';

const BYTE_UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB', 'ZiB', 'YiB'];
/** Smaller powers of two are known at sight. */
const MIN_NAMED_POWER = 256n;
/** Wider numbers fill a line in hexadecimal, and more than one in binary. */
const MAX_HEX_BITS = 256;
const MAX_BINARY_BITS = 64;
/** Past this width, a power of two or a size says more than its binary digits do. */
const GLANCEABLE_BITS = 16;

/** `meaning` is the type in which the subject is read. */
export function spellingsOf(subject: Subject, demand: Demand, meaning: Type): Row[] {
  const { value } = subject;
  if (value.kind === 'float')
    return [...floatLimitNames(value).map(code), plain(floatSizeText(value, definingFact(subject)) ?? '')];
  if (value.kind !== 'integer') return [];
  const n = value.value;
  const name = mathNameOf(n);
  const isItself = subject.constant?.name === name && subject.constant?.origin?.package.path === 'math';
  const limits = name && !isItself ? [code(`math.${name}`)] : [];
  if (isDuration(meaning) || isFileMode(meaning)) return limits;

  const isFlags = enumIn(subject, meaning)?.isFlags ?? false;
  const isBits = isFlags || isBitPattern(subject, demand);
  const power = powerOfTwoText(n);
  const size = isFlags || isCharacter(meaning) ? undefined : byteSizeText(n);
  const showsBinary = isBits && (bitLength(n) <= GLANCEABLE_BITS || (!power && (!size || isMasking(subject, demand))));
  const width = n < 0n ? signedWidth(subject, demand) : undefined;
  return [
    plain(isOldOctal(subject) ? 'octal, because it starts with 0' : ''),
    ...limits,
    plain(size ?? ''),
    ...(width ? [twosComplement(n, width, isBits)] : inOtherBases(n, !isCharacter(meaning), showsBinary)),
    power ? code(power) : [],
  ].filter((spelling) => spelling.length > 0);
}

/** `010`, which is easily read as ten. */
function isOldOctal({ node }: Subject): boolean {
  return node.kind === 'Literal' && /^0[0-7_]+$/.test(node.text);
}

/** `64 MiB`, for a whole number of a binary unit. */
export function byteSizeText(n: bigint): string | undefined {
  const unit = Math.floor((bitLength(n) - 1) / 10);
  if (n <= 0n || unit < 1 || unit > BYTE_UNITS.length || BigInt.asUintN(unit * 10, n) !== 0n) return undefined;
  return `${n >> BigInt(unit * 10)} ${BYTE_UNITS[unit - 1]}`;
}

/** A size that is kept in a float type, as in `KB ByteSize = 1 << (10 * iota)`. */
export function floatSizeText(value: FloatValue, definition: Fact | undefined): string | undefined {
  return topOperator(definition) === '<<' ? byteSizeText(wholeValue({ value }) ?? 0n) : undefined;
}

/** The operator at the top of an expression, looking through parentheses and conversions. */
export function topOperator(fact: Fact | undefined): string {
  let inner = fact && withoutParens(fact);
  for (let operand; inner && (operand = convertedOperand(inner));) inner = withoutParens(operand);
  return inner?.node.kind === 'Binary' || inner?.node.kind === 'Unary' ? inner.node.operator : '';
}

function isBitPattern(subject: Subject, demand: Demand): boolean {
  return isMasking(subject, demand) || isShift(topOperator(definingFact(subject)));
}

function isMasking(subject: Subject, demand: Demand): boolean {
  const applied = operatorOn(
    demand.isAboutWhole ? { ...demand, destination: undefined, carrier: subject.use } : demand,
  );
  const isNamedSo = /mask|flag/i.test(subject.constant?.name ?? '');
  return isNamedSo || isBitOperator(applied) || isBitOperator(topOperator(definingFact(subject)));
}

export function inOtherBases(n: bigint, inHex: boolean, inBinary: boolean): Row[] {
  const bits = bitLength(n);
  return [
    inHex && abs(n) > 9n && bits <= MAX_HEX_BITS ? code(displayHex(n)) : [],
    inBinary && n > 0n && bits <= MAX_BINARY_BITS ? code(displayBinary(n)) : [],
  ];
}

/** The width of the signed type that holds the subject, if it has been given one. */
function signedWidth(subject: Subject, demand: Demand): number | undefined {
  const { sizes } = subject.package;
  const basic = basicOf(demand.destination && !demand.isAboutWhole ? demand.type : subject.type);
  if (basic?.category !== 'integer' || basic.untyped || basic.unsigned) return undefined;
  const holds = subject.value.kind === 'integer' && subject.value.value >= sizes.integerRange(basic).min;
  return holds ? sizes.bitsOf(basic) : undefined;
}

function twosComplement(n: bigint, bits: number, isBits: boolean): Row {
  const pattern = BigInt.asUintN(bits, n);
  const binary = bits <= (isBits ? 32 : 8) ? row` (${code(displayBinary(pattern, bits))})` : [];
  return row`${code(displayHex(pattern, bits))}${binary} in ${bits}-bit two's complement`;
}

function powerOfTwoText(n: bigint): string | undefined {
  if (abs(n) < MIN_NAMED_POWER - 1n) return undefined;
  if (isPowerOfTwo(abs(n))) return `${n < 0n ? '-' : ''}1<<${bitLength(n) - 1}`;
  return isPowerOfTwo(n + 1n) ? `1<<${bitLength(n)} - 1` : undefined;
}

function floatLimitNames(value: FloatValue): string[] {
  return ([32, 64] as const).flatMap((bits) => {
    if (compareExactly(value, largestFloat(bits)) === 0) return [`math.MaxFloat${bits}`];
    return compareExactly(value, smallestFloat(bits)) === 0 ? [`math.SmallestNonzeroFloat${bits}`] : [];
  });
}
