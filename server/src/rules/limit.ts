/** Input past a limit of ours. The compiler may well accept it. */
import { MAX_PROBLEMS, type Problem } from '../check/problems';
import { MAX_STRING_BYTES } from '../values/arithmetic';
import { displayInteger } from '../values/display';
import type { Analysis } from '../workspace/analysis';
import type { Report, Rule } from './rule';

export const limit: Rule = {
  code: 'limit',
  severity: 'info',
  title: 'Input is past a limit of ConstLens.',
};

const PAST_LIMIT = `This string is longer than ${MAX_STRING_BYTES >> 20} MiB, so ConstLens leaves it, and what is made from it, unknown.`;

/**
 * Caps each kind of report in a file (errors, faults on other targets, advice), so that messages cannot fill the
 * memory.
 */
export const MAX_REPORTS = 50_000;

/** Replaces the reports past the limit with one message. Callers stop collecting at the first such report. */
export function cutToLimit(reports: Report[]): Report[] {
  if (reports.length <= MAX_REPORTS) return reports;
  const { start, end } = reports[MAX_REPORTS];
  return reports.slice(0, MAX_REPORTS).concat({ code: 'limit', start, end, message: tooMany(MAX_REPORTS) });
}

/** One report for each limit, at the first place that is past it. */
export function limitReports({ file }: Analysis, problems: readonly Problem[]): Report[] {
  const inTree = file.limitsHit.map(({ span: { start, end }, message }): Report => ({
    code: 'limit',
    start,
    end,
    message,
  }));
  const first = new Map<string, Report>();
  for (const report of inTree.concat(problems.filter(({ code }) => code === 'limit').map(limitReport))) {
    if (!first.has(report.message)) first.set(report.message, report);
  }
  return [...first.values()];
}

export function limitReport({ kind, at: { start, end } }: Problem): Report {
  return { code: 'limit', start, end, message: kind === 'too-many' ? tooMany(MAX_PROBLEMS) : PAST_LIMIT };
}

function tooMany(limit: number): string {
  return `There are more than ${displayInteger(BigInt(limit))} findings here, so ConstLens leaves out the rest.`;
}
