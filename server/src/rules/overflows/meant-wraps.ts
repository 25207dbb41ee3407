/** Conversions and operations that change a value on purpose. Each test names an idiom that a reviewer would pass. */
import { MAX_STEPS } from '../../check/definitions';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import {
  convertedOperand,
  operatorOf,
  partsOf,
  wholeValue,
  withoutParens,
  withParens,
  withWrappers,
} from '../../check/operands';
import { isError, promiseFor, spelledName } from '../../flow/calls/callees';
import { originOf } from '../../flow/domain/origins';
import { isSingle } from '../../flow/domain/ranges';
import type { RunNumber } from '../../flow/results';
import { FUNCTION_NAMES, HASH_WORD, wordsOf } from '../../library/words';
import { comparisonOf } from '../../queries/comparisons';
import { assignedTo, enclosing, nodeAround } from '../../queries/surroundings';
import { isBitOperator, isBitwise } from '../../syntax/operators';
import { lastName } from '../../syntax/walk';
import { isConversion, isLengthLike, testsSign, usesOf, usesOnward } from './evidence';
import { convertedInteger, integerOf, isNarrowing, withoutConversions } from './integers';
import type { Site } from './sites';

/** Whether the code around a conversion takes care of what it changes, or wants it changed. */
export function isMeantToWrap(site: Site): boolean {
  return handlesLoss(site) || keepsBits(site) || isHash(site.flow.numberAt(site.fact.operands[1]));
}

export function isHash(number: RunNumber | undefined): boolean {
  return originOf(number?.origins ?? [], 'hash') !== undefined;
}

/** A name says that the expression is a hash or a seed. It speaks only against an intent, and never against a value. */
export function isNamedHash(fact: Fact, facts: FileFacts): boolean {
  const names = partsOf(fact).flatMap(({ mode, node }) => (mode === 'value' ? (lastName(node) ?? []) : []));
  const around = [lastName(assignedTo(withWrappers(fact), facts)), enclosing(fact.node, facts, 'FuncDecl')?.name.name];
  // The last word says what a thing is: a `hashSize` is a size.
  return [...names, ...around].some((name) => HASH_WORD.test(wordsOf(name).at(-1) ?? ''));
}

/** The bits that the conversion drops are stored elsewhere or masked away, or its result is checked or disowned. */
export function handlesLoss(site: Site): boolean {
  const uses = usesOf(site, site.number);
  const isHarmless = (use: Fact): boolean => operatorOf(use.parent) === '&' || isReturnedWithError(use, site);
  return isPiece(site) || (uses.length > 0 && uses.every(isHarmless)) || uses.some((use) => checksResult(use, site));
}

/** `return uint8(n), ErrOutOfRange`: the caller is told not to use the number. */
function isReturnedWithError({ node, parent }: Fact, { facts, flow }: Site): boolean {
  const statement = parent ? undefined : nodeAround(node, facts);
  const last = statement?.kind === 'Return' ? statement.values.at(-1) : undefined;
  const verdict = last && facts.factOf(last);
  return verdict !== undefined && isError(verdict.type) && flow.outcomeOf(verdict) === true;
}

/** `byte(n)` beside `byte(n >> 8)`: the number is taken apart, and a higher piece holds what this one drops. */
function isPiece(site: Site): boolean {
  const { fact, flow, sizes, facts } = site;
  const [basic, operand] = [integerOf(fact.type), flow.numberAt(fact.operands[1])];
  if (!basic || !operand) return false;
  const width = BigInt(sizes.bitsOf(basic));
  const pieces = [operand];
  for (const piece of pieces) {
    const { step, operands } = piece;
    if (step && (step.operator === '|' || step.operator === '&' || isConversion(step)) && pieces.length < MAX_STEPS) {
      pieces.push(...operands.filter(({ range }) => !isSingle(range)));
    }
    const [whole, offset] = step?.operator === '>>' ? [operands[0], onlyValue(operands[1])] : [piece, 0n];
    if (whole !== piece && width === 8n && (offset ?? 0n) % 8n === 0n) return true;
    for (const use of usesOnward(site, whole, (_, user) => convertedOperand(user) !== undefined)) {
      const update = use.parent ? undefined : nodeAround(use.node, facts);
      if (update?.kind === 'OpAssignment' && update.operator === '>>') return true;
      if (operatorOf(use.parent) !== '>>' || use.parent?.operands[0] !== use) continue;
      const count = wholeValue(use.parent.operands[1]);
      if (offset === undefined || count === undefined || (count > offset && count <= offset + width)) return true;
    }
  }
  return false;
}

