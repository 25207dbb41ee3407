/** Checks whose limit lets through what the conversion behind them loses. */
import type { Fact } from '../../check/facts';
import type { Cause } from '../../flow/domain/causes';
import { causeOf, type Side } from '../../flow/domain/ranges';
import { mathNameOf } from '../../queries/math-names';
import { operatorOf, wholeValue } from '../../queries/operands';
import { enclosing } from '../../queries/surroundings';
import { isComparison } from '../../syntax/operators';
import { abs } from '../../values/bits';
import { isPast, justPast } from './integers';
import type { Site } from './sites';
import { eitherSign, fitsOtherSign, type Unproven } from './unproven';

/** A comparison or a call of `min` or `max` that is there to protect the conversion, and does not. */
export interface WrongLimit {
  readonly side: Side;
  readonly check: Fact;
  readonly limit: Fact;
  /** What is added between the check and the conversion. */
  readonly added: bigint;
  /** The limit is that of some type, or next to it. Any other may be right, and the conversion's type wrong. */
  readonly isMeantForType: boolean;
}

export function wrongLimit(unproven: Unproven, side: Side): WrongLimit | undefined {
  const { site, range, held } = unproven;
  let cause = causeOf(range, side);
  let added = 0n;
  const step = cause.kind === 'operation' && operatorOf(cause.fact) === '+' ? cause.fact : undefined;
  if (step) {
    added = step.operands.map(wholeValue).find((value) => value !== undefined) ?? 0n;
    cause = cause.from.find(({ kind }) => kind !== 'constant') ?? cause;
  }
  if (cause.kind === 'call' && cause.from.length === 1) cause = cause.from[0];
  const found = checkBehind(cause, site, range[side] - added);
  if (!found || (step && added === 0n)) return undefined;

  const isOffByOne = range[side] === justPast(side, held);
  const admitted = range[side] - added;
  // The -1 that passes `n < -1` is a sentinel, which keeps its meaning as all ones.
  if (side === 'min' && held.min === 0n && mathNameOf(admitted) === undefined) return undefined;
  // A loop that fills a table with `byte(i)` counts on past the byte on purpose.
  if (cause.kind === 'loop') return isOffByOne ? { side, added, isMeantForType: true, ...found } : undefined;
  if (step && (isPast(admitted, side, held) || mathNameOf(admitted) === undefined)) return undefined;
  // `n < math.MinInt32 || n > math.MaxUint32` admits 32 bits with either sign.
  const both = eitherSign(unproven);
  if (range.min === both.min && range.max === both.max) return undefined;
  const isMeantForType = [-1n, 0n, 1n].some((near) => mathNameOf(admitted + near) !== undefined);
  return isMeantForType || !fitsOtherSign(unproven) ? { side, added, isMeantForType, ...found } : undefined;
}

function checkBehind(cause: Cause, site: Site, admitted: bigint): Pick<WrongLimit, 'check' | 'limit'> | undefined {
  const { kind, fact, limit } = cause;
  if (kind === 'constant') return clampAround(cause, site);
  if (kind === 'clamp') {
    const cap = fact?.operands.find((argument) => wholeValue(argument) === admitted);
    return fact && cap && { check: fact, limit: cap };
  }
  const operator = operatorOf(fact);
  const isOrder = isComparison(operator) && operator !== '==' && operator !== '!=';
  const bound = limit && wholeValue(limit);
  if ((kind !== 'guard' && kind !== 'loop') || !fact || !isOrder || !limit || bound === undefined) return undefined;
  return abs(bound - admitted) <= 1n ? { check: fact, limit } : undefined;
}

/** The comparison of `if n > 256 { n = 256 }`, given the assigned constant. */
export function clampAround({ fact }: Cause, { facts }: Site): Pick<WrongLimit, 'check' | 'limit'> | undefined {
  const condition = fact && facts.factOf(fact.node) === fact && enclosing(fact.node, facts, 'If')?.condition;
  const check = condition ? facts.factOf(condition) : undefined;
  if (!fact || !check || !isComparison(operatorOf(check))) return undefined;
  const limit = check.operands.find((operand) => operand.value && wholeValue(operand) === wholeValue(fact));
  return limit && { check, limit };
}
