/** `limit`: input past a limit of ours. The compiler may well accept it. */
import type { Problem } from '../../check/problems';
import { MAX_STRING_BYTES } from '../../values/arithmetic';
import type { Analysis } from '../../workspace/analysis';
import type { Report } from '../finding';

const PAST_LIMIT = `This string is longer than ${MAX_STRING_BYTES >> 20} MiB, so ConstLens leaves it, and what is made from it, unknown.`;

/** One report for each limit, at the first place that is past it. */
export function limitReports({ file }: Analysis, problems: readonly Problem[]): Report[] {
  const values = problems.filter(({ code }) => code === 'limit').map(({ at }) => ({ span: at, message: PAST_LIMIT }));
  const first = new Map<string, Report>();
  for (const { span, message } of file.limitsHit.concat(values)) {
    if (!first.has(message)) first.set(message, { code: 'limit', start: span.start, end: span.end, message });
  }
  return [...first.values()];
}
