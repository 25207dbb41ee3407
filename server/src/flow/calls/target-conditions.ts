/** What a run of a declaration rests on that can differ between targets. */
import type { DeclarationFacts, Fact } from '../../check/facts';
import { track, type Condition } from '../../types/target-dependence';

/** The conditions of its facts, less those of a `runtime.GOOS` that is only printed: no number depends on that. */
export function conditionsOfRun({ conditions, expressions }: DeclarationFacts): readonly Condition[] {
  const printed = conditions.length > 0 ? expressions.filter(isPrintedPlatform) : [];
  if (printed.length === 0) return conditions;
  const [ofPrinted, ofOthers] = [printed, expressions.filter((fact) => !isPrintedPlatform(fact))].map(
    (facts) =>
      track(() => facts.map(({ entity }) => entity?.kind === 'constant' && entity.value), undefined).conditions,
  );
  return conditions.filter((each) => typeof each === 'string' || ofOthers.includes(each) || !ofPrinted.includes(each));
}

function isPrintedPlatform({ value, entity, destination }: Fact): boolean {
  if (value?.kind !== 'string' || !destination?.boxedIn) return false;
  return entity?.kind === 'constant' && entity.origin?.package.path === 'runtime';
}
