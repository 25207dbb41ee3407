/** What a name can denote. */
import type { ConstDecl, ConstSpec, Expr, FuncDecl, ImportSpec, Name, TypeSpec, VarSpec } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { ConstrainedFile } from '../types/target-dependence';
import type { Type, TypeParameter } from '../types/types';
import type { Value } from '../values/value';
import type { Fact } from './facts';
import type { Package } from './package';

export type Entity = Constant | Variable | TypeName | Func | ImportedPackage | Builtin;

/** Where a name is declared. */
export interface Origin {
  readonly package: Package;
  readonly file: SourceFile;
  readonly name: Name;
  readonly local: boolean;
  /**
   * The declaring file, if it is constrained, so that another target may declare the name differently. Unset for local
   * names.
   */
  readonly condition: ConstrainedFile | undefined;
}

/** A constant's place in its declaration. */
export interface ConstRow {
  readonly declaration: ConstDecl;
  readonly spec: ConstSpec;
  readonly iota: number;
  /** The row that gives the type and the expression: `spec` itself, or the one above that it repeats. */
  readonly source: ConstSpec;
  readonly expression: Expr | undefined;
}

export interface Constant {
  readonly kind: 'constant';
  readonly name: string;
  /** Undefined, like `row`, for `true`, `false` and `iota`. */
  readonly origin: Origin | undefined;
  readonly row: ConstRow | undefined;
  readonly type: Type;
  /** Undefined where it is unknown or in error. */
  readonly value: Value | undefined;
}

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly origin: Origin;
  /** Undefined for parameters, results and variables declared with `:=`. */
  readonly spec: VarSpec | undefined;
  readonly type: Type;
  /** For a local variable, the single value that it starts with. */
  readonly initializer: Fact | undefined;
  /** A local variable is assigned again or has its address taken. Final once its function is checked. */
  mutated: boolean;
}

export interface TypeName {
  readonly kind: 'type';
  readonly name: string;
  readonly origin: Origin | undefined;
  /** Undefined for predeclared types and type parameters. */
  readonly spec: TypeSpec | undefined;
  /** Those of a generic type or alias. */
  readonly typeParameters: readonly TypeParameter[];
  readonly type: Type;
}

export interface Func {
  readonly kind: 'function';
  readonly name: string;
  readonly origin: Origin;
  readonly declaration: FuncDecl;
  readonly type: Type;
}

export interface ImportedPackage {
  readonly kind: 'package';
  readonly name: string;
  readonly spec: ImportSpec;
  /** Undefined where it was not found, and for `C` and `unsafe`. */
  readonly package: Package | undefined;
}

/** A predeclared function, a function of `unsafe`, or `nil`. */
export interface Builtin {
  readonly kind: 'builtin';
  /** `len`, or `unsafe.Sizeof`. */
  readonly name: string;
}
