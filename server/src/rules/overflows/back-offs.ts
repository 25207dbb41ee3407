/** `min(base<<attempt, limit)`: the cap is applied to a delay that has wrapped already. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { calleeName } from '../../flow/calls/callees';
import { wrap } from '../../flow/domain/number-types';
import { wordsOf } from '../../library/words';
import { comparisonOf } from '../../queries/comparisons';
import { isDuration } from '../../queries/durations';
import { convertedOperand, operatorOf, wholeValue, withoutParens, withParens } from '../../queries/operands';
import { assignedTo, enclosing, localNamedBy, mentionsOf, nameOf, usesOf } from '../../queries/surroundings';
import type { Node } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { BASIC } from '../../types/basic';
import { integerOf, withoutConversions } from './integers';
import type { Site } from './sites';

/** A delay that doubles with each step of `count`, and is then held against `cap`. */
export interface BackOff {
  /** The shift, or the call of `math.Pow`. */
  readonly power: Fact;
  readonly count: Fact;
  /** The power with the factors and conversions around it. */
  readonly delay: Fact;
  readonly cap: Fact;
}

export interface LateCap {
  /** The least count at which the delay wraps. With a factor that is no constant, it may wrap sooner. */
  readonly count: bigint;
  readonly result: bigint;
  /** Undefined where one of the factors is no constant. */
  readonly factor: bigint | undefined;
}

/** A second no longer fits a `time.Duration` after this many. */
const DOUBLINGS_OF_A_SECOND = 34n;

const RETRY_WORD = /^(attempts?|retry|retries|try|tries|fail(s|ures?)?|back|backoff|delay|wait|sleep)$/;

export function backOffOf(power: Fact, facts: FileFacts): BackOff | undefined {
  const count = countOf(power);
  if (count?.mode !== 'value') return undefined;
  const delay = productAround(power).at(-1) ?? power;
  if (!integerOf(delay.type) && !isDuration(delay.destination?.type ?? delay.type)) return undefined;
  const uses = usesOf(delay, facts);
  const cap = capAmong(uses);
  if (!cap) return undefined;
  const names = [nameOf(withoutConversions(count).node), nameOf(assignedTo(delay, facts))];
  names.push(enclosing(power.node, facts, 'FuncDecl')?.name.name);
  const isDelay = isDuration(cap.type) || names.flatMap(wordsOf).some((word) => RETRY_WORD.test(word));
  return isDelay || isDuration(delay.type) ? { power, count, delay, cap } : undefined;
}

function countOf(power: Fact): Fact | undefined {
  if (operatorOf(power) === '<<') return power.operands[1];
  const name = power.type === BASIC.float64 ? calleeName(power) : undefined;
  const isDoubling = name === 'math.Exp2' || (name === 'math.Pow' && wholeValue(power.operands.at(1) ?? power) === 2n);
  const exponent = isDoubling ? power.operands.at(-1) : undefined;
  const count = exponent && convertedOperand(withoutParens(exponent));
  return count && integerOf(count.type) ? count : undefined;
}

/** Innermost first. */
function productAround(power: Fact): Fact[] {
  const steps: Fact[] = [];
  for (let outer = power.parent; outer; outer = outer.parent) {
    if (outer.node.kind !== 'Paren' && !convertedOperand(outer) && operatorOf(outer) !== '*') break;
    steps.push(outer);
  }
  return steps;
}

/** What a value is capped at. Undefined if it is also held against a lower limit, which catches a wrap. */
function capAmong(uses: readonly Fact[]): Fact | undefined {
  let cap: Fact | undefined;
  for (const use of uses) {
    const call = use.parent?.node.kind === 'Call' && !convertedOperand(use.parent) ? use.parent : undefined;
    const verb = call && wordsOf(nameOf(call.node))[0];
    const other = call?.operands.slice(1).find((argument) => argument !== use);
    if (verb === 'max' || (verb === 'min' && isRaised(call))) return undefined;
    if (verb === 'min') cap ??= other;
    // A quotient or a right shift undoes the product, to see whether it has wrapped.
    if (!cap && (operatorOf(use.parent) === '>>' || operatorOf(use.parent) === '/')) return undefined;
    const comparison = use.parent && comparisonOf(use.parent, use);
    if (!comparison) continue;
    if (cap || (wholeValue(comparison.bound) ?? 1n) <= 0n || /^[=!]/.test(comparison.operator)) return undefined;
    cap = comparison.bound;
  }
  return cap;
}

function isRaised(call: Fact | undefined): boolean {
  return call !== undefined && calleeName(withParens(call).parent) === 'max';
}

export function lateCapAt(site: Site, { power, count, delay }: BackOff): LateCap | undefined {
  const { flow, trustingFlow, sizes } = site;
  const most = flow.status === 'complete' ? trustingFlow.rangeOf(count)?.max : undefined;
  const basic = integerOf(delay.type);
  if (most === undefined || !basic) return undefined;
  const steps = productAround(power);
  const factors = steps.flatMap((step, index) =>
    operatorOf(step) === '*' ? step.operands.filter((operand) => operand !== (steps[index - 1] ?? power)) : [],
  );
  if (operatorOf(power) === '<<') factors.push(power.operands[0]);
  const values = factors.map((factor) => {
    const range = flow.rangeOf(factor);
    return wholeValue(factor) ?? (range && range.min === range.max ? range.min : undefined);
  });
  const known = values.reduce((product: bigint, value) => product * (value ?? 1n), 1n);
  if (known <= 0n) return undefined;
  const isKnown = !values.includes(undefined);
  let first = 0n;
  while (known << first <= sizes.integerRange(basic).max) first++;
  // Whatever the other factors are, nothing is left after a shift by the whole width.
  if (!isKnown && most >= first) first = BigInt(sizes.bitsOf(basic));
  if (first > most) return undefined;
  return { count: first, result: wrap(known << first, basic, sizes), factor: isKnown ? known : undefined };
}

/** The cap that follows a loop in which `delay *= 2` runs unchecked. */
export function capAfterLoop(delay: Fact, facts: FileFacts): Fact | undefined {
  const variable = isDuration(delay.type) ? localNamedBy(delay.node, facts) : undefined;
  const loop: Node | undefined = variable && enclosing(delay.node, facts, 'For', 'ForRange');
  if (!variable || !loop || contains(loop, variable.origin.name)) return undefined;
  const mentions = mentionsOf(variable, facts);
  if (mentions.some((mention) => mention !== delay && contains(loop, mention.node))) return undefined;
  return capAmong(mentions.filter(({ node }) => node.start >= loop.end).map(withParens));
}

/** Whether the loop around a doubling can have enough rounds to wrap a second. */
export function mayRunLong({ fact, facts, trustingFlow }: Site): boolean {
  const loop = enclosing(fact.node, facts, 'For', 'ForRange');
  const control = loop?.kind === 'For' ? loop.condition : loop?.subject;
  const tested = control && facts.factOf(control);
  const ends = tested?.node.kind === 'Binary' ? tested.operands : tested ? [tested] : [];
  return ends.some((end) => (trustingFlow.rangeOf(end)?.max ?? 0n) >= DOUBLINGS_OF_A_SECOND);
}
