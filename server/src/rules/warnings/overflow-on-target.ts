/** `overflow-on-target`: a constant that builds for the primary target and breaks the build for another. */
import type { Problem } from '../../check/problems';
import { platformName, type Analysis } from '../../workspace/analysis';
import { errorReport } from '../errors';
import type { Report } from '../finding';
import { listText } from '../source/phrases';
import { SpanSet } from '../source/spans';
import { limitReport, MAX_REPORTS } from './limit';

/** One report for each place, however many targets fail there. `errors` are the primary target's. */
export function targetReports(analysis: Analysis, errors: readonly Problem[]): Report[] {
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
      const error = errorReport(problem, analysis, facts);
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
