/** `min(base<<attempt, limit)`: the cap is applied to a delay that has wrapped already. */
import type { Entity } from '../../../check/entities';
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { convertedOperand, operatorOf, wholeValue, withoutParens, withParens } from '../../../check/operands';
import { calleeName, promiseFor, spelledName } from '../../../flow/calls/callees';
import { finalType, wrap } from '../../../flow/domain/number-types';
import { isSingle } from '../../../flow/domain/ranges';
import { fieldOf } from '../../../flow/package/given-ranges';
import { isDuration } from '../../../flow/run/units';
import { RETRY_WORD, wordsOf } from '../../../library/words';
import { comparisonOf } from '../../../queries/comparisons';
import { assignedTo, enclosing, nodeAround } from '../../../queries/surroundings';
import { isComparison } from '../../../syntax/operators';
import { contains } from '../../../syntax/spans';
import { lastName } from '../../../syntax/walk';
import { BASIC } from '../../../types/basic';
import type { Field } from '../../../types/types';
import { displayInteger } from '../../../values/display';
import { usesOnward } from '../evidence';
import { capCount } from '../fixes/caps';
import { integerOf, withoutConversions } from '../integers';
import { suspectsAmong } from '../shape';
import type { Detector, Site } from '../sites';
import { factorOf, loopAround, mostRounds, varyingOperand, wrapAt, wrapText } from './wraps';

/** A delay that doubles with each step of `count`, and is then held against `cap`. */
export interface BackOff {
  readonly count: Fact;
  /** The power with the factors and conversions around it. */
  readonly delay: Fact;
  readonly cap: Fact;
  /** The least count at which the delay wraps. With a factor that is no constant, it may wrap sooner. */
  readonly firstWrap: bigint;
  /** Undefined where one of the factors is no constant. */
  readonly factor: bigint | undefined;
}

/** A second no longer fits a `time.Duration` after this many. */
const DOUBLINGS_OF_A_SECOND = 34n;
/** A larger factor changes a unit. */
const MAX_GROWTH = 10n;

export const shiftedBackOff: Detector = {
  suspects: ({ operations, calls, facts }) =>
    [...operations.filter(({ update }) => !update), ...suspectsAmong(calls)].filter(({ fact }) => isDelay(fact, facts)),
  faultAt(site) {
    const { fact: power, flow, sizes } = site;
    const [count, steps] = [countOf(power), productAround(power)];
    const delay = steps.at(-1) ?? power;
    const [basic, most] = [integerOf(finalType(delay)), count && flow.rangeOf(count)?.max];
    const cap = capAmong(usesOnward(site, flow.numberAt(delay), passesDelay));
    if (!count || !basic || most === undefined || !cap) return undefined;
    const factors = steps.flatMap((step, index) =>
      operatorOf(step) === '*' ? step.operands.filter((operand) => operand !== (steps[index - 1] ?? power)) : [],
    );
    if (operatorOf(power) === '<<') factors.push(power.operands[0]);
    const values = factors.map((factor) => {
      const range = flow.rangeOf(factor);
      return wholeValue(factor) ?? (range && isSingle(range) ? range.min : undefined);
    });
    const known = values.reduce((product: bigint, value) => product * (value ?? 1n), 1n);
    const isKnown = !values.includes(undefined);
    if (known <= 0n) return undefined;
    let first = 0n;
    while (known << first <= sizes.integerRange(basic).max) first++;
    // Whatever the other factors are, nothing is left after a shift by the whole width.
    if (!isKnown && most >= first) first = BigInt(sizes.bitsOf(basic));
    if (first > most) return undefined;
    const result =
      operatorOf(power) === '<<' ? `is ${displayInteger(wrap(known << first, basic, sizes))}` : 'is out of range';
    const backOff = { count, delay, cap, firstWrap: first, factor: isKnown ? known : undefined };
    return {
      at: delay.node,
      message: `this wraps before it is capped: when ${site.code(withoutConversions(count))} is ${first}, it ${result}, which the cap lets through.`,
      fixes: () => [capCount(site.analysis, backOff)],
    };
  },
};

