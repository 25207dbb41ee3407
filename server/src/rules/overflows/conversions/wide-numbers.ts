/** Numbers that fill their type, by where they come from, reach a conversion that loses them. */
import type { Fact } from '../../../check/facts';
import { spelledName } from '../../../flow/calls/callees';
import { originOf, spanOf, type Origin } from '../../../flow/domain/origins';
import { causeOf } from '../../../flow/domain/ranges';
import type { RunNumber } from '../../../flow/results';
import { wordsOf } from '../../../library/words';
import { mathNameOf } from '../../../queries/math-names';
import { operatorOf, wholeValue } from '../../../check/operands';
import { otherOperand } from '../../../queries/surroundings';
import { isComparison } from '../../../syntax/operators';
import { isWordSized } from '../../../types/basic';
import { coreType } from '../../../types/type-sets';
import { displayInteger } from '../../../values/display';
import {
  checksOf,
  inputFor,
  isFree,
  isLengthLike,
  outsideEvidence,
  readerText,
  testsSign,
  usesOf,
  usesOnward,
  wayOf,
} from '../evidence';
import { compareWide } from '../fixes/complete-check';
import { parseToFit } from '../fixes/parse-to-fit';
import { protectConversion } from '../fixes/protect-conversion';
import { remainderFirst } from '../fixes/remainder-first';
import { integerOf, integersOf } from '../integers';
import { handlesLoss, isHash, isMeantToWrap, keepsBits, takesBits } from '../meant-wraps';
import type { Fault, Site } from '../sites';
import { changeText, fitsOtherSign, nearestLost, type Unproven } from '../unproven';
import { checkPlace } from './own-values';

/** `strconv.Atoi` admits more than `uint16` keeps. */
export function wideParse(unproven: Unproven, number: RunNumber): Fault | undefined {
  const { site, range, sides } = unproven;
  const side = sides.find((each) => outsideEvidence(site, number, each)?.kind === 'parsed');
  const origin = side && outsideEvidence(site, number, side);
  if (!side || !origin || causeOf(range, side).kind === 'guard') return undefined;
  // A number that is not written in decimal is a pattern of bits, which either sign may read.
  if (origin.base !== 10n && (fitsOtherSign(unproven) || side === 'min')) return undefined;
  // A minus sign fits in a field of a few digits, but nobody writes one there.
  if (side === 'min' && range.min > -(1n << 15n) && mathNameOf(range.min) === undefined) return undefined;
  if (handlesLoss(site) || usesOf(site, site.number).some((use) => takesBits(use, site.facts))) return undefined;
  // An address that is meant for this machine fits its word.
  if (integerOf(site.fact.type)?.name === 'uintptr' && side === 'max') return undefined;
  // A text with the wrong sign is seldom met, and a helper's other callers may want the full width.
  const changesOnlySign = fitsOtherSign(unproven) && unproven.held.max >= 1n << 62n;
  const isWord = site.sizes.wordBits === 32 && isWordType(site.fact);
  if (origin.way.length > 1 && (changesOnlySign || isWord)) return undefined;
  const value = nearestLost(unproven, side);
  const input = inputFor(number, origin, value);
  // Few numbers outgrow 32 bits, so it takes code that checks the range and misses that.
  const isChecked = (): boolean => checksOf(site, [number]).some(({ operands }) => operands.some((each) => each.value));
  if (input === undefined || (isWord && (input !== value || !isChecked()))) return undefined;
  const result = input === value ? '' : `, and ${site.code(unproven.operand)} is then ${displayInteger(value)}`;
  const call = origin.way.length === 1 && input === value ? parseOf(site, origin) : undefined;
  return {
    message: `${readerText(origin, site)} accepts ${displayInteger(input)}${result}, ${changeText(unproven, value)}.`,
    startsWithCode: true,
    severity: changesOnlySign ? 'info' : undefined,
    related: wayOf(site, number, origin),
    fixes: () => [call && parseToFit(site, call), ...protectConversion(site)],
  };
}

function parseOf({ facts }: Site, { symbol, way: [spot] }: Origin): Fact | undefined {
  const { start, end } = spanOf(spot);
  const expressions = symbol?.startsWith('strconv.') ? facts.at(start)?.expressions : undefined;
  return expressions?.find(({ node }) => node.start === start && node.end === end);
}

