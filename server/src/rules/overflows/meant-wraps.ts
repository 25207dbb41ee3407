/** Conversions that change a value on purpose. Each test names an idiom that a reviewer would pass without a check. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { calleeName } from '../../flow/calls/callees';
import { isBitOperator, isBitwise, isComparison } from '../../syntax/operators';
import { MAX_STEPS } from '../../queries/definitions';
import { operatorOf, wholeValue, withoutParens, withParens } from '../../queries/operands';
import { perDeclaration } from '../../queries/per-declaration';
import { nameOf, nodeAround, otherOperand, sourceOf, spellingOf, usesOf } from '../../queries/surroundings';
import { feedsHash, isHash } from './hashes';
import { convertedInteger, integerOf, isNarrowing, withoutConversions } from './integers';
import type { Site } from './sites';

/** Methods and functions, in `encoding/binary` and its many imitations, that read or write a number's raw bits. */
const RAW_BITS = /^((read|get|put|append|write|be|le)_?){0,2}uint(16|32|64)(be|le)?$|^Float(32|64)(from)?bits$/i;

/** Whether the code around a conversion takes care of what it changes, or wants it changed. */
export function isMeantToWrap(site: Site): boolean {
  const { fact, facts } = site;
  return handlesLoss(site) || keepsBits(site) || isHash(fact) || feedsHash(withParens(fact), facts);
}

/** The bits that the conversion drops are stored elsewhere or masked away, or its result is checked. */
export function handlesLoss(site: Site): boolean {
  const { fact, facts } = site;
  const uses = usesOf(fact, facts);
  return isPiece(site) || (uses.length > 0 && uses.every(isMasked)) || uses.some((use) => checksResult(use, site));
}

/** How each number is shifted right in a declaration, by its spelling. A count that is no constant is undefined. */
const rightShiftsIn = perDeclaration(({ expressions, opAssignments }, facts) => {
  const shifts = new Map<string, Set<bigint | undefined>>();
  const note = (shifted: Fact, count: bigint | undefined): void => {
    const key = spellingOf(withoutConversions(shifted), facts);
    shifts.set(key, (shifts.get(key) ?? new Set()).add(count));
  };
  for (const fact of expressions) if (operatorOf(fact) === '>>') note(fact.operands[0], wholeValue(fact.operands[1]));
  for (const { node, left } of opAssignments) if (node.operator === '>>') note(left, undefined);
  return shifts;
});

/** `byte(n)` beside `byte(n >> 8)`: the number is taken apart, and a higher piece holds what this one drops. */
function isPiece({ fact, facts, sizes }: Site): boolean {
  const basic = integerOf(fact.type);
  const declaration = facts.at(fact.node.start);
  if (!basic || !declaration) return false;
  const width = BigInt(sizes.bitsOf(basic));
  const shifts = rightShiftsIn(declaration, facts);
  const pieces = [withoutConversions(fact)];
  for (const piece of pieces) {
    const operator = operatorOf(piece);
    if ((operator === '|' || operator === '&') && pieces.length < MAX_STEPS) {
      pieces.push(...piece.operands.map(withoutConversions));
    }
    const [whole, offset] = operator === '>>' ? [piece.operands[0], wholeValue(piece.operands[1])] : [piece, 0n];
    if (operator === '>>' && width === 8n && (offset ?? 0n) % 8n === 0n) return true;
    for (const count of shifts.get(spellingOf(withoutConversions(whole), facts)) ?? []) {
      if (offset === undefined || count === undefined || (count > offset && count <= offset + width)) return true;
    }
  }
  return false;
}

function isMasked(use: Fact): boolean {
  return operatorOf(use.parent) === '&';
}

