/** `int64(sector * 4096)`: an operation wraps in a narrow type, although its result goes where a wide one is wanted. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { constantsOfType } from '../../check/members';
import { calleeName } from '../../flow/calls/callees';
import { MAX_STEPS } from '../../queries/definitions';
import {
  convertedOperand,
  isLength,
  operatorOf,
  partsOf,
  wholeValue,
  withoutParens,
  withParens,
} from '../../queries/operands';
import { nameOf, nodeAround, otherOperand, sourceOf, usesOf } from '../../queries/surroundings';
import { isTestFile } from '../../syntax/source-file';
import { isWordSized } from '../../types/basic';
import type { Sizes } from '../../types/sizes';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { abs } from '../../values/bits';
import type { Analysis } from '../../workspace/analysis';
import { feedsHash, isHash } from './hashes';
import { convertedInteger, integerOf, withoutConversions } from './integers';
import { furtherSite, primarySite, type Site } from './sites';
import { wrapAt, type Wrap } from './wraps';

/** An expression of `+`, `*` and `<<` in a narrow type, and the use that shows that it should not wrap. */
export interface NarrowResult {
  readonly whole: Fact;
  readonly purpose: 'widened' | 'slice bound' | 'size' | 'length check';
  /** The conversion, the slice expression, the call of `make` or the comparison. */
  readonly user: Fact;
}

/** From this factor on, an everyday `int` such as a count of kilobytes or seconds outgrows 32 bits. */
const LARGE_FACTOR = 1000n;

const GROWING = new Set<string | undefined>(['+', '*', '<<']);
/** These hand a wrapped operand on. A mask, a remainder or a right shift shows that the high bits are not wanted. */
const PASSING = new Set<string | undefined>([...GROWING, '-', '/', '|']);

function isEnumType(type: Type): boolean {
  return type.kind === 'named' && constantsOfType(type).some(({ row }) => row && row.spec !== row.source);
}

/** Looks only at types and at the shape of the code. */
export function narrowResultOf(whole: Fact, facts: FileFacts): NarrowResult | undefined {
  if (whole.mode !== 'value' || !PASSING.has(operatorOf(whole)) || isPassedOn(whole)) return undefined;
  const basic = integerOf(whole.type);
  // A size in memory fits a `uintptr`, an enum is small, and a test chooses its own numbers.
  if (!basic || basic.name === 'uintptr' || isTestFile(facts.file)) return undefined;
  if (isWordSized(basic) && !operationsIn(whole).some((operation) => factorOf(operation) >= LARGE_FACTOR))
    return undefined;
  const isSum = operatorOf(whole) === '+';
  if ((basic.bits === 64 && !isSum) || operationsIn(whole).length === 0 || isEnumType(whole.type)) return undefined;
  const uses = usesOf(whole, facts).filter((use) => use === withParens(whole) || sourceOf(use) === whole);
  const results = uses.map((use): NarrowResult | undefined => {
    const purpose = purposeOf(use, whole, basic);
    return purpose && use.parent && { whole, purpose, user: use.parent };
  });
  // A variable that also serves in its own type is meant to have that type.
  const isOnlyWidened = results.every((result) => result !== undefined);
  return results.find((result) => result && (isOnlyWidened || result.purpose !== 'widened'));
}

function isPassedOn(fact: Fact): boolean {
  const use = withParens(fact);
  const operator = operatorOf(use.parent);
  return PASSING.has(operator) && (use.parent?.operands[0] === use || (operator !== '<<' && operator !== '/'));
}

function purposeOf(use: Fact, whole: Fact, basic: BasicType): NarrowResult['purpose'] | undefined {
  const { parent } = use;
  if (!parent) return undefined;
  if (convertedOperand(parent)) {
    const wide = basicOf(parent.type);
    if (wide?.name === 'uintptr') return undefined;
    const isWider =
      wide?.category === 'integer' && (wide.bits || 64) > (basic.bits || 32) && (wide.bits > 0 || basic.bits > 0);
    return isWider || (wide?.category === 'float' && basic.bits > 0 && basic.bits < 32) ? 'widened' : undefined;
  }
  if (isWordSized(basic)) return undefined;
  // No buffer comes near 4 GiB, so a wider sum wraps only if an outsider chooses a term.
  const mayWrap = (): boolean =>
    basic.bits < 32 || operationsIn(whole).some(({ operands }) => operands.some(isDecoded));
  if (parent.node.kind === 'SliceExpr') return basic.bits < 64 && mayWrap() ? 'slice bound' : undefined;
  if (calleeName(parent) === 'make') return basic.bits < 64 && mayWrap() ? 'size' : undefined;
  const other = /^[<>]=?$/.test(operatorOf(parent) ?? '') ? otherOperand(use) : undefined;
  return other && calleeName(withoutConversions(other)) === 'len' && mayWrap() ? 'length check' : undefined;
}

/** A number that is read from bytes can be anything that its type holds. */
export function isDecoded(fact: Fact): boolean {
  const source = sourceOf(fact);
  return source.node.kind === 'Call' && !convertedOperand(source) && /^Uint(16|32|64)$/.test(nameOf(source.node) ?? '');
}

/** The operations that can wrap, innermost first. */
function operationsIn(whole: Fact): Fact[] {
  const parts = [whole];
  for (const part of parts) {
    if (parts.length > MAX_STEPS) return [];
    const operator = operatorOf(part);
    const operands = operator === '<<' || operator === '/' ? part.operands.slice(0, 1) : part.operands;
    const inner = operands.map(withoutParens);
    parts.push(...inner.filter((operand) => operand.mode === 'value' && PASSING.has(operatorOf(operand))));
  }
  return parts.filter((part) => GROWING.has(operatorOf(part))).reverse();
}

