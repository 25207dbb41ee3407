/** The divisor is the constant zero, where Go forbids that. */
import type { FileFacts } from '../../check/file-facts';
import { isZero } from '../../values/arithmetic';
import { isNumeric } from '../../values/value';
import { valueText } from './error-wording';
import type { ErrorRule, ProblemOf, Wording } from '../rule';

export const divisionByZero: ErrorRule<'division-by-zero'> = {
  code: 'division-by-zero',
  severity: 'error',
  title: 'The divisor is the constant zero.',
  word,
};

function word(problem: ProblemOf<'division-by-zero'>, facts: FileFacts): Wording {
  const divisor = valueText(problem, problem.fact, undefined, facts);
  const { value } = problem.fact;
  const outcome = value && isNumeric(value) && !isZero(value) ? 'is rounded to 0 here' : 'is 0';
  return { message: divisor === '0' ? 'Division by zero.' : `Division by zero: ${divisor} ${outcome}.` };
}
