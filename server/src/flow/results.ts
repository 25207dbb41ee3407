/** What flow finds out. Rules, fixes and hovers read these, and none evaluates anything again. */
import type { Fact } from '../check/facts';
import type { IncDec, Node, OpAssignment } from '../syntax/ast';
import type { IntegerRange } from '../types/sizes';

/** The values that an integer can have. Both ends are included. */
export interface Range extends IntegerRange {
  /** Bits that are 0 in every value, in two's complement of unlimited width. `knownBits` adds what the ends imply. */
  readonly zeros: bigint;
  /** The same for bits that are 1. */
  readonly ones: bigint;
  readonly minCause: Cause;
  readonly maxCause: Cause;
}

export type CauseKind =
  /** Nothing limits the value but a type. `fact` is the conversion, where that type is a narrower one. */
  | 'type'
  /** `fact` is the constant. A variable that starts as zero has none. */
  | 'constant'
  /** `fact` is a comparison, or a value of a `case`. */
  | 'guard'
  /** `fact` is a comparison in a loop's condition, or what it ranges over. A value that only drifts has none. */
  | 'loop'
  /** `fact` is a call of `strconv.Atoi`, `ParseInt` or `ParseUint`. */
  | 'parse'
  /** `fact` is another call of the standard library. */
  | 'library'
  /** `fact` is a call of a small function of the package. The facts under `from` may lie in that function. */
  | 'call'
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

/** Why one end of a range is where it is. Assignments, and conversions that keep the value, pass it on unchanged. */
export interface Cause {
  readonly kind: CauseKind;
  readonly fact: Fact | undefined;
  /** The bounds that it was worked out from: the operands' for an operation, and the limit's for a guard. */
  readonly from: readonly Cause[];
  /** For a comparison, the operand that the value is held against. */
  readonly limit?: Fact;
}

/** The values that a float can have. JavaScript's numbers are the same IEEE 754 values. */
export interface FloatRange {
  /** Both ends are NaN where the value is sure to be. */
  readonly low: number;
  readonly high: number;
  readonly mayBeNaN: boolean;
  /** A rounded product, which some machines leave unrounded when they add to it. */
  readonly fusable: boolean;
}

/** A statement that changes a variable by an operation. */
export type Update = OpAssignment | IncDec;

/** What one top-level declaration does at run time, on one target. It takes only facts of that target. */
export interface Flow {
  /**
   * With a syntax error or a half-typed statement the declaration is `damaged`, and a rule should be silent. One that
   * is `too-large` has only its types' ranges.
   */
  readonly status: 'complete' | 'damaged' | 'too-large';
  /** Undefined for what is no integer, and for code that cannot run. A constant has a range of one. */
  rangeOf(fact: Fact): Range | undefined;
  /** What `+`, `-`, `*`, `/` or `<<` would give if it never wrapped. A shift count above 128 counts as 128. */
  unwrappedRangeOf(operation: Fact | Update): Range | undefined;
  /** What is stored in the left side of an assignment or an update, or in a name that is being declared. */
  storedRangeOf(left: Node): Range | undefined;
  /** Undefined for what is no float, and where nothing is known. */
  floatRangeOf(fact: Fact): FloatRange | undefined;
  /** The result of a comparison or another condition, if it is always the same. */
  outcomeOf(condition: Fact): boolean | undefined;
}
