/** The code's own numbers reach a conversion that loses them: a known value, or one that a check lets through. */
import { mayInvolve } from '../../../check/definitions';
import type { Fact } from '../../../check/facts';
import { isHex, operatorOf, wholeValue } from '../../../check/operands';
import type { Cause } from '../../../flow/domain/causes';
import type { Spot } from '../../../flow/domain/origins';
import { causeOf, isSingle, isWithin, type Side } from '../../../flow/domain/ranges';
import type { RunNumber } from '../../../flow/results';
import { comparisonOf } from '../../../queries/comparisons';
import { lineOf, placeText } from '../../../queries/lines';
import { mathNameOf } from '../../../queries/math-names';
import { rangeText } from '../../../queries/phrases';
import { enclosing } from '../../../queries/surroundings';
import { isComparison } from '../../../syntax/operators';
import { abs } from '../../../values/bits';
import { displayInteger } from '../../../values/display';
import { relatedAt, usesOf } from '../evidence';
import { correctLimits } from '../fixes/correct-limit';
import { protectConversion } from '../fixes/protect-conversion';
import { isPast, justPast } from '../integers';
import { isMeantToWrap } from '../meant-wraps';
import type { Fault, Site } from '../sites';
import { changeText, eitherSign, fitsOtherSign, type Unproven } from '../unproven';

/** A comparison or a call of `min` or `max` that is there to protect the conversion, and does not. */
export interface WrongLimit {
  readonly side: Side;
  /** Both are undefined for a check in another function. */
  readonly check: Fact | undefined;
  readonly limit: Fact | undefined;
  readonly spot: Spot | undefined;
  /** What is added between the check and the conversion. */
  readonly added: bigint;
  /** The limit is that of some type, or next to it. Any other may be right, and the conversion's type wrong. */
  readonly isMeantForType: boolean;
}

export function knownValue(unproven: Unproven, number: RunNumber): Fault | undefined {
  const { site, operand, range, held, sides } = unproven;
  if (fitsOtherSign(unproven) || isPattern(number)) return undefined;
  const code = site.code(operand);
  if (range.min > held.max || range.max < held.min) {
    if (isMeantToWrap(site)) return undefined;
    const value = range.min > held.max ? range.min : range.max;
    const change = `${displayInteger(value)}, ${changeText(unproven, value)}`;
    const message = isSingle(range)
      ? `${code} is ${displayInteger(value)} here, ${changeText(unproven, value)}.`
      : `${code} is ${rangeText(range)} here, so it never fits. At best it is ${change}.`;
    // A guard would always fire, and only the author knows which type was meant.
    return { message, startsWithCode: true, needsProof: true };
  }
  for (const side of sides) {
    const outer = causeOf(range, side);
    const { kind, fact, spot } = outer.kind === 'call' ? (outer.from.at(0) ?? outer) : outer;
    const value = range[side];
    const isCase = kind === 'guard' && fact !== undefined && wholeValue(fact) === value;
    if ((kind !== 'constant' && !isCase) || isSentinel(value) || clampAround(outer, site)) continue;
    if (isWithin({ min: value, max: value }, eitherSign(unproven)) || isMeantToWrap(site)) continue;
    const from = 'The value comes from here.';
    return {
      message: `${code} can be ${displayInteger(value)} here, ${changeText(unproven, value)}.`,
      startsWithCode: true,
      related: fact
        ? [{ start: fact.node.start, end: fact.node.end, message: from }]
        : spot && [relatedAt(site, spot, from)],
      needsProof: true,
      fixes: () => protectConversion(site),
    };
  }
  return undefined;
}

/** `^n` and a long hexadecimal number are bits, of which each type takes as many as it has. */
function isPattern({ step, range }: RunNumber): boolean {
  const { kind, fact } = range.maxCause;
  return step?.operator === '^' || (kind === 'constant' && !!fact && range.max >> 32n > 0n && mayInvolve(fact, isHex));
}

/** A search starts from such a value, and replaces it. */
function isSentinel(value: bigint): boolean {
  return abs(value) >= (1n << 31n) - 1n && mathNameOf(value) !== undefined;
}

export function wrongLimits(unproven: Unproven, number: RunNumber): Fault | undefined {
  const { site, operand, range } = unproven;
  const limits = unproven.sides.flatMap((side) => wrongLimit(unproven, number, side) ?? []);
  const [first] = limits;
  if (!first || isMeantToWrap(site)) return undefined;
  const value = range[first.side];
  const passes =
    first.added === 0n ? `${displayInteger(value)} through` : `${site.code(operand)} reach ${displayInteger(value)}`;
  const message = 'This check does not protect the conversion.';
  return {
    message: `the check ${checkPlace(site, first)} lets ${passes}, ${changeText(unproven, value)}.`,
    related: limits.flatMap(({ check, spot }) =>
      check ? { start: check.node.start, end: check.node.end, message } : spot ? relatedAt(site, spot, message) : [],
    ),
    fixes: () => [correctLimits(site, limits), ...protectConversion(site)],
  };
}

