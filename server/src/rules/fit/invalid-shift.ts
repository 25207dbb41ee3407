/** The count is negative or absurd, or an operand is no integer. */
import type { FileFacts } from '../../check/file-facts';
import { convertCount, reverseShift, shiftOfFloat } from './fixes/shifts';
import { defaultType, isUntyped } from '../../types/basic';
import { typeText } from '../../types/type-text';
import type { Analysis } from '../../workspace/analysis';
import { valueText, whyThisType } from './error-wording';
import type { ErrorRule, ProblemOf, Wording } from '../rule';

export const invalidShift: ErrorRule<'invalid-shift'> = {
  code: 'invalid-shift',
  severity: 'error',
  title: 'A shift has an impossible count or operand.',
  word,
};

function word(problem: ProblemOf<'invalid-shift'>, facts: FileFacts, analysis: Analysis): Wording {
  const { fact } = problem;
  const operand = valueText(problem, fact, fact.value, facts);
  switch (problem.kind) {
    case 'negative-count':
      return { message: `The shift count ${operand} is negative.`, propose: () => [reverseShift(fact, facts)] };
    case 'huge-count':
      return { message: `The shift count ${operand} is too large for the compiler.` };
    case 'non-integer-count':
      return {
        message: `The shift count ${operand} is not an integer.`,
        propose: () => [convertCount(fact, analysis)],
      };
    case 'non-integer-shifted': {
      const is = isUntyped(problem.type) ? 'is not one' : `is ${typeText(problem.type, facts.package)} here`;
      const why = isUntyped(fact.type) ? whyThisType(fact.destination, facts) : '';
      return {
        message: `Only an integer can be shifted, and ${operand} ${is}.${why}`,
        propose: () => shiftOfFloat(fact, defaultType(problem.type), analysis),
      };
    }
  }
}
