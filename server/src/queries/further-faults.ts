/** What the compiler rejects on further targets and accepts on the current one. */
import type { DeclarationFacts } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Rejection } from '../check/problems';
import type { Span } from '../syntax/ast';
import { SpanSet } from '../syntax/spans';
import type { Analysis, Platform, TargetGroup } from '../workspace/analysis';

/** A place that fails on one or more further targets. */
interface FurtherFault<Fault> {
  /** The fault on the first failing target. */
  readonly fault: Fault;
  readonly facts: FileFacts;
  readonly platforms: readonly Platform[];
}

/** `faultsIn` picks the faults of one declaration on one group of targets. */
export function* furtherFaults<Fault extends { readonly at: Span }>(
  analysis: Analysis,
  faultsIn: (checked: DeclarationFacts, facts: FileFacts) => readonly Fault[],
): Generator<FurtherFault<Fault>> {
  const { facts: primary } = analysis.primary;
  // The user's compiler already reports rejections on the current target, but not when `primary` is a further one.
  const isCurrent = !analysis.primaryIsFurther;
  for (const declaration of analysis.file.declarations) {
    const { problems, rejections, conditions } = primary.of(declaration);
    // Most declarations are the same on every target, so no further target needs to be loaded.
    if (conditions.length === 0 && (isCurrent || rejections.length === 0)) continue;
    const groups = analysis.groupsFor(declaration);
    if (groups.length === 1 && isCurrent) continue;
    const taken = new SpanSet([...problems, ...(isCurrent ? rejections : [])].map(({ at }) => at));
    const byStart = new Map<number, { fault: Fault; groups: Set<TargetGroup> }>();
    for (const group of groups) {
      for (const fault of faultsIn(group.facts.of(declaration), group.facts)) {
        if (taken.overlaps(fault.at)) continue;
        const place = byStart.get(fault.at.start) ?? { fault, groups: new Set() };
        place.groups.add(group);
        byStart.set(fault.at.start, place);
      }
    }
    for (const { fault, groups: failing } of byStart.values()) {
      const [{ facts }] = failing;
      yield { fault, facts, platforms: [...failing].flatMap(({ platforms }) => platforms) };
    }
  }
}

/** Whether every file that could declare the name was read in full, and no generator has yet to write one. */
export function isSurelyMissing(rejection: Rejection): boolean {
  if (rejection.kind !== 'missing') return false;
  const { homes, name, user } = rejection;
  return homes.every((home) => home.source.surelyLacks(name) && !(home === user && home.source.mayGenerate(name)));
}
