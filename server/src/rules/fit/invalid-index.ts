/** A constant index, bound, size or array length is out of range. */
import type { FileFacts } from '../../check/file-facts';
import { typeText } from '../../types/type-text';
import { displayInteger } from '../../values/display';
import { stringerAdvice } from './error-wording';
import type { ErrorRule, ProblemOf, Wording } from '../rule';

export const invalidIndex: ErrorRule<'invalid-index'> = {
  code: 'invalid-index',
  severity: 'error',
  title: 'A constant index, bound, size or array length is out of range.',
  word,
};

function word(problem: ProblemOf<'invalid-index'>, facts: FileFacts): Wording {
  return { message: messageOf(problem, facts) + stringerAdvice(problem, facts) };
}

function messageOf(problem: ProblemOf<'invalid-index'>, facts: FileFacts): string {
  switch (problem.kind) {
    case 'negative':
      return `The ${problem.role} ${displayInteger(problem.value)} is negative.`;
    case 'out-of-bounds': {
      const { role, value, length } = problem;
      const last = role === 'index' ? length - 1n : length;
      const allowed = last < 0n ? '' : `, so it must be from 0 to ${displayInteger(last)}`;
      return `The ${role} ${displayInteger(value)} is out of range: the length is ${displayInteger(length)}${allowed}.`;
    }
    case 'swapped': {
      const [first, second] = [problem.first, problem.second].map(displayInteger);
      return problem.role === 'size'
        ? `The length ${first} is greater than the capacity ${second}.`
        : `The slice bounds run backwards: ${first} is greater than ${second}.`;
    }
    case 'array-too-large': {
      const [size, limit] = [problem.size, problem.limit].map(displayInteger);
      return `The type ${typeText(problem.type, facts.package)} takes ${size} bytes, and the compiler allows at most ${limit}.`;
    }
  }
}
