/** The specification's "Variable declarations". */
import type { Expr, Name, VarSpec } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { BASIC, defaultType, UNTYPED } from '../types/basic';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { assign } from './assignability';
import { operandType } from './context';
import type { Context } from './context';
import type { Origin, Variable } from './entities';
import { evaluate, evaluateAll } from './expressions';
import type { Fact, Reason } from './facts';
import { Lazy } from './lazy';
import { withoutParens } from './operands';
import { resolveType } from './type-expressions';

class PackageVariable implements Variable {
  readonly kind = 'variable';
  readonly name: string;
  readonly origin: Origin;
  readonly initializer = undefined;
  mutated = false;
  private lazy: Lazy<Type> | undefined = undefined;

  constructor(
    private readonly cx: Context,
    readonly spec: VarSpec,
    private readonly index: number,
  ) {
    this.name = spec.names[index].name;
    this.origin = cx.originOf(spec.names[index], false);
  }

  get type(): Type {
    return (this.lazy ??= new Lazy<Type>(this, UNKNOWN)).get();
  }

  compute(): Type {
    const { names, type, values } = this.spec;
    const cx = this.cx.silent();
    if (type) return resolveType(cx, type);
    cx.typeOnly = true;
    if (values.length === names.length) return inferredType(cx, evaluate(cx, values[this.index]), this.reason());
    return values.length === 1 ? unpackedTypes(evaluate(cx, values[0]), names.length)[this.index] : UNKNOWN;
  }

  private reason(): Reason {
    return { kind: 'variable', name: this.name, statement: this.spec };
  }
}

export function packageVariablesOf(cx: Context, spec: VarSpec): Variable[] {
  return spec.names.map((_, index) => new PackageVariable(cx, spec, index));
}

export function localVariable(cx: Context, name: Name, type: Type, initializer?: Fact, spec?: VarSpec): Variable {
  return { kind: 'variable', name: name.name, origin: cx.originOf(name), spec, type, initializer, mutated: false };
}

/** Records the facts of a row, and returns its variables as they would be inside a function. */
export function checkVariables(cx: Context, spec: VarSpec): Variable[] {
  const declared = spec.type && resolveType(cx, spec.type);
  const values = evaluateAll(cx, spec.values);
  const count = spec.names.length;
  if (values.length !== count) {
    const types = values.length === 1 ? unpackedTypes(values[0], count) : [];
    return spec.names.map((name, index) =>
      localVariable(cx, name, declared ?? types[index] ?? UNKNOWN, undefined, spec),
    );
  }
  return spec.names.map((name, index) => {
    const reason: Reason = { kind: 'variable', name: name.name, statement: spec };
    if (declared) assign(cx, values[index], declared, reason);
    return localVariable(cx, name, declared ?? inferredType(cx, values[index], reason), values[index], spec);
  });
}

/** The type that a variable takes from its value. */
export function inferredType(cx: Context, value: Fact, reason: Reason): Type {
  const type = operandType(value);
  if (type === UNTYPED.nil || type.kind === 'tuple' || !assign(cx, value, undefined, reason)) return UNKNOWN;
  return defaultType(type);
}

/** The types of `count` variables that share one call or one comma-ok expression. */
export function unpackedTypes(value: Fact, count: number): readonly Type[] {
  const type = operandType(value);
  if (type.kind === 'tuple' && type.types.length === count) return type.types;
  if (count === 2 && hasCommaOkForm(value.node)) return [type, BASIC.bool];
  return new Array<Type>(count).fill(UNKNOWN);
}

/** Notes that a variable may no longer hold its first value. */
export function markMutated(cx: Context, operand: Fact): void {
  const fact = withoutParens(operand);
  if (cx.recorder && fact.entity?.kind === 'variable' && fact.entity.origin.local) fact.entity.mutated = true;
}

function hasCommaOkForm(expr: Expr): boolean {
  const inner = unparen(expr);
  return (
    inner.kind === 'Index' || inner.kind === 'TypeAssertion' || (inner.kind === 'Unary' && inner.operator === '<-')
  );
}
