/** Why one end of a range is where it is, and whether a run can really get there. */
import type { Fact } from '../../check/facts';
import type { Spot } from './origins';

export type CauseKind =
  /** Nothing limits the value but a type. `fact` is the conversion, where that type is a narrower one. */
  | 'type'
  /** `fact` is the constant. A variable that starts as zero has none. */
  | 'constant'
  /** `fact` is a comparison, or a value of a `case`. */
  | 'guard'
  /** `fact` is a comparison in a loop's condition, or what it ranges over. A bound that widening made has none. */
  | 'loop'
  /** `fact` is an index, a slice expression or the like, which would have panicked for any other value. */
  | 'success'
  /** `fact` parses or decodes a number. */
  | 'outside'
  /** `fact` is another call of the standard library. */
  | 'library'
  /** `fact` is a call of a function with a summary. The cause under `from` lies in that function. */
  | 'call'
  /** The package works out every value that a field is given, or that a function is called with. */
  | 'package'
  /** A length, a capacity or an index. `fact` is what measures it, where that is known. */
  | 'length'
  /** `fact` is an `&`, `&^` or `%`. */
  | 'mask'
  /** `fact` is a call of `min` or `max`. */
  | 'clamp'
  /** `fact` is any other operation. `x += y` and `x++` have the fact of `x`. */
  | 'operation'
  /** `fact` is an operation or a conversion that can wrap, which is why the bound is what it is. */
  | 'wrap';

/**
 * A range may hold values that never occur, so only a bound that is `reached` is evidence: the code's own constants or
 * an outside number lead to it. A `checked` bound has since been compared with something of unknown size.
 */
export type Standing = 'reached' | 'checked' | 'unknown';

/** Assignments, and conversions that keep the value, pass a cause on unchanged. */
export interface Cause {
  readonly kind: CauseKind;
  readonly standing: Standing;
  readonly fact: Fact | undefined;
  /** The bounds that it was worked out from: the operands' for an operation, and the limit's for a guard. */
  readonly from: readonly Cause[];
  /** For a comparison, the operand that the value is held against. */
  readonly limit?: Fact;
  /** Stands for `fact` where that lies in another function. */
  readonly spot?: Spot;
}

const NO_CAUSES: readonly Cause[] = [];
/** Nobody follows a longer explanation. */
const MAX_TRAIL = 64;

export function cause(kind: CauseKind, fact?: Fact, from = NO_CAUSES): Cause {
  return { kind, standing: standingOf(kind, from), fact, from };
}

export function withStanding(original: Cause, standing: Standing): Cause {
  return original.standing === standing ? original : { ...original, standing };
}

function standingOf(kind: CauseKind, from: readonly Cause[]): Standing {
  if (kind === 'constant' || kind === 'outside') return 'reached';
  let standing: Standing = from.length > 0 ? 'reached' : 'unknown';
  for (const each of from) {
    if (each.standing === 'checked') return 'checked';
    if (each.standing === 'unknown') standing = 'unknown';
  }
  return standing;
}

export const BY_TYPE = cause('type');

/** A cause and those that it was worked out from, nearest first. */
export function trailOf(first: Cause): Cause[] {
  const trail = new Set([first]);
  for (const { from } of trail) for (const earlier of from) if (trail.size < MAX_TRAIL) trail.add(earlier);
  return [...trail];
}
