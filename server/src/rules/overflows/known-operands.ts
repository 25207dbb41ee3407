/** `most + 1` for a variable that the function has set to a limit, and other operations on values that are known. */
import type { DeclarationFacts, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { causeOf, SIDES } from '../../flow/domain/ranges';
import type { Update } from '../../flow/domain/run-values';
import type { Flow } from '../../flow/results';
import { mathNameOf } from '../../queries/math-names';
import { isNegation, operatorOf, wholeValue, withoutParens, withParens, withWrappers } from '../../queries/operands';
import { assignedTo, otherOperand, sourceOf, spellingOf, usesOf } from '../../queries/surroundings';
import { isBitwise, isComparison } from '../../syntax/operators';
import { walk } from '../../syntax/walk';
import { isWordSized } from '../../types/basic';
import type { IntegerRange } from '../../types/sizes';
import type { Analysis } from '../../workspace/analysis';
import { feedsHash, isHash } from './hashes';
import { integerOf, withoutConversions } from './integers';
import { furtherSite, primarySite, type Site } from './sites';
import { wrapAt, type Wrap } from './wraps';

/** A sum, a difference, a product or a negation. For an update, `fact` is its left side. */
export interface ArithmeticStep {
  readonly fact: Fact;
  readonly update?: Update;
}

export interface KnownWrap extends Wrap {
  /** The operand whose value is known, and that value. */
  readonly operand: Fact;
  readonly value: bigint;
  /** The operand has no other value. */
  readonly isAlways: boolean;
  /** An exact result that does not fit. */
  readonly example: bigint;
}

const STEPPING = new Set<string | undefined>(['+', '-', '*']);
const STORING = new Set<string | undefined>(['variable', 'assignment', 'conversion']);

/** The steps that may have a known operand. Most declarations have none, and so need no ranges. */
export function stepsIn(
  { declaration, expressions, opAssignments }: DeclarationFacts,
  facts: FileFacts,
): ArithmeticStep[] {
  const holders = new Set<string>();
  for (const fact of expressions) {
    const isLimit = fact.value && STORING.has(fact.destination?.reason.kind) && mathNameOf(wholeValue(fact) ?? 0n);
    const holder = isLimit ? assignedTo(withWrappers(fact), facts) : undefined;
    if (holder) holders.add(spellingOf({ node: holder }, facts));
  }
  const holdsLimit = (fact: Fact): boolean => holders.size > 0 && holders.has(spellingOf(fact, facts));
  const steps: ArithmeticStep[] = [];
  for (const fact of expressions) {
    if (fact.mode !== 'value' || !(STEPPING.has(operatorOf(fact)) || isNegation(fact)) || !integerOf(fact.type))
      continue;
    if (fact.operands.some(holdsLimit) || fact.operands.every((each) => isMadeOfConstants(each))) steps.push({ fact });
  }
  for (const { node, left, right } of opAssignments) {
    const start = left.entity?.kind === 'variable' ? left.entity.initializer : undefined;
    // A word is so wide that only its limit is near its end.
    const isKnown = holdsLimit(left) || (right.value && start && wholeValue(start) && integerOf(left.type)?.bits);
    if (STEPPING.has(node.operator) && isKnown && integerOf(left.type)) steps.push({ fact: left, update: node });
  }
  if (holders.size === 0) return steps;
  walk(declaration, (node) => {
    const fact = node.kind === 'IncDec' ? facts.factOf(node.operand) : undefined;
    if (node.kind === 'IncDec' && fact && integerOf(fact.type) && holdsLimit(fact)) steps.push({ fact, update: node });
  });
  return steps;
}

function isMadeOfConstants(fact: Fact, depth = 4): boolean {
  const source = sourceOf(withoutConversions(fact));
  if (source.value) return true;
  const isStep = depth > 0 && source.node.kind === 'Binary';
  return isStep && source.operands.every((operand) => isMadeOfConstants(operand, depth - 1));
}

export function knownWrapOf(analysis: Analysis, step: ArithmeticStep): KnownWrap | undefined {
  const basic = integerOf(step.fact.type);
  const here = knownWrapAt(primarySite(analysis, step.fact), step.update);
  const further = !here && basic && isWordSized(basic) ? furtherSite(analysis, step.fact, 32) : undefined;
  return here ?? (further && knownWrapAt(further, step.update));
}

function knownWrapAt(site: Site, update: Update | undefined): KnownWrap | undefined {
  const { fact, facts, flow, sizes } = site;
  const basic = integerOf(fact.type);
  if (!basic || flow.status !== 'complete') return undefined;
  const held = sizes.integerRange(basic);
  const right = update?.kind === 'OpAssignment' ? facts.factOf(update.right) : undefined;
  const operands = update ? [fact, ...(right ? [right] : [])] : fact.operands;
  const exact = flow.unwrappedRangeOf(update ?? fact);
  // Counting down from an unsigned zero is the usual way to all ones.
  if (!exact || (exact.max <= held.max && (basic.unsigned || exact.min >= held.min))) return undefined;

  const side = exact.max > held.max ? 'max' : 'min';
  const isAlways = exact.min === exact.max;
  const variables = operands.filter((operand) => !operand.value);
  const limitOf = (operand: Fact): bigint | undefined => limitIn(operand, site, held);
  const operand = isAlways ? variables.at(0) : variables.find((each) => limitOf(each) !== undefined);
  const value = operand && (isAlways ? flow.rangeOf(operand)?.min : limitOf(operand));
  if (!operand || value === undefined) return undefined;
  const example = isAlways ? exact[side] : exampleFor(flow, update ?? fact, operands, operand, value);
  if (example === undefined || (example <= held.max && (basic.unsigned || example >= held.min))) return undefined;
  const wrap = wrapAt(site, update);
  if (!wrap || isHash(fact) || (right && isHash(right)) || feedsHash(fact, facts)) return undefined;
  if (update && basic.unsigned && isUpdatedAsBits(fact, facts)) return undefined;
  return !update && operands.some((each) => looksAtWrap(site, each))
    ? undefined
    : { ...wrap, operand, value, isAlways, example };
}

/** The end of its type that the code itself puts into this very variable. One that is copied on has been replaced. */
function limitIn(operand: Fact, { flow, facts }: Site, held: IntegerRange): bigint | undefined {
  const range = flow.rangeOf(operand);
  const side = SIDES.find(
    (each) => range?.[each] === held[each] && held[each] !== 0n && causeOf(range, each).kind === 'constant',
  );
  const constant = range && side && causeOf(range, side).fact;
  const holder = constant && assignedTo(withWrappers(constant), facts);
  return side && holder && spellingOf({ node: holder }, facts) === spellingOf(operand, facts) ? held[side] : undefined;
}

/** The result for the limit and the least step that the other operand can make. */
function exampleFor(
  flow: Flow,
  operation: Fact | Update,
  operands: readonly Fact[],
  operand: Fact,
  limit: bigint,
): bigint | undefined {
  const node = 'node' in operation ? operation.node : operation;
  if (node.kind === 'Unary') return -limit;
  if (node.kind === 'IncDec') return node.operator === '++' ? limit + 1n : limit - 1n;
  const other = operands.find((each) => each !== operand);
  const range = other && flow.rangeOf(other);
  if (!range || (node.kind !== 'Binary' && node.kind !== 'OpAssignment')) return undefined;
  const least = node.operator === '*' ? 2n : 1n;
  const step = range.min > least ? range.min : range.max < least ? range.max : least;
  if (node.operator === '-') return operands[0] === operand ? limit - step : undefined;
  return node.operator === '+' ? limit + step : limit * step;
}

/** `most+1 < most` and `(most + 1) & mask` expect the wrap. */
function looksAtWrap({ fact, facts }: Site, operand: Fact): boolean {
  return usesOf(fact, facts).some((use) => {
    const other = otherOperand(withParens(use));
    const operator = operatorOf(use.parent);
    if (!other || !isComparison(operator)) return operator === '&';
    const bound = wholeValue(withoutParens(other));
    const isEnd = bound !== undefined && (bound === 0n || (bound < 0n && mathNameOf(bound) !== undefined));
    return isEnd || spellingOf(other, facts) === spellingOf(operand, facts);
  });
}

/** A variable that is also masked or shifted holds bits, as a generator of random numbers does. */
function isUpdatedAsBits({ node, entity }: Fact, facts: FileFacts): boolean {
  const updates = facts.at(node.start)?.opAssignments ?? [];
  return updates.some((update) => update.left.entity === entity && isBitwise(update.node.operator));
}
