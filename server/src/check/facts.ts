/** What the checker records. Every feature reads these, and none evaluates anything again. */
import type { Assignment, Call, CompositeLit, Declaration, Expr, OpAssignment, Return, VarSpec } from '../syntax/ast';
import type { Condition } from '../types/target-dependence';
import type { BasicType, Field, Slot, Type } from '../types/types';
import type { Value } from '../values/value';
import type { Constant, Entity } from './entities';
import type { Problem, Rejection } from './problems';
import type { Scope } from './scope';

/** An `unknown` expression may or may not be a constant, and can still have a known type. */
export type Mode = 'unknown' | 'constant' | 'value' | 'type' | 'builtin' | 'package';

/** What is known of one expression. */
export interface Fact {
  readonly node: Expr;
  readonly mode: Mode;
  /** Its own type, before any context changes it. A failed conversion or operation keeps the type it would have. */
  readonly type: Type;
  /** Defined exactly where the mode is `constant`. */
  readonly value: Value | undefined;
  /**
   * In source order. A call or conversion has its callee first, then its arguments. A composite or function
   * literal has none, and neither has `pkg.Name`.
   */
  readonly operands: readonly Fact[];
  /** What a name or a `pkg.Name` denotes. */
  entity: Entity | undefined;
  /** It is in error, or built on an error. Its mode is then `unknown`, so one fault is reported once. */
  failed: boolean;
  /** The expression of which this is an operand. */
  parent: Fact | undefined;
  /**
   * The type that the context gives to a constant, or to an untyped shift such as `1 << n`, whose constant
   * operands then get it too. Operands of an untyped constant expression have none.
   */
  destination: Destination | undefined;
  /** The value in the destination type, rounded as that requires. Undefined if it does not fit or there is none. */
  converted: Value | undefined;
}

/** The type that a constant ends up with, which the manual calls its target type. */
export interface Destination {
  /** Never unknown or untyped. It can be a type parameter. */
  readonly type: Type;
  readonly reason: Reason;
  /** The interface type that the context asks for, where that is why the constant has its own or default type. */
  readonly boxedIn: Type | undefined;
  /** No type was asked for, so the constant took its default type. */
  readonly defaulted: boolean;
}

/** Why a constant has its destination type. */
export type Reason =
  | { readonly kind: 'constant'; readonly constant: Constant }
  /** A new variable, with a written type unless the destination is `defaulted`. */
  | { readonly kind: 'variable'; readonly name: string; readonly statement: VarSpec | Assignment }
  /** `left` is undefined for `_`. */
  | { readonly kind: 'assignment'; readonly left: Fact | undefined; readonly statement: Assignment }
  | { readonly kind: 'op-assignment'; readonly left: Fact; readonly statement: OpAssignment }
  | { readonly kind: 'operand'; readonly other: Fact }
  | { readonly kind: 'conversion'; readonly call: Call }
  /** `inferred` names the type parameter, where the parameter's type is one that the call does not spell out. */
  | {
      readonly kind: 'argument';
      readonly callee: Fact;
      readonly parameter: Slot;
      readonly index: number;
      readonly inferred: string | undefined;
    }
  /** `role` says what the argument is to the builtin: `element`, `key`, `size` or `argument`. */
  | { readonly kind: 'builtin'; readonly name: string; readonly role: 'element' | 'key' | 'size' | 'argument' }
  | { readonly kind: 'result'; readonly result: Slot; readonly index: number; readonly statement: Return }
  | { readonly kind: 'field'; readonly field: Field; readonly owner: Type; readonly literal: CompositeLit }
  | { readonly kind: 'element'; readonly owner: Type; readonly literal: CompositeLit }
  | { readonly kind: 'map-key'; readonly owner: Type }
  | { readonly kind: 'send'; readonly channel: Fact }
  | { readonly kind: 'case'; readonly tag: Fact }
  | { readonly kind: 'switch-tag' | 'range' | 'index' | 'array-length' | 'shift-count' | 'condition' }
  /** Part of the left operand of a non-constant shift, which has its type for the reason `outer`. */
  | { readonly kind: 'shifted'; readonly outer: Reason };

/** A declared constant with the evaluation of its own row, which for an implicit row repeats nodes above it. */
export interface ConstantFact {
  readonly constant: Constant;
  readonly initializer: Fact | undefined;
}

/** A statement `x op= y`. */
export interface OpAssignmentFact {
  readonly node: OpAssignment;
  readonly left: Fact;
  readonly right: Fact;
}

/** The facts of one top-level declaration. */
export interface DeclarationFacts {
  /** Where the layers above keep what they derive from this. */
  readonly derived: unknown[];
  readonly declaration: Declaration;
  /** Every expression and type name as written, operands before their parent. Implicit rows add nothing here. */
  readonly expressions: readonly Fact[];
  /** Local ones and `_` too, in source order. */
  readonly constants: readonly ConstantFact[];
  readonly opAssignments: readonly OpAssignmentFact[];
  /** Every constant, variable, type and type parameter that it declares. */
  readonly definitions: readonly Entity[];
  readonly scopes: readonly Scope[];
  readonly problems: readonly Problem[];
  readonly rejections: readonly Rejection[];
  /** A target that meets all of these is sure to find the same facts. */
  readonly conditions: readonly Condition[];
}

/** How a value fails to be one of a basic type's. */
export interface FitFailure {
  readonly code: 'overflow' | 'truncated';
  /** The underlying type, or the type in a type parameter's set, that cannot hold it. */
  readonly basic: BasicType;
}
