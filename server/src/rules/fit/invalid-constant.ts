/** A constant is defined by itself, by a non-constant, by nothing, or by mismatched types. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { typeText } from '../../types/type-text';
import type { Type } from '../../types/types';
import { valueText } from './error-wording';
import type { ErrorRule, ProblemOf, Wording } from '../rule';

export const invalidConstant: ErrorRule<'invalid-constant'> = {
  code: 'invalid-constant',
  severity: 'error',
  title: 'A constant is defined by itself, by a non-constant, by nothing, or by mismatched types.',
  word,
};

function word(problem: ProblemOf<'invalid-constant'>, facts: FileFacts): Wording {
  return { message: messageOf(problem, facts) };
}

function messageOf(problem: ProblemOf<'invalid-constant'>, facts: FileFacts): string {
  const named = (type: Type): string => typeText(type, facts.package);
  const spelled = (fact: Fact): string => valueText(problem, fact, undefined, facts);
  switch (problem.kind) {
    case 'cycle':
      return `The constant ${problem.constant.name} is defined in terms of itself.`;
    case 'missing-value':
      return `The constant ${problem.constant.name} has no value.`;
    case 'extra-value':
      return 'This row has more values than names.';
    case 'iota-outside':
      return 'iota has a value only inside a const declaration.';
    case 'not-constant':
      return `A constant is needed here, but the value of ${spelled(problem.fact)} is known only at run time.`;
    case 'not-constant-type':
      return `A constant cannot have the type ${named(problem.type)}: only booleans, numbers and strings are constant.`;
    case 'mismatched-operands': {
      const { left, right } = problem;
      return `Mismatched types: ${spelled(left)} is ${named(left.type)}, and ${spelled(right)} is ${named(right.type)}.`;
    }
    case 'wrong-type':
      return `Cannot use ${spelled(problem.fact)}, which is ${named(problem.fact.type)}, as ${named(problem.type)}.`;
    case 'undefined-operator':
      return `The operator ${problem.operator} is not defined on ${named(problem.type)}.`;
  }
}
