/** The specification's "Type parameter declarations". */
import type { FieldGroup, Name, Span } from '../syntax/ast';
import { UNKNOWN } from '../types/types';
import type { Type, TypeParameter } from '../types/types';
import type { Context } from './context';
import type { TypeName } from './entities';
import { Lazy } from './lazy';
import { resolveConstraint } from './type-expressions';

const NONE: readonly never[] = [];

/** The scope of a declaration that may be generic. */
export interface GenericScope {
  /** With the parameters in scope. */
  readonly cx: Context;
  readonly parameters: readonly TypeParameter[];
  readonly names: readonly TypeName[];
}

/** A parameter's name, and how to find its constraint once all are in scope. */
export interface ParameterSpec {
  readonly name: Name;
  constraint(cx: Context, parameters: readonly TypeParameter[]): Type;
}

export function parameterSpecs(groups: readonly FieldGroup[]): ParameterSpec[] {
  return groups.flatMap((group) =>
    group.names.map((name) => ({ name, constraint: (cx: Context): Type => resolveConstraint(cx, group.type) })),
  );
}

export function genericScope(outer: Context, span: Span, specs: readonly ParameterSpec[]): GenericScope {
  if (specs.length === 0) return { cx: outer, parameters: NONE, names: NONE };
  const cx = outer.silent().inBlock(span);
  const parameters = specs.map((spec): TypeParameter => {
    const constraint: Lazy<Type> = new Lazy({ compute: () => spec.constraint(cx, parameters) }, UNKNOWN);
    return { kind: 'type-parameter', name: spec.name.name, constraint: (): Type => constraint.get() };
  });
  const names = parameters.map((type, index): TypeName => {
    const origin = cx.originOf(specs[index].name);
    return { kind: 'type', name: type.name, origin, spec: undefined, typeParameters: [], type };
  });
  for (const name of names) cx.declare(name, undefined);
  return { cx, parameters, names };
}

/** Records a generic scope's names and constraints, and returns the context for the rest of the declaration. */
export function checkTypeParameters(outer: Context, generic: GenericScope, groups: readonly FieldGroup[]): Context {
  const { scope } = generic.cx;
  if (generic.names.length === 0 || !scope) return outer;
  const cx = outer.copy();
  cx.scope = scope;
  cx.recorder?.scopes.push(scope);
  for (const name of generic.names) cx.recorder?.definitions.push(name);
  for (const group of groups) resolveConstraint(cx, group.type);
  return cx;
}
