/** An imported name, field or method that a further target lacks, though it builds the file. */
import type { DeclarationFacts } from '../../check/facts';
import type { Missing } from '../../check/problems';
import { furtherFaults, isSurelyMissing } from '../../queries/further-faults';
import { excerpt } from '../../queries/phrases';
import { platformsOf } from '../../queries/portability';
import { constraintExcluding, targetsText } from '../../queries/target-names';
import { readHeader } from '../../syntax/header';
import { typeText } from '../../types/type-text';
import type { Analysis } from '../../workspace/analysis';
import { MAX_REPORTS } from '../limit';
import type { FurtherTargetsContext, Report, Rule } from '../rule';

const CODE = 'missing-on-target';

export const missingOnTarget: Rule = {
  code: CODE,
  severity: 'warning',
  title: 'An imported name does not exist on another target.',
  furtherTargets,
};

function furtherTargets({ analysis }: FurtherTargetsContext): Report[] {
  const reports: Report[] = [];
  const missingIn = ({ rejections }: DeclarationFacts): Missing[] =>
    rejections
      .filter((rejection) => rejection.kind === 'missing')
      .filter((missing) => isImported(missing, analysis))
      .filter(isSurelyMissing);
  for (const { fault, facts, platforms } of furtherFaults(analysis, missingIn)) {
    if (reports.length > MAX_REPORTS) break;
    const { at, name, owner } = fault;
    const checked = platformsOf(analysis);
    const lack = owner ? `${typeText(owner, facts.package)} has no ${name}` : `${excerpt(facts, at)} does not exist`;
    const advice = adviceOn(constraintExcluding(platforms, checked), analysis);
    const message = `Does not build for ${targetsText(platforms, checked)}: ${lack} there. ${advice}`;
    reports.push({ code: CODE, start: at.start, end: at.end, message });
  }
  return reports;
}

/** In a file with a dot import, a bare name may as well be the package's own. */
function isImported({ bare }: Missing, { primary: { facts } }: Analysis): boolean {
  if (!bare) return true;
  const entity = facts.factOf(bare)?.entity;
  return entity !== undefined && 'origin' in entity && entity.origin?.package !== facts.package;
}

function adviceOn(constraint: string, { file }: Analysis): string {
  const { buildConstraint } = readHeader(file.text);
  if (buildConstraint === undefined) return `Put this code in a file with //go:build ${constraint}.`;
  const terms = [buildConstraint, constraint].map((term) => (term.includes('||') ? `(${term})` : term));
  return `Put this code in a file with //go:build ${terms.join(' && ')}.`;
}
