/** A constant that builds for the primary target and breaks the build for another. */
import type { Problem } from '../check/problems';
import { listText } from '../queries/phrases';
import { SpanSet } from '../syntax/spans';
import { platformName } from '../workspace/analysis';
import { limitReport, MAX_REPORTS } from './limit';
import type { FurtherTargetsContext, Report, Rule } from './rule';

export const overflowOnTarget: Rule = {
  code: 'overflow-on-target',
  severity: 'warning',
  title: 'A constant breaks the build for another target.',
  furtherTargets,
};

/** One report for each place, however many targets fail there. */
function furtherTargets({ analysis, problems: errors, errorReport }: FurtherTargetsContext): Report[] {
  // Most files are the same on every target, and then no further one is even loaded.
  const dependent = analysis.primary.facts.targetDependent();
  if (dependent.length === 0) return [];

  const reported = new SpanSet(errors.map(({ at }) => at));
  const failures = new Map<number, { error: Report; targets: Set<string> }>();
  let cutShort: Problem | undefined;
  for (const { platform, facts } of analysis.others) {
    for (const problem of facts.problems(dependent)) {
      if (failures.size > MAX_REPORTS) break;
      if (reported.overlaps(problem.at)) continue;
      if (problem.kind === 'too-many') cutShort ??= problem;
      const error = errorReport(problem, facts);
      if (!error) continue;
      const failure = failures.get(error.start) ?? { error, targets: new Set() };
      failure.targets.add(platformName(platform));
      failures.set(error.start, failure);
    }
  }
  const reports = [...failures.values()].map(({ error, targets }): Report => ({
    ...error,
    code: 'overflow-on-target',
    message: `Does not build for ${listText([...targets])}: ${error.message}`,
  }));
  return cutShort ? reports.concat(limitReport(cutShort)) : reports;
}
