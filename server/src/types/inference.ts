/** Infers the type arguments of a call, as the specification's "Type inference" describes. */
import { defaultType, isUntyped, widerUntyped } from './basic';
import { sameDefinition, sameShape } from './identity';
import { findMember, interfaceMethods } from './selection';
import { substitute } from './substitution';
import { coreType, hasUnknownTypeSet, termsOf } from './type-sets';
import { MAX_TYPE_PARTS, UNKNOWN } from './types';
import type { FunctionType, InterfaceType, Type, TypeParameter } from './types';
import { underlying } from './underlying';

/** A parameter's type and the type of the argument passed to it. */
export interface Passing {
  readonly parameter: Type;
  readonly argument: Type;
}

/** One type for each type parameter of `callee`: unknown where the call does not settle it beyond doubt. */
export function inferTypeArguments(callee: FunctionType, passings: readonly Passing[]): Type[] {
  const solver = new Solver();
  const variables = solver.addVariables(callee);
  const untyped: Passing[] = [];
  for (const passing of passings) {
    const parameter = substitute(passing.parameter, callee.typeParameters, variables);
    const { argument } = passing;
    if (isUntyped(argument)) untyped.push({ parameter, argument });
    else if (solver.mentionsVariable(parameter)) solver.equate(parameter, solver.opened(argument));
    else if (isGeneric(argument)) solver.equate(parameter, solver.opened(argument));
  }
  solver.applyConstraints();
  solver.applyDefaults(untyped);
  return variables.map((variable, index) => callee.givenTypeArguments[index] ?? solver.solution(variable));
}

function isGeneric(type: Type): type is FunctionType {
  return type.kind === 'function' && type.typeParameters.length > 0;
}

class Solver {
  /** Fresh copies of the type parameters, so that a recursive call can pass a function its own. */
  private readonly variables: TypeParameter[] = [];
  private readonly bindings = new Map<Type, Type | undefined>();
  /** Set if an unknown type might have bound a variable. An untyped constant must then not bind it. */
  private uncertain = false;
  private budget = MAX_TYPE_PARTS;

  addVariables(generic: FunctionType): TypeParameter[] {
    const fresh = generic.typeParameters.map((original): TypeParameter => {
      let constraint: Type | undefined;
      return {
        kind: 'type-parameter',
        name: original.name,
        constraint: (): Type => (constraint ??= substitute(original.constraint(), generic.typeParameters, fresh)),
      };
    });
    fresh.forEach((variable, index) => {
      this.variables.push(variable);
      this.bindings.set(variable, generic.givenTypeArguments[index]);
    });
    return fresh;
  }

  /** A generic function that is passed as an argument brings its own variables to the equations. */
  opened(argument: Type): Type {
    if (!isGeneric(argument)) return argument;
    return substitute({ ...argument, typeParameters: [] }, argument.typeParameters, this.addVariables(argument));
  }

  equate(a: Type, b: Type): void {
    this.budget = MAX_TYPE_PARTS;
    const base = underlying(a);
    // Two interfaces match by their methods, even where they are instances of one generic type.
    const byMethods = base.kind === 'interface' && underlying(b).kind === 'interface';
    if (!(byMethods && this.unifyMethods(base, b)) && !this.unify(a, b)) this.uncertain = true;
  }

  applyConstraints(): void {
    const pending = new Set(this.variables);
    for (let before = -1; before !== pending.size;) {
      before = pending.size;
      for (const variable of pending) if (this.applyConstraint(variable)) pending.delete(variable);
    }
  }

  applyDefaults(untyped: readonly Passing[]): void {
    if (this.uncertain) return;
    const kinds = new Map<Type, Type>();
    for (const { parameter, argument } of untyped) {
      const variable = this.resolved(parameter);
      if (!this.bindings.has(variable)) continue;
      kinds.set(variable, widerUntyped(kinds.get(variable) ?? argument, argument) ?? UNKNOWN);
    }
    for (const [variable, kind] of kinds) {
      const type = defaultType(kind);
      this.bindings.set(variable, isUntyped(type) ? UNKNOWN : type);
    }
  }