/** Whether an expression is a power of two that makes a delay, by its type or by a name. */
function isDelay(power: Fact, facts: FileFacts): boolean {
  const count = countOf(power);
  if (count?.mode !== 'value') return false;
  const delay = productAround(power).at(-1) ?? power;
  if (isDuration(finalType(delay))) return true;
  const names = [lastName(withoutConversions(count).node), lastName(assignedTo(delay, facts))];
  names.push(enclosing(power.node, facts, 'FuncDecl')?.name.name);
  return names.flatMap(wordsOf).some((word) => RETRY_WORD.test(word));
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

/** Jitter and a change of unit leave a delay a delay. */
function passesDelay(_: Fact, user: Fact): boolean {
  const operator = operatorOf(user);
  return (
    operator === '+' ||
    operator === '*' ||
    !!convertedOperand(user) ||
    promiseFor(user)?.results?.[0]?.origin === 'random'
  );
}

/** What a value is capped at. Undefined if it is also held against a lower limit, which catches a wrap. */
function capAmong(uses: readonly Fact[]): Fact | undefined {
  let cap: Fact | undefined;
  for (const use of uses.toSorted((a, b) => a.node.start - b.node.start)) {
    const call = use.parent?.node.kind === 'Call' && !convertedOperand(use.parent) ? use.parent : undefined;
    const verb = call && wordsOf(spelledName(call))[0];
    if (verb === 'max' || (verb === 'min' && call && calleeName(withParens(call).parent) === 'max')) return undefined;
    if (verb === 'min') cap ??= call?.operands.slice(1).find((argument) => argument !== use);
    // A quotient or a right shift undoes the product, to see whether it has wrapped.
    if (!cap && (operatorOf(use.parent) === '>>' || operatorOf(use.parent) === '/')) return undefined;
    const comparison = use.parent && comparisonOf(use.parent, use);
    if (!comparison) continue;
    if (cap || (wholeValue(comparison.bound) ?? 1n) <= 0n || /^[=!]/.test(comparison.operator)) return undefined;
    cap = comparison.bound;
  }
  return cap;
}

/** `b.delay *= 2`, where the cap is applied to a copy, or only after the loop. */
export const doubledBackOff: Detector = {
  suspects: ({ operations }) =>
    operations.filter(
      ({ fact, update, operator }) =>
        (operator === '*' || operator === '<<') && isDuration(fact.type) && (update || isSmallStep(fact)),
    ),
  faultAt(site) {
    const { facts } = site;
    const fact = grownBy(site);
    if (!fact) return undefined;
    const update = site.update ?? site.fact.node;
    const growth = wrapAt(site, 'max');
    const delay = growth && varyingOperand(growth)?.operand;
    if (!growth || !delay || factorOf(growth.number) < 2n || factorOf(growth.number) > MAX_GROWTH) return undefined;
    const isField = fact.node.kind === 'Selector';
    const scope = isField ? enclosing(fact.node, facts, 'FuncDecl', 'FuncLit') : loopAround(site);
    const declared = fact.entity?.kind === 'variable' ? fact.entity.origin.name : undefined;
    if (!scope || delay.isCompared || (declared && contains(scope, declared))) return undefined;
    if (!isField && mostRounds(site, scope) < DOUBLINGS_OF_A_SECOND) return undefined;
    const holder = holderAt(fact, facts);
    const mentions =
      facts.at(fact.node.start)?.expressions.filter((each) => each !== fact && holderAt(each, facts) === holder) ?? [];
    const isStoredAgain = ({ node }: Fact): boolean => {
      const statement = nodeAround(node, facts);
      const isLeft = statement?.kind === 'Assignment' && statement.left.includes(node);
      return isLeft && contains(scope, node) && (!isField || node.start > update.end);
    };
    const copies = [delay, growth.number].flatMap((number) => usesOnward(site, number, passesDelay));
    const uses = [...new Set([...copies, ...mentions.map(withParens)])];
    // A comparison inside the loop may end it.
    const endsLoop = (use: Fact): boolean =>
      !isField && contains(scope, use.node) && isComparison(operatorOf(use.parent));
    if (!holder || mentions.some(isStoredAgain) || uses.some(endsLoop) || !capAmong(uses)) return undefined;
    return {
      message: `${site.code(fact)} keeps growing, since only a copy of it is capped: ${wrapText(site, growth)}.`,
      startsWithCode: true,
    };
  },
};

function isSmallStep({ parent, operands }: Fact): boolean {
  return !parent && operands.some((operand) => (wholeValue(operand) ?? Infinity) <= MAX_GROWTH);
}

/** The `d` of `d *= 2`, and the first `d` of `d = d * 2`. */
function grownBy({ fact, update, facts }: Site): Fact | undefined {
  if (update) return fact;
  const node = assignedTo(fact, facts);
  const left = node && facts.factOf(node);
  const holder = left && holderAt(left, facts);
  return holder && fact.operands.some((operand) => holderAt(withoutParens(operand), facts) === holder)
    ? left
    : undefined;
}

/** The variable or the field that an expression denotes. */
function holderAt(fact: Fact, facts: FileFacts): Entity | Field | undefined {
  return fact.entity ?? fieldOf(fact, facts.package);
}
