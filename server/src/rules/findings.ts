/** Everything that is reported on a file. */
import type { Problem } from '../check/problems';
import { isGenerated } from '../syntax/comments';
import type { Analysis } from '../workspace/analysis';
import { CODES, isCompileError, type Severities, type Severity } from './codes';
import { errorReport } from './errors';
import type { Finding, Proposal, Report, Rule } from './finding';
import { finishFixes } from './fixing/finish';
import { ignoreFix, withoutIgnored } from './ignore-comments';
import { limitReports, MAX_REPORTS, withinLimit } from './warnings/limit';
import { targetReports } from './warnings/overflow-on-target';
import { runRules } from './run-rules';
import { SpanSet } from './source/spans';
import { useMathConstant } from './warnings/use-math-constant';
import { WARNING_RULES } from './warnings';

/** In source order, without those that a setting, a comment or the file's being generated silences. */
export function findingsOf(analysis: Analysis, severities: Severities = {}): Finding[] {
  const severityOf = ({ code }: Rule | Report): Severity | 'off' => severities[code] ?? CODES[code];
  const isOn = (source: Rule | Report): boolean => severityOf(source) !== 'off';
  const problems = analysis.primary.facts.problems();

  let reports = buildBreaks(analysis, problems, isOn({ code: 'overflow-on-target' }));
  if (!isGenerated(analysis.file)) {
    // A warning may explain why code does not build, but lesser advice would only hide the reason.
    const broken = new SpanSet(reports);
    const advice = withinLimit(runRules(analysis, [...WARNING_RULES, useMathConstant].filter(isOn)));
    reports = reports.concat(advice.filter((report) => isWeighty(report) || !broken.overlaps(report)));
  }
  return withoutIgnored(analysis.file, reports.concat(limitReports(analysis, problems)))
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .flatMap((report) => {
      const severity = severityOf(report);
      return severity === 'off' ? [] : findingOf(analysis, report, severity);
    });
}

function isWeighty({ code }: Report): boolean {
  return CODES[code] === 'warning' || code === 'limit';
}

function buildBreaks(analysis: Analysis, problems: readonly Problem[], onOtherTargets: boolean): Report[] {
  const faults = problems.filter(({ code }) => code !== 'limit');
  const errors = withinLimit(
    faults.slice(0, MAX_REPORTS + 1).flatMap((fault) => errorReport(fault, analysis, analysis.primary.facts) ?? []),
  );
  return onOtherTargets ? errors.concat(withinLimit(targetReports(analysis, problems))) : errors;
}

function findingOf(analysis: Analysis, report: Report, severity: Severity): Finding {
  const { code, start, end, message, related } = report;
  const proposals = (): Proposal[] => report.propose?.().filter((proposal) => proposal !== undefined) ?? [];
  const cures = isCompileError(code) || code === 'overflow-on-target' ? { start, end } : undefined;
  return {
    code,
    severity,
    start,
    end,
    message,
    related,
    proposals,
    fixes: () =>
      finishFixes(analysis, proposals(), cures).concat(
        isCompileError(code) ? [] : (ignoreFix(analysis.file, report) ?? []),
      ),
  };
}
