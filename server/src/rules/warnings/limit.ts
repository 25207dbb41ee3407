/** `limit`: input past a limit of ours. The compiler may well accept it. */
import { MAX_PROBLEMS, type Problem } from '../../check/problems';
import { MAX_STRING_BYTES } from '../../values/arithmetic';
import { displayInteger } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Report } from '../finding';

const PAST_LIMIT = `This string is longer than ${MAX_STRING_BYTES >> 20} MiB, so ConstLens leaves it, and what is made from it, unknown.`;

/** For each of errors, breaks on other targets and advice. */
export const MAX_REPORTS = MAX_PROBLEMS;

/** Puts one message in the place of the reports past the limit. Their makers stop at the first of those. */
export function withinLimit(reports: Report[]): Report[] {
  if (reports.length <= MAX_REPORTS) return reports;
  const { start, end } = reports[MAX_REPORTS];
  const message = `There are more than ${displayInteger(BigInt(MAX_REPORTS))} findings like this one, so ConstLens leaves out the rest.`;
  return reports.slice(0, MAX_REPORTS).concat({ code: 'limit', start, end, message });
}

/** One report for each limit, at the first place that is past it. */
export function limitReports({ file }: Analysis, problems: readonly Problem[]): Report[] {
  const values = problems.filter(({ code }) => code === 'limit').map(({ at }) => ({ span: at, message: PAST_LIMIT }));
  const first = new Map<string, Report>();
  for (const { span, message } of file.limitsHit.concat(values)) {
    if (!first.has(message)) first.set(message, { code: 'limit', start: span.start, end: span.end, message });
  }
  return [...first.values()];
}
