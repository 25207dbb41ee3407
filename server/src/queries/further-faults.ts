/** What the compiler rejects on further targets and accepts on the current one. */
import type { DeclarationFacts } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Rejection } from '../check/problems';
import type { Span } from '../syntax/ast';
import { SpanSet } from '../syntax/spans';
import type { Analysis, Platform, TargetGroup } from '../workspace/analysis';

/** One place that fails, however many targets fail there. */
export interface FurtherFault<Fault> {
  /** As the first target that fails has it. */
  readonly fault: Fault;
  readonly facts: FileFacts;
  readonly platforms: readonly Platform[];
}

/** `faultsIn` picks the faults of one declaration on one group of targets. */
export function* furtherFaults<Fault extends { readonly at: Span }>(
  analysis: Analysis,
  faultsIn: (checked: DeclarationFacts, facts: FileFacts) => readonly Fault[],
): Generator<FurtherFault<Fault>> {
  // Most declarations are the same on every target, and then no further one is even loaded.
  for (const declaration of analysis.primary.facts.targetDependent()) {
    const groups = analysis.groupsFor(declaration);
    if (groups.length === 1) continue;
    const { problems, rejections } = groups[0].facts.of(declaration);
    // The user's own compiler reports the current target's rejections, but not those of a target that stands in for it.
    const isCurrent = !analysis.primaryIsFurther;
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
      if (failing.size === groups.length) continue;
      yield { fault, facts, platforms: [...failing].flatMap(({ platforms }) => platforms) };
    }
  }
}

/** Whether every file that could declare the name was read in full. */
export function isSurelyMissing(rejection: Rejection): boolean {
  return rejection.kind === 'missing' && rejection.homes.every(({ source }) => source.surelyLacks(rejection.name));
}