function onlyValue({ range }: RunNumber): bigint | undefined {
  return isSingle(range) ? range.min : undefined;
}

/** `int64(int32(n)) == n`, `uint(i) < uint(len(s))`, or a test of the sign that a conversion gave. */
function checksResult(use: Fact, site: Site): boolean {
  const { fact, flow } = site;
  let compared = use;
  while (compared.parent && convertedInteger(compared.parent)) compared = withParens(compared.parent);
  const comparison = compared.parent && comparisonOf(compared.parent, compared);
  if (!comparison) return false;
  const { operator, bound } = comparison;
  if (operator === '==' || operator === '!=') {
    const [original, other] = [fact.operands[1], withoutConversions(bound)].map((each) => flow.numberAt(each));
    // Where both sides are cut down alike, only the low bits are meant to be compared.
    return (original?.is(other) ?? false) || (compared === withParens(fact) && isNarrowing(withoutParens(bound)));
  }
  if (!hasSameWidth(site) || compared !== use) return false;
  if (!integerOf(fact.type)?.unsigned) return testsSign(use);
  // A negative number becomes a huge one, and so fails a test against an upper limit.
  return use === withParens(fact) && (bound.value !== undefined || isLengthLike(site, bound));
}

function hasSameWidth({ fact, sizes }: Site): boolean {
  const [to, from] = [integerOf(fact.type), integerOf(fact.operands[1].type)];
  return to !== undefined && from !== undefined && sizes.bitsOf(to) === sizes.bitsOf(from);
}

/** The number is a pattern of bits before the conversion or after it, so its sign means nothing. */
export function keepsBits(site: Site): boolean {
  const { fact, facts, sizes, flow } = site;
  const [to, from] = [integerOf(fact.type), integerOf(fact.operands[1].type)];
  if (!to || !from) return false;
  const next = convertedInteger(withParens(fact).parent) && integerOf(withParens(fact).parent?.type ?? fact.type);
  // `int64(int16(n))` extends a sign, and `uint64(uint32(n))` keeps the low half.
  if (next && sizes.bitsOf(next) > sizes.bitsOf(to) && sizes.bitsOf(next) >= sizes.bitsOf(from)) return true;
  if (sizes.bitsOf(to) < sizes.bitsOf(from)) return false;
  if (usesOf(site, site.number).some((use) => takesBits(use, facts))) return true;
  const operand = flow.numberAt(fact.operands[1]);
  if (!hasSameWidth(site) || !operand) return false;
  if ([to, from].some(({ name }) => name === 'uintptr')) return true;
  const { step, origins } = operand;
  if (!step) return originOf(origins, 'byte') !== undefined || flow.expressionsWith(operand).some(usesBits);
  // The difference of two unsigned counters is read as signed, to tell which is ahead.
  return step.operator === '-'
    ? from.unsigned
    : isBitwise(step.operator) && step.operator !== '>>' && step.operator !== '&';
}

export function takesBits(use: Fact, facts: FileFacts): boolean {
  const { parent } = use;
  if (!parent) {
    const statement = nodeAround(use.node, facts);
    return statement?.kind === 'OpAssignment' && isBitOperator(statement.operator);
  }
  if (parent.node.kind === 'Unary') return parent.node.operator === '^';
  if (parent.node.kind === 'Call') return usesBits(parent);
  const operator = operatorOf(parent);
  return isBitOperator(operator) || (isBitwise(operator) && parent.operands[0] === use);
}

/** Whether a call reads or writes a number's raw bits. */
export function usesBits(call: Fact): boolean {
  if (call.node.kind !== 'Call' || convertedOperand(call)) return false;
  return promiseFor(call)?.usesBits ?? FUNCTION_NAMES.usesBits.test(spelledName(call));
}
