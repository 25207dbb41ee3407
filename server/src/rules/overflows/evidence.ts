/** The three kinds of evidence, and how a message shows the way of a number. The lack of a proof is no evidence. */
import type { Fact } from '../../check/facts';
import type { StepOperator } from '../../flow/domain/arithmetic';
import { originOf, outsideOrigin, spanOf, type Origin, type Spot } from '../../flow/domain/origins';
import { causeOf, isSingle, type Range, type Side } from '../../flow/domain/ranges';
import type { Step } from '../../flow/domain/run-values';
import type { RunNumber } from '../../flow/results';
import { comparisonOf } from '../../queries/comparisons';
import { MAX_STEPS } from '../../check/definitions';
import { placeText } from '../../queries/lines';
import { convertedOperand, operatorOf, wholeValue } from '../../check/operands';
import { shortSymbol } from '../../queries/phrases';
import { assignedTo, localNamedBy } from '../../queries/surroundings';
import { isComparison } from '../../syntax/operators';
import type { Related } from '../rule';
import type { Site } from './sites';

/** The outside number that drives one end of a number's range, past every check so far. */
export function outsideEvidence(site: Site, number: RunNumber, side: Side, range = number.range): Origin | undefined {
  return isReached(range, side) && !site.isInTest ? outsideOrigin(number.origins) : undefined;
}

/** Whether the code's own numbers alone lead to one end of a number's range. */
export function isOwnValue(number: RunNumber, side: Side, range = number.range): boolean {
  return isReached(range, side) && !outsideOrigin(number.origins);
}

export function isReached(range: Range, side: Side): boolean {
  return causeOf(range, side).standing === 'reached';
}

/** These hand the size of an operand on to their result. A mask, a remainder or a difference shows that it is small. */
const KEEPS_SIZE = new Set<StepOperator>(['+', '*', '<<', '/', '>>']);

/** Whether a number is free to be large: it is made of a parameter, a field or a result that nothing has limited. */
export function isFree(number: RunNumber, depth = 4): boolean {
  const { step, range } = number;
  if (isSingle(range) || range.maxCause.standing === 'checked' || number.isCompared) return false;
  if (!step) return range.maxCause.kind === 'type';
  const isGuarded = range.maxCause.kind === 'guard' || range.maxCause.kind === 'loop';
  // A conversion to fewer bits shows that the high ones are not wanted.
  const isCut = isConversion(step) && step.exact.max >> BigInt(step.type.bits ?? 0) > 0n;
  // What a helper subtracts is not in sight, so the author cannot know it to be small.
  const keepsSize = KEEPS_SIZE.has(step.operator) || (step.operator === '-' && !isOperator(step));
  if (depth === 0 || isGuarded || isCut || !keepsSize) return false;
  const [left, right] = number.operands;
  return isFree(left, depth - 1) || ((step.operator === '+' || step.operator === '*') && isFree(right, depth - 1));
}

export function isConversion({ fact, update }: Step): boolean {
  return !update && convertedOperand(fact) !== undefined;
}

/** Whether a number is the result of a conversion that may have changed it. */
export function isConverted({ step }: RunNumber): boolean {
  return step !== undefined && isConversion(step);
}

/** Whether a step is an operator in this function, and not a conversion or a step inside a helper. */
export function isOperator({ fact, update }: Step): boolean {
  return update !== undefined || fact.node.kind === 'Binary' || fact.node.kind === 'Unary';
}

/** A number and those that it was made from, down to where its origin was read. */
export function chainOf(number: RunNumber, origin: Origin): RunNumber[] {
  const chain = [number];
  for (const link of chain) {
    const source = link.operands.find(({ origins }) => origins.includes(origin));
    if (source && chain.length < MAX_STEPS) chain.push(source);
  }
  return chain;
}

/** What is read where a number has this value, if only one input gives it. */
export function inputFor(number: RunNumber, origin: Origin, value: bigint): bigint | undefined {
  const there = number.where('==', value);
  const input = there && chainOf(there, origin).at(-1)?.range;
  return input && isSingle(input) ? input.min : undefined;
}

/** `strconv.Atoi`, with its place if that is in another function. */
export function readerText({ symbol, way: [read, ...returns] }: Origin, { facts }: Site): string {
  const place = returns.length > 0 || !symbol ? ` ${placeText(read, facts.file)}` : '';
  return `${symbol ? shortSymbol(symbol) : 'the decoding'}${place}`;
}

/** From where a number is read, through each helper and each check, to the site. */
export function wayOf(site: Site, number: RunNumber, origin: Origin): Related[] {
  const [read, ...returns] = origin.way;
  const checks = checksOf(site, chainOf(number, origin)).map(({ node }) => node);
  const steps = [
    relatedAt(site, read, `The number is ${origin.kind} here.`),
    ...returns.map((spot) => relatedAt(site, spot, 'This call returns it.')),
    ...checks.map(({ start, end }) => ({ start, end, message: 'This check lets the bad value through.' })),
  ];
  return steps.map((step) => ({ ...step, isStep: true }));
}

/** The comparisons above the site that test one of these numbers, in source order. */
export function checksOf(site: Site, numbers: readonly RunNumber[]): Fact[] {
  const { start } = site.update ?? site.fact.node;
  const parents = numbers.flatMap((number) => usesOf(site, number)).flatMap(({ parent }) => parent ?? []);
  const checks = parents.filter((parent) => isComparison(operatorOf(parent)) && parent.node.end <= start);
  return [...new Set(checks)].sort((a, b) => a.node.start - b.node.start);
}

export function relatedAt({ facts }: Site, spot: Spot, message: string): Related {
  const { start, end } = spanOf(spot);
  const { path, lines } = spot.file;
  if (spot.file === facts.file) return { start, end, message };
  return { start, end, message, elsewhere: { path, start: lines.positionAt(start), end: lines.positionAt(end) } };
}

/**
 * The expressions that do something with a number, each with its parentheses. One that only hands it on is left out:
 * to a local variable, or to a conversion or a helper that keeps it.
 */
export function usesOf({ flow, facts }: Site, number: RunNumber | undefined): Fact[] {
  const all = number ? flow.expressionsWith(number).slice(0, MAX_STEPS) : [];
  const isHandedOn = (fact: Fact): boolean =>
    fact.parent ? all.includes(fact.parent) : localNamedBy(assignedTo(fact, facts), facts) !== undefined;
  return all.filter((fact) => !isHandedOn(fact));
}

/** The uses of a number, and of the numbers that are made from it where `passes` says so. */
export function usesOnward(
  site: Site,
  number: RunNumber | undefined,
  passes: (use: Fact, user: Fact) => boolean,
): Fact[] {
  const uses = new Set(usesOf(site, number));
  for (const use of uses) {
    const next = use.parent && uses.size < MAX_STEPS && passes(use, use.parent) ? use.parent : undefined;
    for (const later of next ? usesOf(site, site.flow.numberAt(next)) : []) uses.add(later);
  }
  return [...uses];
}

/** Whether a use is held against 0, which tells a result that has wrapped. */
export function testsSign(use: Fact): boolean {
  const comparison = use.parent && comparisonOf(use.parent, use);
  const bound = comparison && wholeValue(comparison.bound);
  return (
    bound !== undefined && bound >= -1n && bound <= 1n && comparison?.operator !== '==' && comparison?.operator !== '!='
  );
}

/** Whether a number is a length, or is made of one. */
export function isLengthLike({ flow }: Site, fact: Fact | undefined): boolean {
  const origins = (fact && flow.numberAt(fact)?.origins) ?? [];
  return originOf(origins, 'length') !== undefined && !outsideOrigin(origins);
}
