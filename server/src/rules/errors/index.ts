/** Words the checker's problems. Each code has a file of its own. */
import type { FileFacts } from '../../check/file-facts';
import type { Problem } from '../../check/problems';
import type { Analysis } from '../../workspace/analysis';
import type { Report } from '../finding';
import { divisionByZero } from './division-by-zero';
import { duplicateConstant } from './duplicate-constant';
import { invalidConstant } from './invalid-constant';
import { invalidIndex } from './invalid-index';
import { invalidShift } from './invalid-shift';
import { overflow, tooLarge } from './overflow';
import { truncated } from './truncated';
import type { Wording } from './wording';

/** `facts` are those of the target that has the problem. Undefined for a problem that is no error. */
export function errorReport(problem: Problem, analysis: Analysis, facts: FileFacts): Report | undefined {
  const wording = wordingOf(problem, analysis, facts);
  if (!wording) return undefined;
  const { code, at, implicitRow } = problem;
  const repeated = implicitRow?.row?.expression;
  const related = repeated && [
    { start: repeated.start, end: repeated.end, message: 'The expression that this row repeats' },
  ];
  return { code, start: at.start, end: at.end, related, ...wording };
}

function wordingOf(problem: Problem, analysis: Analysis, facts: FileFacts): Wording | undefined {
  if (problem.kind === 'misfit') {
    return (problem.code === 'overflow' ? overflow : truncated)({ ...problem, analysis, facts });
  }
  switch (problem.code) {
    case 'overflow':
      return tooLarge(problem, facts);
    case 'division-by-zero':
      return divisionByZero(problem, facts);
    case 'invalid-shift':
      return invalidShift(problem, facts);
    case 'invalid-constant':
      return invalidConstant(problem, facts);
    case 'invalid-index':
      return invalidIndex(problem, facts);
    case 'duplicate-constant':
      return duplicateConstant(problem, facts);
    case 'limit':
      return undefined;
  }
}
