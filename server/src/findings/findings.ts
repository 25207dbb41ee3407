/** Everything that is reported on a file. */
import type { DeclarationFacts } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Problem } from '../check/problems';
import { finishFixes } from '../edits/finish';
import type { Proposal } from '../edits/fix';
import { RULES } from '../rules';
import { CODES, isCompileError, isFurtherTargetCode } from '../rules/codes';
import { cutToLimit, limitReports, MAX_REPORTS } from '../rules/limit';
import type { Baseline, Code, Report, RuleContext } from '../rules/rule';
import type { Severities, Severity } from '../rules/severity';
import { unusedIgnore } from '../rules/unused-ignore';
import { isGenerated } from '../syntax/comments';
import { SpanSet } from '../syntax/spans';
import { finish, type Steps } from '../syntax/steps';
import type { Analysis } from '../workspace/analysis';
import { errorReport } from './compile-errors';
import type { Finding } from './finding';
import { ignoreCommentsIn, ignoreProposal, withoutIgnored, type IgnoreComment } from './ignore-comments';
import { runRules } from './run-rules';
import { unusedIgnores } from './unused-ignores';

/** What can be shown before any further target has been checked. */
interface FirstFindings {
  readonly findings: Finding[];
  /** Adds the further targets' findings, without running any rule again. */
  withFurtherTargets(): Steps<Finding[]>;
}

interface StepOptions {
  readonly baseline?: RuleContext['baseline'];
  /** Declarations for which this returns true are not passed to the rules. */
  readonly isSkipped?: (facts: DeclarationFacts) => boolean;
  /** Gets the compile errors, if there are any, before the rules run. */
  readonly onErrors?: (errors: Finding[]) => void;
}

/** A file's findings in source order, except those that are turned off, ignored by a comment or in generated code. */
export function findingsOf(
  analysis: Analysis,
  severities: Severities = {},
  baseline?: RuleContext['baseline'],
): Finding[] {
  return finish(finish(findingSteps(analysis, severities, { baseline })).withFurtherTargets());
}

/** Like `findingsOf`, in steps, so that the server can answer requests in between. */
export function* findingSteps(
  analysis: Analysis,
  severities: Severities = {},
  { baseline, isSkipped, onErrors }: StepOptions = {},
): Steps<FirstFindings> {
  const { facts } = analysis.primary;
  for (const declaration of analysis.file.declarations) {
    if (facts.isChecked(declaration)) continue;
    yield* facts.check(declaration);
    yield;
  }
  const isOn = (code: Code): boolean => (severities[code] ?? CODES[code]) !== 'off';
  const rules = RULES.filter(({ code }) => isOn(code));
  const problems = facts.problems();
  const word = (problem: Problem, facts: FileFacts): Report | undefined => errorReport(problem, facts, analysis);
  const errors: Report[] = [];
  for (const fault of problems.filter(({ code }) => code !== 'limit').slice(0, MAX_REPORTS + 1)) {
    const error = word(fault, facts);
    if (error) errors.push(error);
    yield;
  }

  const comments = ignoreCommentsIn(analysis.file);
  const findingsWith = (advice: Report[], elsewhere: Report[], judged: readonly IgnoreComment[]): Finding[] => {
    const breaks = cutToLimit(errors).concat(cutToLimit(elsewhere));
    // Inside code that does not build, keep warnings, which may explain why, and drop lesser advice.
    const broken = new SpanSet(breaks);
    const kept = advice.filter((report) => isWeighty(report) || !broken.overlaps(report));
    const unused = judged.length > 0 ? unusedIgnores(facts, judged, breaks.concat(advice), isOn) : [];
    return withoutIgnored(analysis.file, comments, breaks.concat(kept, unused, limitReports(analysis, problems)))
      .sort((a, b) => a.start - b.start || a.end - b.end)
      .flatMap((report) => {
        const level = severities[report.code] ?? report.severity ?? CODES[report.code];
        return level === 'off' ? [] : findingOf(analysis, report, level);
      });
  };
  if (errors.length > 0) onErrors?.(findingsWith([], [], []));
  const getsAdvice = !isGenerated(analysis.file);
  const judged = getsAdvice && isOn(unusedIgnore.code) ? comments : [];
  // Never skip a declaration that an ignore comment covers, or the comment would seem unused.
  const covered = new SpanSet(judged.map(({ cover }) => cover));
  const skips = isSkipped && ((each: DeclarationFacts) => isSkipped(each) && !covered.overlaps(each.declaration));
  const advice = getsAdvice ? cutToLimit(yield* runRules(analysis, rules, baseline, skips)) : [];
  const findings = findingsWith(advice, [], judged);
  return {
    findings,
    *withFurtherTargets() {
      const further = rules.filter((rule) => rule.furtherTargets);
      if (further.length === 0) return findings;
      for (const declaration of facts.targetDependent()) yield* analysis.groupingSteps(declaration);
      const elsewhere = further.flatMap(
        (rule) =>
          rule.furtherTargets?.({
            analysis,
            errorReport: word,
            withoutIgnored: (reports) => withoutIgnored(analysis.file, comments, reports),
          }) ?? [],
      );
      return elsewhere.length === 0 ? findings : findingsWith(advice, elsewhere, judged);
    },
  };
}

function isWeighty({ code, severity }: Report): boolean {
  return (severity ?? CODES[code]) === 'warning' || code === 'limit';
}

function findingOf(analysis: Analysis, report: Report, severity: Severity): Finding {
  const { code, start, end, message, related } = report;
  const proposals = (): Proposal[] => [
    ...(report.propose?.().filter((proposal) => proposal !== undefined) ?? []),
    ...(isCompileError(code) ? [] : [ignoreProposal(analysis.file, report)]),
  ];
  const cures = isCompileError(code) || isFurtherTargetCode(code) ? { start, end } : undefined;
  return {
    code,
    severity,
    start,
    end,
    message,
    related,
    cures,
    proposals,
    fixes: () => finishFixes(analysis, proposals(), cures),
  };
}

/** An earlier text of a file, which is analysed only if a rule asks. */
export function baselineOf(analysis: Analysis, text: string): Baseline {
  let earlier: Analysis | undefined;
  return { text, analyze: () => (earlier ??= analysis.withText(text)) };
}
