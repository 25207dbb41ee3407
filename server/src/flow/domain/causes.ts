/** Why a bound is where it is. */
import type { Fact } from '../../check/facts';
import type { Cause, CauseKind } from '../results';

const NO_CAUSES: readonly Cause[] = [];
/** Nobody follows a longer explanation. */
const MAX_TRAIL = 64;

export function cause(kind: CauseKind, fact?: Fact, from = NO_CAUSES): Cause {
  return { kind, fact, from };
}

export const BY_TYPE = cause('type');

/** A cause and those that it was worked out from, nearest first. */
export function trailOf(first: Cause): Cause[] {
  const trail = new Set([first]);
  for (const { from } of trail) for (const earlier of from) if (trail.size < MAX_TRAIL) trail.add(earlier);
  return [...trail];
}
