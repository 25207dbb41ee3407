/** Turns the checker's problems into reports, worded by the rule for each code. */
import type { FileFacts } from '../check/file-facts';
import type { Problem } from '../check/problems';
import { ruleOf } from '../rules/codes';
import type { Report } from '../rules/rule';
import type { Analysis } from '../workspace/analysis';

/** `facts` are those of the target that has the problem. Undefined for a problem that is no error. */
export function errorReport(problem: Problem, facts: FileFacts, analysis: Analysis): Report | undefined {
  const { code, at, implicitRow } = problem;
  const wording = ruleOf(code)?.word?.(problem, facts, analysis);
  if (!wording) return undefined;
  const repeated = implicitRow?.row?.expression;
  const related = repeated && [
    { start: repeated.start, end: repeated.end, message: 'The expression that this row repeats' },
  ];
  return { code, start: at.start, end: at.end, related, ...wording };
}