/** `int(at) >= len(rows)`: the check sees only what the conversion has left of the number. */
export function lateCheck(unproven: Unproven, number: RunNumber): Fault | undefined {
  const { site, operand, sides } = unproven;
  const { fact, sizes } = site;
  // `int32(binary.BigEndian.Uint32(b))` is how a signed number is read, and `run-time-panic` follows that.
  const isSignedRead = integerOf(fact.type)?.bits !== 0 && keepsBits(site);
  // A `uint32` is negative as an `int` only on 32 bits, and only past 2 GiB, which is seldom a fault.
  const isOnlyOn32 = sizes.wordBits === 32 && isWordType(fact) && fitsOtherSign(unproven);
  if (!sides.includes('max') || site.isInTest || isSignedRead || isOnlyOn32) return undefined;
  const uses = usesOnward(site, site.number, (_, user) => operatorOf(user) === '+');
  const check = uses.find((use) => isOrdering(use.parent) && isLengthLike(site, otherOperand(use)))?.parent;
  if (!check || check.node.end < fact.node.end || uses.some(testsSign) || handlesLoss(site)) return undefined;
  const origin = outsideEvidence(site, number, 'max');
  const isUsedWhole = (use: Fact): boolean =>
    use.node.start > check.node.end && use.parent?.node.kind === 'Index' && isPosition(use);
  // Its sign is tested before the conversion, where it has none.
  const isSignTested = (use: Fact): boolean =>
    testsSign(use) && operatorOf(use.parent) === '<' && number.range.min === 0n;
  const isMissed =
    !number.step && isFree(number) && usesOf(site, number).some((use) => isUsedWhole(use) || isSignTested(use));
  if (!origin && (!isMissed || sizes.wordBits === 32)) return undefined;
  const value = nearestLost(unproven, 'max');
  const source = origin ? `${readerText(origin, site)} can make it` : 'it can be';
  return {
    message:
      `the check ${checkPlace(site, { check, spot: undefined })} sees ${site.code(operand)} only after the conversion: ` +
      `${source} ${displayInteger(value)}, ${changeText(unproven, value)}, and that passes.`,
    related: origin && wayOf(site, number, origin),
    fixes: () => [compareWide(site, check), ...protectConversion(site)],
  };
}

function isWordType({ type }: Fact): boolean {
  return integersOf(type).some(isWordSized);
}

function isOrdering(fact: Fact | undefined): boolean {
  const operator = operatorOf(fact);
  return isComparison(operator) && operator !== '==' && operator !== '!=';
}

/** Whether a use is an index or a bound. */
function isPosition(use: Fact): boolean {
  const { parent } = use;
  const isIndexed = parent?.node.kind === 'Index' && coreType(parent.operands[0].type).kind !== 'map';
  return (isIndexed || parent?.node.kind === 'SliceExpr') && parent?.operands[0] !== use;
}

/** `int(hash) % n`: the hash turns negative in the conversion, and so does the remainder. */
export function signedRemainder(unproven: Unproven, number: RunNumber): Fault | undefined {
  const { site, operand, held, sides } = unproven;
  const { flow } = site;
  if (held.min === 0n || !sides.includes('max')) return undefined;
  const uses = usesOf(site, site.number);
  const dividend = uses.find((use) => operatorOf(use.parent) === '%' && use.parent?.operands[0] === use);
  const remainder = dividend?.parent;
  if (!remainder || uses.some(testsSign) || (flow.rangeOf(dividend)?.min ?? 0n) >= 0n) return undefined;
  const results = usesOf(site, flow.numberAt(remainder));
  const divisor = remainder.operands[1];
  // `(x%n + n) % n`, or a call of some `abs`.
  const mendsSign = (result: Fact): boolean =>
    (operatorOf(result.parent) === '+' && isSameNumber(site, otherOperand(result), divisor)) ||
    (result.parent?.node.kind === 'Call' && wordsOf(spelledName(result.parent)).includes('abs'));
  if (results.some((result) => testsSign(result) || mendsSign(result))) return undefined;
  const picks = results.some(isPosition) || isLengthLike(site, divisor);
  const fillsType = number.origins.some(({ kind }) => kind === 'clock' || kind === 'decoded' || kind === 'random');
  if (!isHash(number) && !(picks && fillsType)) return undefined;
  const value = nearestLost(unproven, 'max');
  return {
    message:
      `${site.code(operand)} can be ${displayInteger(value)}, ${changeText(unproven, value)}, ` +
      'so the remainder can be negative.',
    startsWithCode: true,
    fixes: () => [remainderFirst(site, remainder)],
  };
}

function isSameNumber({ flow }: Site, a: Fact | undefined, b: Fact): boolean {
  return (
    a !== undefined && (a.value ? wholeValue(a) === wholeValue(b) : (flow.numberAt(a)?.is(flow.numberAt(b)) ?? false))
  );
}

/** The start of 2020, in each unit in which the time since 1970 has long outgrown 32 bits. */
const RECENT_TIMES = new Map<string | undefined, bigint>([
  ['time.Time.UnixMilli', 1_577_836_800_000n],
  ['time.Time.UnixMicro', 1_577_836_800_000_000n],
]);

export function clock(unproven: Unproven, number: RunNumber): Fault | undefined {
  const { site, operand, range, held } = unproven;
  const recent = number.step ? undefined : RECENT_TIMES.get(originOf(number.origins, 'clock')?.symbol);
  // An unsigned stamp is a counter that is meant to wrap, as in RTP and TCP.
  if (!recent || held.min === 0n || recent <= held.max || recent > range.max || isMeantToWrap(site)) return undefined;
  return {
    message: `${site.code(operand)} has been above ${displayInteger(recent)} since 2020, ${changeText(unproven, recent)}.`,
    startsWithCode: true,
  };
}
