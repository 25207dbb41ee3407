/** The families of binary operators. */
import type { BinaryOperator, ComparisonOperator, ShiftOperator } from '../../syntax/ast';
import { precedenceOf } from './precedence';

export function isComparison(operator: BinaryOperator | undefined): operator is ComparisonOperator {
  return operator !== undefined && precedenceOf(operator) === precedenceOf('==');
}

export function isBitOperator(operator: BinaryOperator | undefined): boolean {
  return operator === '&' || operator === '|' || operator === '^' || operator === '&^';
}

export function isShift(operator: BinaryOperator | undefined): operator is ShiftOperator {
  return operator === '<<' || operator === '>>';
}

/** Those that floats have too. */
export function isArithmetic(operator: BinaryOperator | undefined): boolean {
  return operator === '+' || operator === '-' || operator === '*' || operator === '/';
}