/** `int64(int32(n)) == n`, `uint(i) < uint(len(s))`, or a test of the sign that a conversion gave. */
function checksResult(use: Fact, site: Site): boolean {
  const { fact, facts } = site;
  const original = spellingOf(withoutConversions(fact), facts);
  let compared = use;
  while (convertedInteger(compared.parent) && compared.parent) compared = withParens(compared.parent);
  const operator = operatorOf(compared.parent);
  const other = otherOperand(compared);
  if (!other || !isComparison(operator)) return false;
  if (operator === '==' || operator === '!=') {
    // Where both sides are cut down alike, only the low bits are meant to be compared.
    return (
      spellingOf(withoutConversions(other), facts) === original ||
      (compared === withParens(fact) && isNarrowing(withoutParens(other)))
    );
  }
  if (!hasSameWidth(site) || compared !== use) return false;
  if (!integerOf(fact.type)?.unsigned) return wholeValue(other) === 0n;
  // A negative number becomes a huge one, and so fails a test against an upper limit.
  return use === withParens(fact) && (other.value !== undefined || calleeName(withoutConversions(other)) === 'len');
}

function hasSameWidth({ fact, sizes }: Site): boolean {
  const [to, from] = [integerOf(fact.type), integerOf(fact.operands[1].type)];
  return to !== undefined && from !== undefined && sizes.bitsOf(to) === sizes.bitsOf(from);
}

/** The number is a pattern of bits before the conversion or after it, so its sign means nothing. */
function keepsBits(site: Site): boolean {
  const { fact, facts, sizes } = site;
  const [to, from] = [integerOf(fact.type), integerOf(fact.operands[1].type)];
  if (!to || !from) return false;
  const uses = usesOf(fact, facts);
  const isConvertedOn = (test: (bits: number) => boolean): boolean =>
    uses.some(({ parent }) => {
      const next = convertedInteger(parent) && parent && integerOf(parent.type);
      return next !== undefined && test(sizes.bitsOf(next));
    });
  // `int64(int16(n))` extends a sign, and `uint64(uint32(n))` keeps the low half.
  if (isConvertedOn((bits) => bits > sizes.bitsOf(to) && bits >= sizes.bitsOf(from)) && uses[0] === withParens(fact)) {
    return true;
  }
  if (sizes.bitsOf(to) < sizes.bitsOf(from)) return false;
  if (uses.some((use) => takesBits(use, facts))) return true;
  return (
    hasSameWidth(site) && ([to, from].some(({ name }) => name === 'uintptr') || isBits(sourceOf(fact.operands[1])))
  );
}

function isBits(source: Fact): boolean {
  const { node } = source;
  if (node.kind === 'Unary') return node.operator === '^';
  if (node.kind === 'Call') return RAW_BITS.test(nameOf(node) ?? '') || isBitsCall(source);
  if (node.kind === 'Index') return integerOf(source.type)?.bits === 8;
  const operator = operatorOf(source);
  // The difference of two unsigned counters is read as signed, to tell which is ahead.
  if (operator === '-') return integerOf(source.type)?.unsigned ?? false;
  return operator === '^' || operator === '|' || operator === '<<';
}

function takesBits(use: Fact, facts: FileFacts): boolean {
  const { parent } = use;
  if (!parent) {
    const statement = nodeAround(use.node, facts);
    return statement?.kind === 'OpAssignment' && isBitOperator(statement.operator);
  }
  if (parent.node.kind === 'Unary') return parent.node.operator === '^';
  if (parent.node.kind === 'Call') {
    const keepsWidth =
      integerOf(use.type)?.bits === integerOf(withoutParens(use).operands.at(1)?.type ?? use.type)?.bits;
    return !convertedInteger(parent) && keepsWidth && (RAW_BITS.test(nameOf(parent.node) ?? '') || isBitsCall(parent));
  }
  const operator = operatorOf(parent);
  return isBitOperator(operator) || (isBitwise(operator) && parent.operands[0] === use);
}

function isBitsCall(call: Fact): boolean {
  return calleeName(call)?.startsWith('math/bits.') ?? false;
}
