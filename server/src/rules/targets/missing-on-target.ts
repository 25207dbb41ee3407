/** A name or an import that a further target lacks, or a name that it has twice, though it builds the file. */
import type { DeclarationFacts } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Missing } from '../../check/problems';
import { furtherFaults, isSurelyMissing } from '../../queries/further-faults';
import { excerpt, listText } from '../../queries/phrases';
import { platformsOf } from '../../queries/portability';
import { constraintExcluding, targetsText } from '../../queries/target-names';
import type { Span } from '../../syntax/ast';
import { typeText } from '../../types/type-text';
import { platformName, type Analysis, type Platform } from '../../workspace/analysis';
import { distinctPlatforms } from '../../workspace/targets/platforms';
import { MAX_REPORTS } from '../limit';
import type { FurtherTargetsContext, Report, Rule } from '../rule';
import { addConstraint, narrowedConstraint } from './fixes/add-constraint';

const CODE = 'missing-on-target';

/** A message names this many of the other faults, and counts the rest. */
const MAX_NAMED = 3;

/** One place that fails. Its `message` says what is wrong, but not on which targets. */
interface Place extends Report {
  readonly name: string;
  readonly platforms: readonly Platform[];
}

export const missingOnTarget: Rule = {
  code: CODE,
  severity: 'warning',
  title: 'A name or an import does not exist on another target.',
  furtherTargets,
};

/**
 * Reports all missing names as one finding, since one build constraint fixes them all, and all redeclared names as
 * another.
 */
function furtherTargets({ analysis, withoutIgnored }: FurtherTargetsContext): Report[] {
  const [lacking, repeated]: Place[][] = [missingNames(analysis), []];
  for (const fault of analysis.packageFaults()) {
    const { at, name, platforms } = fault;
    if (fault.kind === 'excluded-import') lacking.push(placeAt(at, `"${name}"`, `"${name}" has no files`, platforms));
    else repeated.push(placeAt(at, name, `${fault.rival} declares ${name} too`, platforms));
  }
  return [lacking, repeated].flatMap((places) => {
    const kept = new Set(withoutIgnored(places));
    const shown = places.filter((place) => kept.has(place)).sort((a, b) => a.start - b.start);
    // Return the ignored places too, or their comments would be reported as unused.
    const ignored = places.filter((place) => !kept.has(place));
    return shown.length > 0 ? [joined(shown, analysis, places === lacking), ...ignored] : ignored;
  });
}

function missingNames(analysis: Analysis): Place[] {
  const missingIn = ({ rejections }: DeclarationFacts, facts: FileFacts): Missing[] =>
    rejections
      .filter((rejection) => rejection.kind === 'missing')
      .filter((missing) => isSurelyMissing(missing) && existsElsewhere(missing, facts, analysis));
  const places: Place[] = [];
  for (const { fault, facts, platforms } of furtherFaults(analysis, missingIn)) {
    if (places.length >= MAX_REPORTS) break;
    const owner = fault.owner && typeText(fault.owner, facts.package);
    const name = owner ? `${owner}.${fault.name}` : excerpt(facts, fault.at);
    places.push(placeAt(fault.at, name, owner ? `${owner} has no ${fault.name}` : `${name} does not exist`, platforms));
  }
  return places;
}

/**
 * Whether another target declares the name. If none does, it may come from a generator or from another version of an
 * import.
 */
function existsElsewhere({ at, name, homes }: Missing, facts: FileFacts, analysis: Analysis): boolean {
  if (!analysis.primaryIsFurther) return true;
  // An import that was not found may have any name.
  const mayBeImport =
    facts.file.text[at.end] === '.' &&
    at.end - at.start === name.length &&
    facts.file.imports.some(({ alias, path }) => !alias && isAbsent(path, facts));
  return !mayBeImport && homes.some(({ source }) => source.isDeclaredForOthers(name));
}

function isAbsent(importPath: string, { package: { source } }: FileFacts): boolean {
  return importPath !== 'C' && importPath !== 'unsafe' && !source.importPackage(importPath);
}

function placeAt({ start, end }: Span, name: string, message: string, platforms: readonly Platform[]): Place {
  return { code: CODE, start, end, name, message, platforms };
}

/** The first place stands for all, and has the others as related information. */
function joined(places: readonly Place[], analysis: Analysis, areLacking: boolean): Report {
  const [first, ...rest] = places;
  const failing = distinctPlatforms(places.flatMap(({ platforms }) => platforms));
  const checked = distinctPlatforms([...platformsOf(analysis), ...failing]);
  const targets = new Map<string, string>();
  const targetsOf = (platforms: readonly Platform[]): string => {
    const key = platforms.map(platformName).join();
    if (!targets.has(key)) targets.set(key, targetsText(platforms, checked));
    return targets.get(key) ?? '';
  };
  const where = first.platforms.length === failing.length ? 'there' : `on ${targetsOf(first.platforms)}`;
  const names = [...new Set(places.map(({ name }) => name))].slice(1);
  const named =
    names.length > MAX_NAMED + 1 ? [...names.slice(0, MAX_NAMED), `${names.length - MAX_NAMED} more`] : names;
  const constraint = areLacking && failing.length < checked.length ? constraintExcluding(failing, checked) : undefined;
  const sentences = [
    `Does not build for ${targetsOf(failing)}: ${first.message} ${where}.`,
    named.length > 0 && `Also ${areLacking ? 'missing' : 'declared twice'}: ${listText(named)}.`,
    constraint && `Put this code in a file with //go:build ${narrowedConstraint(analysis.file, constraint)}.`,
  ];
  return {
    code: CODE,
    start: first.start,
    end: first.end,
    platforms: failing,
    message: sentences.filter(Boolean).join(' '),
    related: rest.map(({ start, end, message, platforms }) => ({
      start,
      end,
      message: `${message} on ${targetsOf(platforms)}`,
    })),
    propose: () => [constraint === undefined ? undefined : addConstraint(analysis, constraint, failing)],
  };
}
