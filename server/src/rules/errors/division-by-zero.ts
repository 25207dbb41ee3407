/** `division-by-zero`: the divisor is the constant zero, where Go forbids that. */
import type { FileFacts } from '../../check/file-facts';
import { valueText, type ProblemOf, type Wording } from './wording';

export function divisionByZero(problem: ProblemOf<'division-by-zero'>, facts: FileFacts): Wording {
  const divisor = valueText(problem, problem.fact, undefined, facts);
  return { message: divisor === '0' ? 'Division by zero.' : `Division by zero: ${divisor} is 0.` };
}
