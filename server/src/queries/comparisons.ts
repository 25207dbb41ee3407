/** A comparison of a variable with a constant, always read with the constant on the right. */
import type { Fact } from '../check/facts';
import type { ComparisonOperator } from '../syntax/ast';
import { isComparison, MIRRORED } from '../syntax/operators';
import { operatorOf } from '../check/operands';

export interface Comparison {
  readonly fact: Fact;
  readonly subject: Fact;
  readonly operator: ComparisonOperator;
  readonly bound: Fact;
}

export function comparisonWithConstant(fact: Fact): Comparison | undefined {
  const operator = operatorOf(fact);
  if (!isComparison(operator)) return undefined;
  const [left, right] = fact.operands;
  if (left.mode === 'value' && right.value) return { fact, subject: left, operator, bound: right };
  if (right.mode === 'value' && left.value) return { fact, subject: right, operator: MIRRORED[operator], bound: left };
  return undefined;
}

/** Reads a comparison with `subject` on the left. The other operand need not be constant. */
export function comparisonOf(fact: Fact, subject: Fact): Comparison | undefined {
  const operator = operatorOf(fact);
  if (!isComparison(operator)) return undefined;
  const [left, right] = fact.operands;
  return subject === left
    ? { fact, subject, operator, bound: right }
    : { fact, subject, operator: MIRRORED[operator], bound: left };
}
