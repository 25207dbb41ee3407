/** `int64(sector * 4096)`: an operation wraps in its own type, although its result goes where the exact one is wanted. */
import type { Fact } from '../../../check/facts';
import { constantsOfType } from '../../../check/members';
import { calleeName } from '../../../flow/calls/callees';
import { finalType } from '../../../flow/domain/number-types';
import { originOf, outsideOrigin } from '../../../flow/domain/origins';
import { isSingle, lesser } from '../../../flow/domain/ranges';
import type { Step } from '../../../flow/domain/run-values';
import type { RunNumber } from '../../../flow/results';
import { MAX_STEPS } from '../../../check/definitions';
import { convertedOperand, operatorOf, wholeValue, withoutParens, withParens } from '../../../check/operands';
import { mostBitsOf } from '../../../queries/portability';
import { otherOperand } from '../../../queries/surroundings';
import { isComparison } from '../../../syntax/operators';
import { contains } from '../../../syntax/spans';
import type { Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import { abs } from '../../../values/bits';
import {
  chainOf,
  isConverted,
  isFree,
  isLengthLike,
  isOperator,
  isOwnValue,
  isReached,
  outsideEvidence,
  readerText,
  usesOf,
  wayOf,
} from '../evidence';
import { guardDifference } from '../fixes/caps';
import { checkTermFirst, widenOperands } from '../fixes/widen-operands';
import { integerOf, withoutConversions } from '../integers';
import { isHash, isNamedHash } from '../meant-wraps';
import { suspectsAmong, type Shape } from '../shape';
import type { Detector, Site } from '../sites';
import { factorOf, looksAtWrap, wrapOf, wrapText, type Wrap } from './wraps';

/** An expression of `+`, `-`, `*` and `<<`, and the use that shows that it should not wrap. */
export interface NarrowResult {
  readonly whole: Fact;
  readonly purpose: Purpose;
  /** The conversion, the slice expression, the call of `make` or the comparison. */
  readonly user: Fact;
}

type Purpose = 'widened' | 'slice bound' | 'size' | 'length check';

/** From this factor on, an everyday `int` such as a count of mebibytes or milliseconds outgrows 32 bits. */
const LARGE_FACTOR = 1_000_000n;

const GROWING = new Set<string>(['+', '-', '*', '<<']);
/** These hand a wrapped operand on. A mask, a remainder or a right shift shows that the high bits are not wanted. */
const PASSING = new Set<string>([...GROWING, '/', '|']);

export const narrowResult: Detector = {
  suspects(shape) {
    const mayWrap = ({ operator, basic, fact }: Shape['operations'][number]): boolean => {
      if (!GROWING.has(operator)) return false;
      if (basic.bits === 0) return operator !== '+' && operator !== '-' && constantFactor(fact) >= LARGE_FACTOR;
      return basic.bits < 64 && operator !== '-';
    };
    const growing = shape.isInTest
      ? []
      : shape.operations.filter(({ operator, update }) => !update && GROWING.has(operator));
    if (growing.length === 0) return [];
    const wrapping = growing.filter((each) => mayWrap(each) || shape.mayHaveOutsideNumber);
    // A result reaches a use as it is written there, or through a variable or a helper.
    const tops = new Set(wrapping.map(({ fact }) => withParens(expressionAround(fact))));
    const isHandedOn = ({ parent }: Fact): boolean =>
      !parent || (parent.node.kind === 'Call' && parent.operands[0].mode === 'value');
    const handedOn = new Set([...tops].filter(isHandedOn).map(({ type }) => type));
    const users = [
      ...shape.conversions,
      ...shape.slices,
      ...shape.calls.filter((call) => call.operands[0].entity?.name === 'make'),
    ];
    const operands = [
      ...users.flatMap(({ operands }) => operands.slice(1)),
      ...shape.orderings.flatMap((each) => each.operands),
    ];
    const mayBeResult = (operand: Fact): boolean =>
      operand.mode === 'value' &&
      (tops.has(operand) || tops.has(withParens(withoutConversions(operand))) || handedOn.has(operand.type));
    const mayHavePurpose = (operand: Fact): boolean =>
      !convertedOperand(operand.parent) ||
      !operand.parent ||
      (mostBitsOf(operand.parent.type) ?? 64) > (integerOf(operand.type)?.bits || 32);
    return suspectsAmong(operands.filter((operand) => mayBeResult(operand) && mayHavePurpose(operand)));
  },
  mayDifferByWord({ fact, number }) {
    const isToWide = convertedOperand(fact.parent) && fact.parent && integerOf(fact.parent.type)?.bits === 64;
    const isLarge = (operation: RunNumber): boolean => factorOf(operation) >= LARGE_FACTOR;
    return !!isToWide && !!number && integerOf(fact.type)?.bits === 0 && operationsIn(number).some(isLarge);
  },
  faultAt(site) {
    const { fact: use, number, facts } = site;
    const top = number?.step;
    if (!number || !top || top.update || !isOperator(top) || !use.parent) return undefined;
    const purpose = purposeOf(site, use, top);
    const isHandedOn = ({ step }: RunNumber): number => Number(!step || !contains(top.fact.node, step.fact.node));
    const operations = purpose ? operationsIn(number).sort((a, b) => isHandedOn(a) - isHandedOn(b)) : [];
    const wrap = purpose && firstEvident(site, operations, purpose, use.parent);
    if (!purpose || !wrap || isCutDown(use.parent)) return undefined;
    const origin = outsideEvidence(site, wrap.number, wrap.side, wrap.exact);
    const uses = usesOf(site, number);
    // A variable that also serves in its own type is meant to have that type.
    if (purpose === 'widened' && uses.some((each) => each.type === use.type && !purposeOf(site, each, top)))
      return undefined;
    if (
      !origin &&
      (isHash(number) || isEnum(top.fact.type) || (!isReached(wrap.exact, wrap.side) && isNamedHash(top.fact, facts)))
    ) {
      return undefined;
    }
    if (looksAtWrap(site, wrap)) return undefined;
    // An operation that a variable hands on is reported where it stands, and so only once.
    const whole = contains(top.fact.node, wrap.step.fact.node) ? top.fact : expressionAround(wrap.step.fact);
    const result: NarrowResult = { whole, purpose, user: use.parent };
    const goal = purpose === 'widened' ? `becomes ${site.typeName(use.parent.type)}` : GOALS[purpose];
    const source = origin ? ` That number comes from ${readerText(origin, site)}.` : '';
    // Two unknown 32-bit factors are mostly dimensions, such as a width and a height, whose product fits.
    const isArea =
      !origin &&
      wrap.basic.bits === 32 &&
      wrap.step.operator === '*' &&
      wrap.number.operands.every((each) => isFree(each));
    return {
      at: whole.node,
      severity: isArea ? 'info' : undefined,
      message: `${site.code(whole)} wraps in ${site.typeName(finalType(top.fact))} before it ${goal}: ${wrapText(site, wrap)}.${source}`,
      startsWithCode: true,
      related: origin && wayOf(site, wrap.number, origin),
      fixes: () =>
        wrap.side === 'min'
          ? [guardDifference(site, wrap)]
          : [widenOperands(site, result), checkTermFirst(site, result)],
    };
  },
};

const GOALS = {
  'slice bound': 'bounds the slice',
  size: 'sizes the allocation',
  'length check': 'is checked against the length',
};

function expressionAround(operation: Fact): Fact {
  const { parent } = withParens(operation);
  return parent && PASSING.has(operatorOf(parent) ?? '') ? expressionAround(parent) : operation;
}

/** The product of the constants among the factors of an expression, as it is written. */
function constantFactor(fact: Fact, depth = 4): bigint {
  const { operands, value } = withoutParens(fact);
  const operator = operatorOf(withoutParens(fact));
  if (value) return abs(wholeValue({ value }) ?? 1n);
  if (depth === 0 || (operator !== '*' && operator !== '<<')) return 1n;
  const right =
    operator === '*' ? constantFactor(operands[1], depth - 1) : 1n << lesser(wholeValue(operands[1]) ?? 0n, 64n);
  return constantFactor(operands[0], depth - 1) * right;
}

function purposeOf(site: Site, use: Fact, { type }: Step): Purpose | undefined {
  const { parent } = use;
  if (!parent) return undefined;
  if (convertedOperand(parent)) {
    const wide = basicOf(parent.type);
    const bits = type.bits ?? 64;
    if (wide?.category === 'float') return bits < 32 ? 'widened' : undefined;
    // A size in memory fits a `uintptr`.
    return wide?.category === 'integer' && wide.name !== 'uintptr' && site.sizes.bitsOf(wide) > bits
      ? 'widened'
      : undefined;
  }
  if (parent.node.kind === 'SliceExpr') return 'slice bound';
  if (calleeName(parent) === 'make') return 'size';
  return isComparison(operatorOf(parent)) && isLengthLike(site, otherOperand(use)) ? 'length check' : undefined;
}

/** The operations that make a number in its own type and can wrap, innermost first. */
function operationsIn(whole: RunNumber): RunNumber[] {
  const type = whole.step?.type;
  const isPart = ({ step }: RunNumber): boolean =>
    step !== undefined && step.type === type && isOperator(step) && !step.update && PASSING.has(step.operator);
  const parts = [whole].filter(isPart);
  for (const { step, operands } of parts) {
    const isOneSided = step?.operator === '<<' || step?.operator === '/';
    if (parts.length < MAX_STEPS) parts.push(...operands.slice(0, isOneSided ? 1 : 2).filter(isPart));
  }
  return parts.filter(({ step }) => step && GROWING.has(step.operator)).reverse();
}

function firstEvident(site: Site, operations: readonly RunNumber[], purpose: Purpose, user: Fact): Wrap | undefined {
  for (const operation of operations) {
    const wrap = wrapOf(operation, operation.step?.operator === '-' ? 'min' : 'max');
    if (wrap && wrap.basic.name !== 'uintptr' && hasEvidence(site, wrap, purpose, user)) return wrap;
  }
  return undefined;
}

function hasEvidence(site: Site, wrap: Wrap, purpose: Purpose, user: Fact): boolean {
  const { number, step, exact, side, basic } = wrap;
  const bits = step.type.bits ?? 64;
  const [left, right] = number.operands;
  const origin = outsideEvidence(site, number, side, exact);
  // A decoded length less its header. Any other difference is taken to be as small as the author knows it to be.
  if (step.operator === '-') return !!origin && basic.unsigned && !outsideOrigin(right.origins);
  // `shift-loses-bits` has a count that leaves nothing, and `int32(b) << 24` packs a byte into the sign.
  if (
    step.operator === '<<' &&
    (!isSingle(right.range) || right.range.min >= bits || (exact.min >= 0n && exact.max >> BigInt(bits) === 0n))
  ) {
    return false;
  }
  // `conversion-overflow` reports a number that has wrapped before the sum.
  if (bits === 64) return !!origin && purpose === 'length check' && !chainOf(number, origin).some(isConverted);
  if (basic.bits === 0) return purpose === 'widened' && factorOf(number) >= LARGE_FACTOR && isFree(number);
  // No slice is long enough for a bound that wraps in 32 bits, so that would panic either way.
  if (origin) return bits < 32 || purpose !== 'slice bound';
  const isOneTooMany = step.operator === '+' && exact.max === step.type.whole.max + 1n;
  const hasWrapped = [left, right].some(({ range }) => range.maxCause.kind === 'wrap');
  if (isOwnValue(number, side, exact)) return !hasWrapped && !isOneTooMany;

  // The wider the type, the more it takes for an everyday value to reach its end.
  const free = [left, right].filter((operand) => isFree(operand));
  const varying = [left, right].filter(({ range }) => !isSingle(range) && range.maxCause.kind !== 'mask');
  const isLarge = (operand: RunNumber): boolean => free.includes(operand) || isOwnValue(operand, 'max');
  if (free.length === 0 || !varying.every(isLarge) || (bits > 16 && purpose !== 'widened')) return false;
  if (step.operator !== '+') return varying.length === 2 || factorOf(number) >= 1n << BigInt(bits / 4);
  // `int(a + b)` only changes the type, since an `int` may be no wider.
  if (free.length === 2) return bits < 32 || (integerOf(user.type)?.bits === 64 && !left.step && !right.step);
  // A small sum is seldom a fault, unless a byte of a packet in it gives a position.
  return bits === 8 && (purpose === 'widened' ? !isOneTooMany : originOf(number.origins, 'byte') !== undefined);
}

/** `int64(x<<8) >> 8` extends a sign, and a mask drops what has wrapped. */
function isCutDown(user: Fact): boolean {
  const use = withParens(user);
  return operatorOf(use.parent) === '&' || (operatorOf(use.parent) === '>>' && use.parent?.operands[0] === use);
}

/** The members of an `iota` block are small. */
function isEnum(type: Type): boolean {
  return type.kind === 'named' && constantsOfType(type).some(({ row }) => row && row.spec !== row.source);
}