  solution(variable: TypeParameter): Type {
    const types = this.variables.map((each) => this.bindings.get(each) ?? UNKNOWN);
    let type: Type = variable;
    // Each round removes one link of a chain of variables, so only a cycle outlasts them all.
    for (let round = 0; round <= types.length; round++) {
      type = substitute(type, this.variables, types);
      if (!this.mentionsVariable(type)) return type;
    }
    return UNKNOWN;
  }

  mentionsVariable(type: Type): boolean {
    let budget = MAX_TYPE_PARTS;
    const lacksVariable = (part: Type): boolean => {
      if (this.bindings.has(part) || budget-- <= 0) return false;
      if (part.kind === 'array') return lacksVariable(part.element);
      return part.kind === 'unknown' || sameShape(part, part, lacksVariable);
    };
    return !lacksVariable(type);
  }

  /** Returns whether the constraint has nothing more to tell. */
  private applyConstraint(variable: TypeParameter): boolean {
    if (hasUnknownTypeSet(variable)) this.uncertain = true;
    const type = this.resolved(variable);
    const terms = termsOf(variable);
    if (this.bindings.has(type)) {
      if (terms?.length !== 1 || terms[0].approximate) return false;
      this.bindings.set(type, terms[0].type);
      return this.applyConstraint(variable);
    }
    const core = terms?.length === 1 ? terms[0].type : coreType(variable);
    if (this.mentionsVariable(core)) this.equate(core, type);
    const constraint = underlying(variable.constraint());
    this.budget = MAX_TYPE_PARTS;
    if (constraint.kind === 'interface' && !this.unifyMethods(constraint, type)) this.uncertain = true;
    return true;
  }

  /** Follows bindings to a type that is no variable, or to a variable that is still free. */
  private resolved(type: Type): Type {
    let result = type;
    for (let steps = this.variables.length; steps >= 0; steps--) {
      const bound = this.bindings.get(result);
      if (bound === undefined) return result;
      result = bound;
    }
    return UNKNOWN;
  }

  /** Matches loosely throughout: the compiler's stricter rules only reject code, and never choose other types. */
  private readonly unify = (first: Type, second: Type): boolean => {
    if (this.budget-- <= 0) return false;
    const a = this.resolved(first);
    const b = this.resolved(second);
    if (a.kind === 'unknown' || b.kind === 'unknown') return false;
    if (a === b) return true;
    if (this.bindings.has(a)) return this.bind(a, b);
    if (this.bindings.has(b)) return this.bind(b, a);
    if (!this.unifyShapes(a, b)) return false;
    // Of two types that both match, a variable takes the one with a name.
    if (this.bindings.has(first) && a.kind !== 'named' && b.kind === 'named') this.bindings.set(first, b);
    return true;
  };

  private bind(variable: Type, type: Type): boolean {
    this.bindings.set(variable, type);
    return true;
  }

  private unifyShapes(a: Type, b: Type): boolean {
    if (a.kind === 'named' && b.kind === 'named' && sameDefinition(a.definition, b.definition)) {
      return sameShape(a, b, this.unify);
    }
    const [baseA, baseB] = [underlying(a), underlying(b)];
    if (baseA.kind === 'interface' && this.unifyMethods(baseA, b)) return true;
    if (baseB.kind === 'interface') return this.unifyMethods(baseB, a);
    if (a.kind === 'named' && b.kind === 'named') return false;
    const [coreA, coreB] = [coreType(a), coreType(b)];
    if (coreA.kind === 'channel' && coreB.kind === 'channel') return this.unify(coreA.element, coreB.element);
    return sameShape(coreA, coreB, this.unify);
  }

  private unifyMethods(wanted: InterfaceType, type: Type): boolean {
    const { methods, complete } = interfaceMethods(wanted);
    for (const [name, { slot, home }] of methods) {
      const member = findMember(type, name, home);
      if (member?.kind !== 'method' || !this.unify(slot.type, member.type)) return false;
    }
    return complete;
  }
}