/** The constant by which an operation and those under it multiply, as 1 << 20 for `n * 1024 * 1024`. */
export function factorOf(operation: Fact, depth = 0): bigint {
  const operator = operatorOf(operation);
  if (operation.value) return abs(wholeValue(operation) ?? 1n);
  if (depth > MAX_STEPS || (operator !== '*' && operator !== '<<')) return 1n;
  const [left, right] = operation.operands.map(withoutParens);
  if (operator === '*') return factorOf(left, depth + 1) * factorOf(right, depth + 1);
  const count = wholeValue(right) ?? 0n;
  return count >= 0n && count < 64n ? factorOf(left, depth + 1) << count : 1n;
}

/** The first operation of the result that wraps, on the first target where one does. */
export function narrowWrapOf(analysis: Analysis, result: NarrowResult): Wrap | undefined {
  const { whole, user } = result;
  const { facts } = analysis.primary;
  const isWord = !integerOf(whole.type)?.bits;
  for (const operation of operationsIn(whole)) {
    const sites = [primarySite(analysis, operation)];
    const site =
      sites.find(({ sizes }) => isWidenedOn(sizes, result)) ?? furtherSite(analysis, operation, isWord ? 32 : 64);
    const wrap = site && isWidenedOn(site.sizes, result) && isSuspect(site, result) ? wrapAt(site) : undefined;
    if (!wrap || isRunningHash(wrap) || fillsSignBit(wrap)) continue;
    return isHash(whole) || feedsHash(withParens(user), facts) || isCutDown(user) ? undefined : wrap;
  }
  return undefined;
}

function isWidenedOn(sizes: Sizes, { whole, purpose, user }: NarrowResult): boolean {
  const [narrow, wide] = [integerOf(whole.type), integerOf(user.type)];
  return purpose !== 'widened' || !narrow || !wide || sizes.bitsOf(wide) > sizes.bitsOf(narrow);
}

/**
 * The wider the type, the more it takes for an everyday value to reach its end. In 8 bits anything does, and in more a
 * product of two numbers or a large factor. A sum or a small factor needs an input, which can be anything at all.
 */
function isSuspect(site: Site, { purpose, user }: NarrowResult): boolean {
  const { fact } = site;
  const bits = integerOf(fact.type)?.bits ?? 0;
  const operands = fact.operands.map(withoutParens);
  const operator = operatorOf(fact);
  if (bits === 0) return factorOf(fact) >= LARGE_FACTOR;
  // A difference is taken to be as small as the author knows it to be, as in `c - '0' + 10`.
  if (operands.some((operand) => operatorOf(operand) === '-' && operand.mode === 'value')) return false;
  // `shift-loses-bits` has a count that leaves nothing, and `x << n` in general makes a mask.
  if (operator === '<<' && (wholeValue(operands[1]) ?? Infinity) >= bits) return false;
  const varying = operands.filter((operand) => !isSmall(operand, site));
  if (varying.some(isCutOnPurpose)) return false;
  if (bits === 8) return varying.length > 1 || !varying.some(isCursor);
  if (varying.some(isDecoded)) return true;
  if (bits > 16 && purpose !== 'widened') return false;
  if (operator !== '+' && (varying.length > 1 || factorOf(fact) >= 1n << BigInt(bits / 4))) return true;
  if (operator !== '+' || bits === 16) return varying.some((operand) => isParameter(operand, site.facts));
  // `int(a + b)` only changes the type, since an `int` may be no wider.
  return (
    varying.length > 1 &&
    varying.every((operand) => isParameter(operand, site.facts)) &&
    integerOf(user.type)?.bits === 64
  );
}

/** A constant, or what a mask or a remainder has made. */
function isSmall(operand: Fact, { flow }: Site): boolean {
  return operand.value !== undefined || flow.rangeOf(operand)?.maxCause.kind === 'mask';
}

/** The `uint32(x)` of a wider `x` shows that the high bits are not wanted. */
function isCutOnPurpose(operand: Fact): boolean {
  const inner = convertedInteger(operand);
  const [to, from] = [operand, inner].map((each) => each && integerOf(each.type));
  return to !== undefined && from !== undefined && to.bits < (from.bits || 64) && !partsOf(inner).some(isLength);
}

/** A position that the function itself moves on. */
function isCursor({ entity }: Fact): boolean {
  return entity?.kind === 'variable' && entity.mutated && entity.initializer?.value !== undefined;
}

function isParameter(operand: Fact, facts: FileFacts): boolean {
  const { entity } = sourceOf(operand);
  return (
    entity?.kind === 'variable' && entity.origin.local && nodeAround(entity.origin.name, facts)?.kind === 'FieldGroup'
  );
}

/** `int32(b) << 24` packs a byte into the top of a signed number. */
function fillsSignBit({ site, basic, exact }: Wrap): boolean {
  return operatorOf(site.fact) === '<<' && exact.min >= 0n && exact.max >> BigInt(site.sizes.bitsOf(basic)) === 0n;
}

/** `h*31 + c`, where `h` has wrapped before. */
function isRunningHash({ site }: Wrap): boolean {
  return site.fact.operands.some((operand) => {
    const cause = site.flow.rangeOf(operand)?.maxCause;
    return cause?.kind === 'wrap' && !convertedInteger(cause.fact) && operatorOf(cause.fact) === '*';
  });
}

/** `int64(x<<8) >> 8` extends a sign, and a mask drops what has wrapped. */
function isCutDown(user: Fact): boolean {
  const use = withParens(user);
  return operatorOf(use.parent) === '&' || (operatorOf(use.parent) === '>>' && use.parent?.operands[0] === use);
}
