/** Replaces a number with the name that it has: an enum's member, or a limit in package `math`. */
import { initializerOf } from '../../../check/constants';
import type { Constant } from '../../../check/entities';
import type { Fact } from '../../../check/facts';
import { isUntyped } from '../../../types/basic';
import type { Analysis } from '../../../workspace/analysis';
import type { Proposal } from '../../../edits/fix';
import { mayInvolve } from '../../../check/definitions';
import { enumOf, flagsIn, memberValue, type EnumMember } from '../../../queries/enums';
import { mathNameOf } from '../../../queries/math-names';
import { convertedOperand, isNegation, operatorOf, wholeValue, withParens } from '../../../check/operands';
import { isPerTarget, mayDependOnTarget } from '../../../queries/portability';
import { spelledLimit } from '../../../queries/spelled-limits';
import { isBitOperator, isComparison } from '../../../syntax/operators';
import { excerpt } from '../../../queries/phrases';

/** How far above a literal a spelled limit may start: the `1` of `-(1 << 31)` is three levels down. */
const MAX_LIMIT_DEPTH = 3;

export function useEnumMember(literal: Fact, analysis: Analysis): Proposal | undefined {
  const number = withParens(signed(literal));
  const members = standsForMember(number) ? membersFor(number, analysis) : [];
  if (members.length === 0 || !members.every(({ constant }) => isSameEverywhere(constant, analysis))) return undefined;
  // `Weekday(2)` needs no conversion once it is a member.
  const { node } = number.parent && convertedOperand(number.parent) ? number.parent : number;
  return {
    title: `Replace ${excerpt(analysis, node)} with ${members.map(({ name }) => name).join(' | ')}`,
    keepsMeaning: true,
    needsNoCheck: !members.some(({ constant }) => mayRestOn(constant, literal)),
    write: (draft) => draft.replace(node, members.map(({ constant }) => draft.constant(constant, node)).join(' | ')),
  };
}

export function useMathName(literal: Fact, analysis: Analysis): Proposal | undefined {
  let number = signed(literal);
  let name = literal.value?.kind === 'integer' ? mathNameOf(wholeValue(number) ?? 0n) : undefined;
  let outer: Fact | undefined = literal;
  for (let depth = 0; outer && isUntyped(outer.type) && depth <= MAX_LIMIT_DEPTH; depth++, outer = outer.parent) {
    const limit = spelledLimit(outer);
    if (limit) [number, name] = [outer, limit.name];
  }
  const { node } = number;
  if (!name) return undefined;
  return {
    title: `Replace ${excerpt(analysis, node)} with math.${name}`,
    keepsMeaning: true,
    needsNoCheck: true,
    write: (draft) => draft.replace(node, draft.member('math', name, node)),
  };
}

function signed(literal: Fact): Fact {
  const { parent } = literal;
  return parent && isNegation(parent) ? parent : literal;
}

/** The `1` of `day + 1` is a step, and that of `Monday Day = 1` is the definition itself. */
function standsForMember({ destination, parent }: Fact): boolean {
  const reason = destination?.reason;
  if (!reason || reason.kind === 'constant' || reason.kind === 'shifted') return false;
  const operator = reason.kind === 'op-assignment' ? reason.statement.operator : operatorOf(parent);
  return operator === undefined || isComparison(operator) || isBitOperator(operator);
}

function membersFor(number: Fact, { primary }: Analysis): EnumMember[] {
  const value = wholeValue(number);
  const enumeration = number.destination && enumOf(number.destination.type, primary.facts.package);
  if (!enumeration || value === undefined) return [];
  const same = enumeration.members.find((member) => member.value.kind === 'integer' && memberValue(member) === value);
  if (same) return [same];
  const { flags, rest } = flagsIn(value, enumeration);
  return enumeration.isFlags && rest === 0n ? flags : [];
}

/** Whether a member may depend on the literal, directly or through a size. Using it there would form a cycle. */
function mayRestOn(constant: Constant, literal: Fact): boolean {
  const initializer = initializerOf(constant);
  return !initializer || mayInvolve(initializer, ({ node, mode }) => node === literal.node || mode === 'builtin');
}

/** A member such as `syscall.EAGAIN` varies by system, so it cannot replace a fixed number. */
function isSameEverywhere(constant: Constant, { file }: Analysis): boolean {
  const initializer = initializerOf(constant);
  return !isPerTarget(constant.origin, file) && !(initializer && mayDependOnTarget(initializer, file));
}
