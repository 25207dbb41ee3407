/** Everything that is reported on a file. */
import type { FileFacts } from '../check/file-facts';
import type { Problem } from '../check/problems';
import { finishFixes } from '../fixes/finish';
import type { Proposal } from '../fixes/fix';
import { RULES } from '../rules';
import { CODES, isCompileError, ruleOf } from '../rules/codes';
import { cutToLimit, limitReports, MAX_REPORTS } from '../rules/limit';
import type { Report, Rule, RuleContext } from '../rules/rule';
import type { Severities, Severity } from '../rules/severity';
import { isGenerated } from '../syntax/comments';
import { SpanSet } from '../syntax/spans';
import type { Analysis } from '../workspace/analysis';
import { errorReport } from './compile-errors';
import type { Finding } from './finding';
import { ignoreFix, withoutIgnored } from './ignore-comments';
import { runRules } from './run-rules';

/** In source order, without those that a setting, a comment or the file's being generated silences. */
export function findingsOf(
  analysis: Analysis,
  severities: Severities = {},
  baseline?: RuleContext['baseline'],
): Finding[] {
  const rules = RULES.filter(({ code, severity }) => (severities[code] ?? severity) !== 'off');
  const problems = analysis.primary.facts.problems();

  let reports = buildBreaks(analysis, problems, rules);
  if (!isGenerated(analysis.file)) {
    // A warning may explain why code does not build, but lesser advice would only hide the reason.
    const broken = new SpanSet(reports);
    const advice = cutToLimit(runRules(analysis, rules, baseline));
    reports = reports.concat(advice.filter((report) => isWeighty(report) || !broken.overlaps(report)));
  }
  return withoutIgnored(analysis.file, reports.concat(limitReports(analysis, problems)))
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .flatMap((report) => {
      const level = severities[report.code] ?? report.severity ?? CODES[report.code];
      return level === 'off' ? [] : findingOf(analysis, report, level);
    });
}

function isWeighty({ code, severity }: Report): boolean {
  return (severity ?? CODES[code]) === 'warning' || code === 'limit';
}

function buildBreaks(analysis: Analysis, problems: readonly Problem[], rules: readonly Rule[]): Report[] {
  const word = (problem: Problem, facts: FileFacts): Report | undefined => errorReport(problem, facts, analysis);
  const faults = problems.filter(({ code }) => code !== 'limit').slice(0, MAX_REPORTS + 1);
  const here = faults.flatMap((fault) => word(fault, analysis.primary.facts) ?? []);
  const elsewhere = rules.flatMap((rule) => rule.furtherTargets?.({ analysis, problems, errorReport: word }) ?? []);
  return cutToLimit(here).concat(cutToLimit(elsewhere));
}

function findingOf(analysis: Analysis, report: Report, severity: Severity): Finding {
  const { code, start, end, message, related } = report;
  const proposals = (): Proposal[] => report.propose?.().filter((proposal) => proposal !== undefined) ?? [];
  const cures = isCompileError(code) || ruleOf(code)?.furtherTargets ? { start, end } : undefined;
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
