/** A constant, or a number's type, that suits the current target and breaks the build for another. */
import type { DeclarationFacts } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Mismatch, Problem } from '../../check/problems';
import { furtherFaults } from '../../queries/further-faults';
import { excerpt } from '../../queries/phrases';
import { platformsOf } from '../../queries/portability';
import { targetsText } from '../../queries/target-names';
import { SpanSet } from '../../syntax/spans';
import { typeText } from '../../types/type-text';
import type { Analysis } from '../../workspace/analysis';
import { giverOf } from '../fit/error-wording';
import { limitReport, MAX_REPORTS } from '../limit';
import type { FurtherTargetsContext, Report, Rule } from '../rule';
import { matchTypes } from './fixes/match-types';

const CODE = 'overflow-on-target';

export const overflowOnTarget: Rule = {
  code: CODE,
  severity: 'warning',
  title: 'A constant or a numeric type breaks the build for another target.',
  furtherTargets,
};

function furtherTargets({ analysis, errorReport }: FurtherTargetsContext): Report[] {
  const reports: Report[] = [];
  let cutShort: Problem | undefined;
  for (const { fault, facts, platforms } of furtherFaults(analysis, faultsIn)) {
    if (reports.length > MAX_REPORTS) break;
    if (fault.kind === 'too-many') cutShort ??= fault;
    const error = fault.kind === 'mismatch' ? mismatchReport(fault, facts, analysis) : errorReport(fault, facts);
    if (!error) continue;
    const targets = targetsText(platforms, platformsOf(analysis));
    reports.push({ ...error, code: CODE, platforms, message: `Does not build for ${targets}: ${error.message}` });
  }
  return cutShort ? reports.concat(limitReport(cutShort)) : reports;
}

function faultsIn({ problems, rejections }: DeclarationFacts): readonly (Problem | Mismatch)[] {
  if (rejections.length === 0) return problems;
  const reported = new SpanSet(problems.map(({ at }) => at));
  const mismatches = rejections.filter((rejection) => rejection.kind === 'mismatch');
  return [...problems, ...mismatches.filter(({ at }) => !reported.overlaps(at))];
}

function mismatchReport(mismatch: Mismatch, facts: FileFacts, analysis: Analysis): Report {
  const { at, fact, given, type, reason } = mismatch;
  const [own, wanted] = [typeText(given, facts.package), typeText(type, facts.package)];
  const giver = giverOf(reason, facts);
  const needed = giver ? `${giver} is ${wanted}` : `${wanted} is needed`;
  const message = `${excerpt(facts, fact.node)} ${given === fact.type ? 'is' : 'gives'} ${own}, but ${needed}.`;
  return { code: CODE, start: at.start, end: at.end, message, propose: () => [matchTypes(mismatch, facts, analysis)] };
}
