/** What the kinds of arithmetic overflow have in common. */
import type { Fact } from '../../../check/facts';
import { operate } from '../../../flow/domain/arithmetic';
import { BY_TYPE } from '../../../flow/domain/causes';
import { between, greater, holds, isSingle, lesser, type Range, type Side } from '../../../flow/domain/ranges';
import type { Step } from '../../../flow/domain/run-values';
import type { RunNumber } from '../../../flow/results';
import { surveyAt } from '../../../flow/run/survey';
import { mathNameOf } from '../../../queries/math-names';
import { convertedOperand, operatorOf, wholeValue, withoutParens } from '../../../check/operands';
import { enclosing, otherOperand } from '../../../queries/surroundings';
import type { For, ForRange, FuncDecl, Node } from '../../../syntax/ast';
import { isComparison } from '../../../syntax/operators';
import { contains } from '../../../syntax/spans';
import type { BasicType } from '../../../types/types';
import { abs } from '../../../values/bits';
import { displayInteger } from '../../../values/display';
import { isOperator, testsSign, usesOnward } from '../evidence';
import { integerOf, isPast, withoutConversions } from '../integers';
import { shapeOf } from '../shape';
import type { Site } from '../sites';
import { finalType, wrap as wrapInto } from '../../../flow/domain/number-types';

/** An operator whose exact result can lie outside its type. */
export interface Wrap {
  readonly number: RunNumber;
  readonly step: Step;
  readonly basic: BasicType;
  /** The results that it would give if it never wrapped. */
  readonly exact: Range;
  readonly side: Side;
}

export function wrapOf(number: RunNumber | undefined, side: Side): Wrap | undefined {
  const step = number?.step;
  if (!number || !step || !isOperator(step) || !isPast(step.exact[side], side, step.type.whole)) return undefined;
  const [basic, exact] = [integerOf(finalType(step.fact)), number.exact];
  return basic && exact && isPast(exact[side], side, step.type.whole)
    ? { number, step, basic, exact, side }
    : undefined;
}

/** The wrap of the site's own operation. */
export function wrapAt({ number, fact }: Site, side: Side): Wrap | undefined {
  return number?.step?.fact === fact ? wrapOf(number, side) : undefined;
}

/** The operand that varies, and its index, where the other one has only one value. */
export function varyingOperand({ number }: Wrap): { operand: RunNumber; index: number; constant: bigint } | undefined {
  const { operands } = number;
  const index = operands.findIndex((_, at) => isSingle(operands[1 - at].range));
  return index < 0 ? undefined : { operand: operands[index], index, constant: operands[1 - index].range.min };
}

/** The expression of an operand. */
export function operandFact({ facts }: Site, { fact, update }: Step, index: number): Fact {
  if (update) return (index === 1 && update.kind === 'OpAssignment' && facts.factOf(update.right)) || fact;
  return fact.operands[Math.min(index, fact.operands.length - 1)];
}

/** The value of the varying operand that is nearest to the safe ones and makes the operation wrap, and its result. */
export function firstWrap(wrap: Wrap): { value: bigint; result: bigint } | undefined {
  const { step, side } = wrap;
  const varying = varyingOperand(wrap);
  if (!varying) return undefined;
  const { operand, index } = varying;
  const resultOf = (value: bigint): bigint => {
    const ranges = wrap.number.operands.map(({ range }, at) => (at === index ? between(value, value, BY_TYPE) : range));
    return operate(step.operator, ranges[0], ranges[1], step.fact)?.min ?? 0n;
  };
  const wraps = (value: bigint): boolean => isPast(resultOf(value), side, step.type.whole);
  const { min, max } = operand.range;
  let [bad, safe] = wraps(max) ? [max, min] : [min, max];
  const far = bad;
  if (wraps(safe)) bad = safe;
  while (abs(bad - safe) > 1n) {
    const middle = (bad + safe) / 2n;
    if (wraps(middle)) bad = middle;
    else safe = middle;
  }
  const value = holds(operand.range, bad) ? bad : far;
  return { value, result: resultOf(value) };
}

/** `when sector is 16, 65536 becomes 0`. With two operands that vary, no one value stands for the fault. */
export function wrapText(site: Site, wrap: Wrap): string {
  const { step, basic, side } = wrap;
  const [first, varying] = [firstWrap(wrap), varyingOperand(wrap)];
  if (!first || !varying) {
    const end = displayInteger(step.type.whole[side]);
    return side === 'max' ? `it can pass ${end}, the most that ${basic.name} holds` : `it can go below ${end}`;
  }
  const operand = site.code(withoutParens(operandFact(site, step, varying.index)));
  const [value, before, after] = [first.value, first.result, wrappedResult(site, wrap, first.result)].map(
    displayInteger,
  );
  return `when ${operand} is ${value}, ${before} becomes ${after}`;
}