export function checkPlace({ facts: { file } }: Site, { check, spot }: Pick<WrongLimit, 'check' | 'spot'>): string {
  return spot ? placeText(spot, file) : `on line ${lineOf(file, check?.node.start ?? 0) + 1}`;
}

function wrongLimit(unproven: Unproven, number: RunNumber, side: Side): WrongLimit | undefined {
  const { site, range, held } = unproven;
  let cause = causeOf(range, side);
  if (cause.standing !== 'reached') return undefined;
  let added = 0n;
  if (cause.kind === 'operation' && number.step?.operator === '+') {
    const [constant, other] = number.operands.toSorted((a, b) => Number(isSingle(b.range)) - Number(isSingle(a.range)));
    if (!isSingle(constant.range)) return undefined;
    if (isSingledOut(site, other, other.range[side])) return undefined;
    [added, cause] = [constant.range.min, causeOf(other.range, side)];
  }
  const admitted = range[side] - added;
  const found = checkBehind(cause, site, admitted);
  if (!found) return undefined;
  // The -1 that passes `n < -1` is a sentinel, which keeps its meaning as all ones.
  if (side === 'min' && held.min === 0n && mathNameOf(admitted) === undefined) return undefined;
  const isOffByOne = range[side] === justPast(side, held);
  // A loop that fills a table with `byte(i)` counts on past the byte on purpose.
  if (cause.kind === 'loop') return isOffByOne ? { side, added, isMeantForType: true, ...found } : undefined;
  if (added !== 0n && (isPast(admitted, side, held) || mathNameOf(admitted) === undefined)) return undefined;
  // `n < math.MinInt32 || n > math.MaxUint32` admits 32 bits with either sign.
  const both = eitherSign(unproven);
  if (range.min === both.min && range.max === both.max) return undefined;
  const isMeantForType = [-1n, 0n, 1n].some((near) => mathNameOf(admitted + near) !== undefined);
  // A helper's check serves other callers too, unless it is plainly meant for this type.
  if (found.spot && !isOffByOne) return undefined;
  return isMeantForType || !fitsOtherSign(unproven) ? { side, added, isMeantForType, ...found } : undefined;
}

/** `if b == 0xF0 { end = nil }`: the code knows of the one value that does not fit, and deals with it. */
function isSingledOut(site: Site, number: RunNumber, value: bigint): boolean {
  return usesOf(site, number).some((use) => {
    const comparison = use.parent && comparisonOf(use.parent, use);
    return comparison?.operator === '==' && wholeValue(comparison.bound) === value;
  });
}

function checkBehind(
  cause: Cause,
  site: Site,
  admitted: bigint,
): Pick<WrongLimit, 'check' | 'limit' | 'spot'> | undefined {
  const { kind, fact, limit, from } = cause;
  if (kind === 'call') {
    const { kind: inner, spot } = from.at(0) ?? cause;
    return spot && (inner === 'guard' || inner === 'clamp') ? { check: undefined, limit: undefined, spot } : undefined;
  }
  if (kind === 'constant') return clampAround(cause, site);
  if (kind === 'clamp' && fact?.operands[0].mode !== 'builtin') return inHelper(from.at(0));
  if (kind === 'clamp') {
    const cap = fact?.operands.find((argument) => wholeValue(argument) === admitted);
    return cap && { check: fact, limit: cap, spot: undefined };
  }
  const operator = operatorOf(fact);
  const isOrder = isComparison(operator) && operator !== '==' && operator !== '!=';
  const bound = limit && wholeValue(limit);
  if ((kind !== 'guard' && kind !== 'loop') || !isOrder || bound === undefined) return undefined;
  return abs(bound - admitted) <= 1n ? { check: fact, limit, spot: undefined } : undefined;
}

/** The constant of a clamp that a helper's summary has applied. */
function inHelper(limit: Cause | undefined): Pick<WrongLimit, 'check' | 'limit' | 'spot'> | undefined {
  const spot = limit?.from.at(0)?.spot;
  return spot && { check: undefined, limit: undefined, spot };
}

/** The comparison of `if n > 256 { n = 256 }`, given the assigned constant. */
function clampAround({ kind, fact }: Cause, { facts }: Site): Pick<WrongLimit, 'check' | 'limit' | 'spot'> | undefined {
  const condition = kind === 'constant' && fact && enclosing(fact.node, facts, 'If')?.condition;
  const check = condition ? facts.factOf(condition) : undefined;
  if (!fact || !check || !isComparison(operatorOf(check))) return undefined;
  const limit = check.operands.find((operand) => operand.value && wholeValue(operand) === wholeValue(fact));
  return limit && { check, limit, spot: undefined };
}
