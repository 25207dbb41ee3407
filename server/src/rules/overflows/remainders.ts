/** `int(hash) % n`: the hash turns negative in the conversion, and so does the remainder. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { calleeName } from '../../flow/calls/callees';
import { isComparison } from '../../syntax/operators';
import type { IntegerRange } from '../../types/sizes';
import { operatorOf, wholeValue, withoutParens, withParens } from '../../queries/operands';
import { nameOf, otherOperand, sourceOf, spellingOf, usesOf } from '../../queries/surroundings';
import { isHash } from './hashes';
import type { Site } from './sites';

/** The `%` that takes a conversion's result, if the operand fills its type and nothing sees to the sign. */
export function signedRemainderOf(site: Site, operandRange: IntegerRange): Fact | undefined {
  const { fact, facts } = site;
  const uses = usesOf(fact, facts);
  const dividend = uses.find((use) => operatorOf(use.parent) === '%' && use.parent?.operands[0] === use);
  const remainder = dividend?.parent;
  if (!dividend || !remainder || uses.some(testsSign)) return undefined;
  if ((site.trustingFlow.rangeOf(dividend)?.min ?? 0n) >= 0n) return undefined;
  if (dividend !== withParens(fact) && withoutParens(dividend).entity?.kind === 'variable') {
    if (sourceOf(dividend) !== fact) return undefined;
  }
  const results = usesOf(remainder, facts);
  if (results.some((result) => testsSign(result) || mendsSign(result, remainder, facts))) return undefined;
  const source = sourceOf(fact.operands[1]);
  if (isHash(fact.operands[1])) return remainder;
  const picks = results.some(isIndex) || calleeName(sourceOf(remainder.operands[1])) === 'len';
  return picks && (isEverGrowing(source) || (operandRange.min >= 0n && isFullWord(source))) ? remainder : undefined;
}

function testsSign(use: Fact): boolean {
  const other = otherOperand(use);
  return other !== undefined && isComparison(operatorOf(use.parent)) && wholeValue(other) === 0n;
}

/** `(x%n + n) % n`, or a call of some `abs`. */
function mendsSign(result: Fact, remainder: Fact, facts: FileFacts): boolean {
  const other = operatorOf(result.parent) === '+' ? otherOperand(result) : undefined;
  if (other) return spellingOf(other, facts) === spellingOf(remainder.operands[1], facts);
  return result.parent?.node.kind === 'Call' && /abs/i.test(nameOf(result.parent.node) ?? '');
}

function isIndex(use: Fact): boolean {
  return use.parent?.node.kind === 'Index' && use.parent.operands[0] !== use;
}

/** An atomic counter, as in a round robin, or the clock in nanoseconds. */
function isEverGrowing(source: Fact): boolean {
  const call = operatorOf(source) === '-' && source.operands[1].value ? sourceOf(source.operands[0]) : source;
  return call.node.kind === 'Call' && /^(Add(Uint32|Uint64)?|UnixNano)$/.test(nameOf(call.node) ?? '');
}

/** A number that is read from bytes, as the first bytes of a digest or an identifier are. */
function isFullWord(source: Fact): boolean {
  return source.node.kind === 'Call' && /^Uint(32|64)$/.test(nameOf(source.node) ?? '');
}