export function wrappedResult({ sizes }: Site, { basic }: Wrap, exact: bigint): bigint {
  return wrapInto(exact, basic, sizes);
}

/** The constant by which a product multiplies, as 1 << 20 for `n * 1024 * 1024`. */
export function factorOf(number: RunNumber, depth = 4): bigint {
  const { step, range } = number;
  if (isSingle(range)) return abs(range.min);
  if (!step || depth === 0 || (step.operator !== '*' && step.operator !== '<<')) return 1n;
  const [left, right] = number.operands;
  if (step.operator === '*') return factorOf(left, depth - 1) * factorOf(right, depth - 1);
  return isSingle(right.range) && right.range.min < 64n ? factorOf(left, depth - 1) << right.range.min : 1n;
}

/** `most+1 < most`, `(most + 1) & mask` and `d/time.Second != n` expect the wrap. */
export function looksAtWrap(site: Site, { number, step }: Wrap): boolean {
  // A sum that wraps changes its sign, but a product can come out with either.
  const showsInSign = step.operator === '+' || step.operator === '-' || isSingle(step.exact);
  const isOperand = (fact: Fact | undefined): boolean => {
    const other = fact && site.flow.numberAt(fact);
    return number.operands.some((operand) => operand.is(other));
  };
  const undoes = (use: Fact, user: Fact): boolean =>
    step.operator !== '+' && (operatorOf(user) === '/' || operatorOf(user) === '>>') && user.operands[0] === use;
  return usesOnward(site, number, (use, user) => undoes(use, user) || convertedOperand(user) !== undefined).some(
    (use) => {
      const operator = operatorOf(use.parent);
      if (!isComparison(operator)) return operator === '&';
      const other = otherOperand(use);
      const bound = other && wholeValue(other);
      const isEnd = bound !== undefined && bound < 0n && mathNameOf(bound) !== undefined;
      return (
        (showsInSign && (isEnd || testsSign(use))) || isOperand(other) || isOperand(other && withoutConversions(other))
      );
    },
  );
}

/** The innermost loop around the site. A function with a `goto` that leads back counts as one. */
export function loopAround({ fact, facts }: Site): For | ForRange | FuncDecl | undefined {
  const jumpsBack = (): boolean => (surveyAt(facts, fact.node)?.loopingLabels.size ?? 0) > 0;
  return (
    enclosing(fact.node, facts, 'For', 'ForRange') ??
    (jumpsBack() ? enclosing(fact.node, facts, 'FuncDecl') : undefined)
  );
}

/** More rounds than any type has bits. */
const MANY_ROUNDS = 1000n;

/** The most rounds that a loop can have, by what it ranges over or by how far apart its counter and its limit are. */
export function mostRounds({ flow, facts }: Site, loop: Node): bigint {
  if (loop.kind === 'ForRange') return flow.lengthAt(loop)?.range.max ?? MANY_ROUNDS;
  const [declaration, survey] = [facts.at(loop.start), surveyAt(facts, loop)];
  if (!declaration || !survey) return MANY_ROUNDS;
  const isCounter = ({ entity }: Fact): boolean => entity?.kind === 'variable' && survey.driftsIn(entity, loop);
  let most = MANY_ROUNDS;
  // A counter that indexes a text ends with it.
  for (const { node, operands } of shapeOf(declaration, facts).indexes) {
    if (contains(loop, node) && isCounter(operands[1])) most = lesser(most, flow.lengthAt(node)?.range.max ?? most);
  }
  if (loop.kind !== 'For') return most;
  // A counter may be tested in the condition, or anywhere in the body.
  for (const { node, operands } of shapeOf(declaration, facts).orderings) {
    if (!contains(loop, node) || !operands.some(isCounter)) continue;
    const [low, high] = (node.kind === 'Binary' && node.operator[0] === '<' ? operands : operands.toReversed()).map(
      (each) => flow.rangeOf(each),
    );
    const isCondition = loop.condition !== undefined && contains(loop.condition, node);
    if (low && high) most = lesser(most, greater(isCondition ? high.max - low.min : lesser(low.max, high.max), 1n));
  }
  return most;
}
