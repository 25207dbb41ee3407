/**
 * Tells whether code depends on the target. Code that is pointless on one target is often needed on another, even an
 * unchecked one.
 */
import { ownCondition } from '../check/conditions';
import type { Origin } from '../check/entities';
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import { entityOfType } from '../check/members';
import { PROVEN } from '../flow/calls/policy';
import { calleeWorthSummarising, conditionsOfSummary } from '../flow/calls/summaries';
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { isUntyped } from '../types/basic';
import { isPerTargetCType } from '../types/c-types';
import { Sizes, type IntegerRange } from '../types/sizes';
import type { Condition } from '../types/target-dependence';
import { basicsOf } from '../types/type-sets';
import { typeText } from '../types/type-text';
import type { Type } from '../types/types';
import type { Analysis, Platform, PlatformFacts, TargetGroup } from '../workspace/analysis';
import { mayInvolve } from '../check/definitions';
import { fileName } from './lines';

/** The bits of `int`, `uint` and `uintptr` over all targets. */
export const NARROWEST_WORD = 32;
const WIDEST_WORD = 64;

/** The widest range of an integer type over all targets and type arguments. */
export function widestRangeOf(type: Type): IntegerRange | undefined {
  const basics = isUntyped(type) ? undefined : basicsOf(type);
  if (!basics?.every((basic) => basic.category === 'integer')) return undefined;
  const sizes = new Sizes(WIDEST_WORD);
  return basics
    .map((basic) => sizes.integerRange(basic))
    .reduce((a, b) => ({ min: a.min < b.min ? a.min : b.min, max: a.max > b.max ? a.max : b.max }));
}

/** The most bits that an integer type has on any target, and for any type argument. */
export function mostBitsOf(type: Type): number | undefined {
  const basics = widestRangeOf(type) && basicsOf(type);
  return basics && Math.max(...basics.map(({ bits }) => bits || WIDEST_WORD));
}

/** Whether a value or a type may differ by target: it comes from the size of a word, or from a file that only some build. */
export function mayDependOnTarget(fact: Fact, file: SourceFile): boolean {
  return mayInvolve(
    fact,
    (part) =>
      mayFail(ownCondition(part), file) || isPerTargetCType(part.type) || isPerTarget(originOfType(part.type), file),
  );
}

/** The name of a file that only some targets or tags build, and that the ranges in a declaration may rest on. */
export function constrainedFileBehind(facts: FileFacts, at: Span): string | undefined {
  const declaration = facts.at(at.start);
  if (!declaration) return undefined;
  const paths = new Set<string>();
  const note = (condition: Condition | undefined): boolean => {
    if (typeof condition === 'object' && mayFail(condition, facts.file)) paths.add(condition.path);
    return false;
  };
  for (const fact of declaration.expressions) {
    if (fact.value && fact.entity) mayInvolve(fact, (part) => note(ownCondition(part)));
    const callee = fact.node.kind === 'Call' ? calleeWorthSummarising(fact, facts.package) : undefined;
    if (callee) [callee.origin.condition, ...conditionsOfSummary(callee, PROVEN)].forEach(note);
  }
  const [first] = paths;
  return first && fileName(first);
}

/** Whether a name may have another declaration on another target that builds `file`. */
export function isPerTarget(origin: Origin | undefined, file: SourceFile): boolean {
  return mayFail(origin?.condition, file);
}

/** Whether a target that builds `file` may fail to meet the condition. */
function mayFail(condition: Condition | undefined, file: SourceFile): boolean {
  return typeof condition === 'object' ? condition.path !== file.path : condition !== undefined;
}

/** The targets, grouped by what the declaration around a node means on them. The primary one's group comes first. */
export function targetGroupsOf(analysis: Analysis, node: Span): readonly TargetGroup[] {
  const { facts } = analysis.primary;
  const declaration = facts.at(node.start)?.declaration;
  return declaration ? analysis.groupsFor(declaration) : [{ facts, platforms: platformsOf(analysis) }];
}

/** All checked platforms, the primary one first. */
export function platformsOf(analysis: Analysis): Platform[] {
  return targetsOf(analysis).map(({ platform }) => platform);
}

export function holdsOnOtherTargets(analysis: Analysis, fact: Fact, test: (other: Fact) => boolean): boolean {
  return targetGroupsOf(analysis, fact.node)
    .slice(1)
    .every(({ facts }) => {
      const other = facts.factOf(fact.node);
      return other !== undefined && test(other);
    });
}

function originOfType(type: Type): Origin | undefined {
  const named = type.kind === 'pointer' ? type.element : type;
  return named.kind === 'named' ? entityOfType(named)?.origin : undefined;
}

/**
 * The type that `ask` finds for an expression of the file, if it is the same on every checked target. A fix must not
 * write a type that varies: `Timespec.Sec` is an `int64` on one and an `int32` on the next.
 */
export function agreedType(
  analysis: Analysis,
  { node }: Fact,
  ask: (fact: Fact, facts: FileFacts) => Type | undefined = ({ type }) => type,
): Type | undefined {
  const [first, ...rest] = targetGroupsOf(analysis, node).map(({ facts }) => {
    const fact = facts.factOf(node);
    return fact && ask(fact, facts);
  });
  return first && rest.every((type) => type && typeText(type) === typeText(first)) ? first : undefined;
}

export function targetsOf(analysis: Analysis): PlatformFacts[] {
  return [analysis.primary, ...analysis.others];
}
