/** The families of binary operators. */
import type { BinaryOperator, ComparisonOperator, ShiftOperator } from './ast';

export function isComparison(operator: BinaryOperator | undefined): operator is ComparisonOperator {
  return operator === '<' || operator === '>' || (operator?.endsWith('=') ?? false);
}

export function isBitOperator(operator: string | undefined): boolean {
  return operator === '&' || operator === '|' || operator === '^' || operator === '&^';
}

export function isShift(operator: string | undefined): operator is ShiftOperator {
  return operator === '<<' || operator === '>>';
}

/** The operators that apply to floats too. */
export function isArithmetic(operator: BinaryOperator | undefined): boolean {
  return operator === '+' || operator === '-' || operator === '*' || operator === '/';
}

/** Bit operators and shifts together. */
export function isBitwise(operator: string | undefined): boolean {
  return isBitOperator(operator) || isShift(operator);
}

/** The comparison that says the same with its operands swapped. */
export const MIRRORED = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** The negation of each comparison, for integers. */
export const OPPOSITE = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;
