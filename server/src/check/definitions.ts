/** Looks through names to what they stand for. */
import type { Expr } from '../syntax/ast';
import { initializerOf } from './constants';
import type { Variable } from './entities';
import type { Fact } from './facts';

/** How many expressions a rule may look at to judge one place. The limit keeps each rule linear in the file's size. */
export const MAX_STEPS = 64;

/** What a name stands for: a constant's expression, or the value of a local variable that is never assigned again. */
export function definitionOf({ entity }: Fact): Fact | undefined {
  // `time.Second` is a unit of its own, although the library's source makes it from smaller ones.
  if (entity?.kind === 'constant') return entity.origin?.package.path === 'time' ? undefined : initializerOf(entity);
  return entity?.kind === 'variable' && !entity.mutated ? entity.initializer : undefined;
}

/** Whether the test may hold for an expression, its operands or their definitions. True if there are too many to tell. */
export function mayInvolve(fact: Fact, test: (part: Fact) => boolean): boolean {
  const parts = [fact];
  for (const part of parts) {
    if (test(part) || parts.length + part.operands.length > MAX_STEPS) return true;
    const definition = definitionOf(part);
    parts.push(...(definition ? [definition] : part.operands));
  }
  return false;
}

export function initialValueOf({ initializer, spec, origin }: Variable): Expr | undefined {
  return initializer?.node ?? spec?.values[spec.names.indexOf(origin.name)];
}
