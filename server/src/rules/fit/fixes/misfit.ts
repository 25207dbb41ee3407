/** What the remedies for a value that does not fit have in common. */
import { compare } from '../../../values/arithmetic';
import type { Fact, Reason, Destination } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import type { Problem } from '../../../check/problems';
import { ancestorsOf, wantedType } from '../../../queries/destination';
import { usesIota } from '../../../queries/iota';
import {
  convertedOperand,
  isHex,
  operatorOf,
  parentOf,
  partsOf,
  wholeValue,
  withoutParens,
} from '../../../check/operands';
import type { Binary, For, OpAssignment } from '../../../syntax/ast';
import { isComparison } from '../../../syntax/operators';
import { BASIC, isWordSized } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { represent } from '../../../types/represent';
import type { BasicType } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import { integer, type Value } from '../../../values/value';
import type { Analysis } from '../../../workspace/analysis';

export type Misfit = Extract<Problem, { kind: 'misfit' }> & {
  readonly analysis: Analysis;
  /** Those of the target on which it does not fit. */
  readonly facts: FileFacts;
};

const SIGNED = [BASIC.int8, BASIC.int16, BASIC.int32, BASIC.int64];
const UNSIGNED = [BASIC.uint8, BASIC.uint16, BASIC.uint32, BASIC.uint64];

/** Undefined where a typed operation overflows its own type, so that no context is to blame. */
export function destinationOf({ fact }: Misfit): Destination | undefined {
  return fact.mode === 'constant' ? fact.destination : undefined;
}

export function reasonOf(misfit: Misfit): Reason | undefined {
  return destinationOf(misfit)?.reason;
}

export function isOnFurtherTarget({ analysis, facts }: Misfit): boolean {
  return facts !== analysis.primary.facts;
}

/** Whether another expression can take this one's place without changing the other rows of an `iota` block. */
export function isReplaceable({ fact, implicitRow }: Misfit): boolean {
  return !implicitRow && !usesIota(fact);
}

/** The operation that a constant is an operand of, through any parentheses, and its other operand. */
export function operationOf(misfit: Misfit): { operation: Fact; other: Fact } | undefined {
  const reason = reasonOf(misfit);
  const operation = parentOf(misfit.fact);
  return reason?.kind === 'operand' && operation ? { operation, other: reason.other } : undefined;
}

export function holds(type: BasicType, value: Value, facts: FileFacts): boolean {
  return typeof represent(value, type, facts.sizes) === 'object';
}

/**
 * The types to try in place of `basic` that hold all of `values` on any target, best first: the narrowest one of the
 * same signedness, and the one of the other signedness where that is all that is needed or nothing else will do.
 */
export function widerTypes({ basic, facts, fact }: Misfit, values: readonly Value[]): BasicType[] {
  const holdsAll = (type: BasicType): boolean => values.every((value) => holds(type, value, facts));
  if (basic.category !== 'integer')
    return [basic.category === 'float' ? BASIC.float64 : BASIC.complex128].filter(holdsAll);
  if (values.some((value) => wholeValue({ value }) === undefined)) return [BASIC.float64].filter(holdsAll);
  if (basic === BASIC.uint && holdsAll(BASIC.int32)) return [BASIC.int];

  const width = isWordSized(basic) ? 64 : basic.bits;
  const narrowest = (types: BasicType[]): BasicType | undefined =>
    types.find((type) => type.bits >= width && holdsAll(type));
  const same = narrowest(basic.unsigned ? UNSIGNED : SIGNED);
  const other = narrowest(basic.unsigned ? SIGNED : UNSIGNED);
  if (!same || !other) return [same ?? other].filter((type) => type !== undefined);
  if (other.bits >= same.bits) return [same];
  return isHex(fact) ? [other, same] : [same, other];
}

/** The binary expression or the `op=` that takes the constant. */
export function operationAround(misfit: Misfit): Binary | OpAssignment | undefined {
  const reason = reasonOf(misfit);
  if (reason?.kind === 'op-assignment' && !parentOf(misfit.fact)) return reason.statement;
  const node = operationOf(misfit)?.operation.node;
  return node?.kind === 'Binary' ? node : undefined;
}

export function otherOperandOf(misfit: Misfit): Fact | undefined {
  const reason = reasonOf(misfit);
  return reason?.kind === 'operand' ? reason.other : reason?.kind === 'op-assignment' ? reason.left : undefined;
}

/** `total = b * 1000`, where `total` has another numeric type than `b`: no change to the constant alone mends that. */
export function needsOtherType(misfit: Misfit): boolean {
  const { operation } = operationOf(misfit) ?? {};
  if (!operation || isComparison(operatorOf(operation)) || convertedOperand(parentOf(operation))) return false;
  const wanted = wantedType(operation, misfit.facts);
  return wanted !== undefined && basicOf(wanted) !== undefined && !identical(wanted, misfit.type);
}

export function isLow({ value }: Misfit): boolean {
  return compare('<', value, integer(0n)) === true;
}

/** The loop whose condition compares a changing variable with the constant. */
export function loopCountedBy(misfit: Misfit): For | undefined {
  const { operation, other } = operationOf(misfit) ?? {};
  if (!operation || !other || !isComparison(operatorOf(operation))) return undefined;
  const { entity, node } = withoutParens(other);
  if (entity?.kind === 'variable' ? !entity.mutated : node.kind !== 'Selector') return undefined;
  let condition = operation;
  while (condition.parent) condition = condition.parent;
  const holder = ancestorsOf(condition.node, misfit.facts).at(0);
  return holder?.kind === 'For' ? holder : undefined;
}

/** Whether an expression uses named constants other than those of package `math`. */
export function hasOwnNames(fact: Fact): boolean {
  return partsOf(fact).some(({ entity }) => entity?.kind === 'constant' && entity.origin?.package.path !== 'math');
}
