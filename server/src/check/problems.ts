/** The compile errors that a constant causes, as data. `rules` words them and offers their fixes. */
import type { Span } from '../syntax/ast';
import type { Type } from '../types/types';
import type { Value } from '../values/value';
import type { Constant } from './entities';
import type { Fact, FitFailure, Reason } from './facts';
import type { Package } from './package';

export type Problem = Fault & {
  /** The node to underline, on the line where the compiler reports it. For an implicit row, the row's name. */
  readonly at: Span;
  /** The constant whose implicit row repeats the faulty expression. */
  readonly implicitRow: Constant | undefined;
};

export type Fault =
  /**
   * `value` does not fit `type`. Either `fact` is a constant and `type` its destination, or `fact` is a typed
   * operation whose result it is, such as `int8(1) - 2 - 128`.
   */
  | ({ readonly kind: 'misfit'; readonly fact: Fact; readonly value: Value; readonly type: Type } & FitFailure)
  /** Past 512 bits, the compiler's exponent range or its longest literal. */
  | { readonly kind: 'too-large'; readonly code: 'overflow'; readonly fact: Fact }
  | { readonly kind: 'zero-divisor'; readonly code: 'division-by-zero'; readonly fact: Fact }
  | {
      readonly kind: 'negative-count' | 'huge-count' | 'non-integer-count';
      readonly code: 'invalid-shift';
      readonly fact: Fact;
    }
  /** `type` is the operand's own, or the one that the context of a non-constant shift gives it. */
  | { readonly kind: 'non-integer-shifted'; readonly code: 'invalid-shift'; readonly fact: Fact; readonly type: Type }
  | { readonly kind: 'cycle'; readonly code: 'invalid-constant'; readonly constant: Constant }
  | { readonly kind: 'missing-value'; readonly code: 'invalid-constant'; readonly constant: Constant }
  | { readonly kind: 'extra-value' | 'iota-outside'; readonly code: 'invalid-constant' }
  | { readonly kind: 'not-constant'; readonly code: 'invalid-constant'; readonly fact: Fact }
  | { readonly kind: 'not-constant-type'; readonly code: 'invalid-constant'; readonly type: Type }
  | {
      readonly kind: 'mismatched-operands';
      readonly code: 'invalid-constant';
      readonly left: Fact;
      readonly right: Fact;
    }
  /** A constant that is declared as, or converted to, a type that it can never have. */
  | { readonly kind: 'wrong-type'; readonly code: 'invalid-constant'; readonly fact: Fact; readonly type: Type }
  | {
      readonly kind: 'undefined-operator';
      readonly code: 'invalid-constant';
      readonly operator: string;
      readonly type: Type;
    }
  | { readonly kind: 'negative'; readonly code: 'invalid-index'; readonly role: IndexRole; readonly value: bigint }
  /** `length` is that of the array or the constant string. */
  | {
      readonly kind: 'out-of-bounds';
      readonly code: 'invalid-index';
      readonly role: IndexRole;
      readonly value: bigint;
      readonly length: bigint;
    }
  /** Slice bounds that run backwards, or a length above its capacity. */
  | {
      readonly kind: 'swapped';
      readonly code: 'invalid-index';
      readonly role: IndexRole;
      readonly first: bigint;
      readonly second: bigint;
    }
  /** An array type of `size` bytes, where the target allows at most `limit`. */
  | {
      readonly kind: 'array-too-large';
      readonly code: 'invalid-index';
      readonly type: Type;
      readonly size: bigint;
      readonly limit: bigint;
    }
  | {
      readonly kind: 'duplicate';
      readonly code: 'duplicate-constant';
      readonly role: 'case' | 'key' | 'index';
      readonly value: Value;
      readonly first: Span;
    }
  /** No error: a value is past a limit of ours, so it is left unknown. */
  | { readonly kind: 'past-limit'; readonly code: 'limit'; readonly fact: Fact }
  /** No error: it stands for the problems of a declaration past `MAX_PROBLEMS`. */
  | { readonly kind: 'too-many'; readonly code: 'limit' };

/**
 * A compile error that no constant's value causes. On the current target it is the compiler's to report, and half-typed
 * code is full of them. It is reported only where a further target has it and the current one does not.
 */
export type Rejection = Mismatch | Missing;

/** A constant or a number is not of the `type` that its place needs. */
export interface Mismatch {
  readonly kind: 'mismatch';
  readonly at: Span;
  readonly fact: Fact;
  /** The type of `fact`, or of one of its several results. */
  readonly given: Type;
  readonly type: Type;
  readonly reason: Reason;
}

/** A name was not found, or a field or a method of the type `owner`. */
export interface Missing {
  readonly kind: 'missing';
  readonly at: Span;
  readonly name: string;
  readonly owner: Type | undefined;
  /** The packages that could have declared it. */
  readonly homes: readonly Package[];
  /** The package that uses it. */
  readonly user: Package;
}

export type IndexRole = 'index' | 'slice bound' | 'size' | 'array length';

/** The most problems kept for one declaration. A large table of the wrong type would otherwise fill the memory. */
export const MAX_PROBLEMS = 10_000;
