/** The specification's "Types": from syntax to types. */
import type * as ast from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { substitute } from '../types/substitution';
import { UNKNOWN } from '../types/types';
import type { Field, FunctionType, InterfaceType, Slot, Term, Type, TypeParameter } from '../types/types';
import type { Context } from './context';
import { evaluate } from './expressions';
import type { Fact } from './facts';
import { arrayLength } from './indices';
import { Lazy } from './lazy';
import { withoutParens } from './operands';

type TypeLiteral =
  ast.ArrayType | ast.SliceType | ast.MapType | ast.ChannelType | ast.StructType | ast.FuncType | ast.InterfaceType;

const NONE: readonly never[] = [];

export function resolveType(cx: Context, expr: ast.Expr): Type {
  return typeDenotedBy(evaluate(cx, expr));
}

/** Reads a fact in a place where only a type can stand, so `*x` is a pointer even if `x` is unknown. */
export function typeDenotedBy(fact: Fact): Type {
  if (fact.mode === 'type') return fact.type;
  const node = unparen(fact.node);
  return node.kind === 'Unary' && node.operator === '*' ? { kind: 'pointer', element: UNKNOWN } : UNKNOWN;
}

export function evaluateTypeLiteral(cx: Context, node: TypeLiteral): Fact {
  const fact = cx.fact(node, 'type', literalType(cx, node));
  if (node.kind === 'ArrayType') cx.recorder?.arrayTypes.push(fact);
  return fact;
}

/** A generic type or alias with its arguments. */
export function instantiateType(generic: Fact, typeArguments: readonly Type[]): Type {
  const { entity, type } = withoutParens(generic);
  if (entity?.kind !== 'type' || entity.typeParameters.length !== typeArguments.length) return UNKNOWN;
  if (entity.spec?.isAlias) return substitute(type, entity.typeParameters, typeArguments);
  return type.kind === 'named' ? { kind: 'named', definition: type.definition, typeArguments } : UNKNOWN;
}

export function resolveConstraint(cx: Context, expr: ast.Expr): Type {
  const union = resolveUnion(cx, expr);
  if (union.length === 1 && !union[0].approximate) return union[0].type;
  return { kind: 'interface', methods: NONE, unions: [union], home: undefined };
}

export function functionType(
  cx: Context,
  node: ast.FuncType,
  typeParameters: readonly TypeParameter[] = NONE,
): FunctionType {
  return {
    kind: 'function',
    typeParameters,
    givenTypeArguments: NONE,
    parameters: slotsOf(cx, node.parameters, false),
    results: slotsOf(cx, node.results, false),
    variadic: node.parameters.at(-1)?.variadic ?? false,
  };
}

function literalType(cx: Context, node: TypeLiteral): Type {
  switch (node.kind) {
    case 'ArrayType': {
      const length = node.length && arrayLength(cx, evaluate(cx, node.length));
      return { kind: 'array', element: resolveType(cx, node.element), length };
    }
    case 'SliceType':
      return { kind: 'slice', element: resolveType(cx, node.element) };
    case 'MapType':
      return { kind: 'map', key: resolveType(cx, node.key), element: resolveType(cx, node.element) };
    case 'ChannelType':
      return { kind: 'channel', direction: node.direction, element: resolveType(cx, node.element) };
    case 'StructType':
      return { kind: 'struct', fields: slotsOf(cx, node.fields, true), home: cx.file.package, complete: !node.damaged };
    case 'FuncType':
      return functionType(cx, node);
    case 'InterfaceType':
      return interfaceType(cx, node);
  }
}

function interfaceType(cx: Context, node: ast.InterfaceType): InterfaceType {
  const methods = node.methods.map(
    (method): Slot => new WrittenSlot(method.name.name, false, cx, method.type, false, typeNow(cx, method.type, false)),
  );
  const unions = node.embedded.map((element) => resolveUnion(cx, element));
  return { kind: 'interface', methods, unions, home: cx.file.package };
}

function resolveUnion(cx: Context, expr: ast.Expr): Term[] {
  const terms: ast.Expr[] = [];
  let rest = expr;
  for (; rest.kind === 'Binary' && rest.operator === '|'; rest = rest.left) terms.push(rest.right);
  terms.push(rest);
  return terms.reverse().map((term): Term => {
    const approximate = term.kind === 'Unary' && term.operator === '~';
    return { type: resolveType(cx, approximate ? term.operand : term), approximate };
  });
}

function slotsOf(cx: Context, groups: readonly ast.FieldGroup[], areFields: boolean): readonly Field[] {
  if (groups.length === 0) return NONE;
  let count = 0;
  for (const { names } of groups) count += names.length || 1;
  const slots = new Array<Field>(count);
  let index = 0;
  for (const { names, type, variadic } of groups) {
    const known = typeNow(cx, type, variadic);
    if (names.length === 0)
      slots[index++] = new WrittenSlot(areFields ? embeddedName(type) : '', areFields, cx, type, variadic, known);
    for (const { name } of names) slots[index++] = new WrittenSlot(name, false, cx, type, variadic, known);
  }
  return slots;
}

/**
 * Resolves a type now if problems are being collected. Otherwise it stays lazy, since it may need a package that
 * nothing else loads.
 */
function typeNow(cx: Context, expr: ast.Expr, variadic: boolean): Type | undefined {
  return cx.problems && slotType(cx, expr, variadic);
}

function slotType(cx: Context, expr: ast.Expr, variadic: boolean): Type {
  const type = resolveType(cx, expr);
  return variadic ? { kind: 'slice', element: type } : type;
}

class WrittenSlot implements Field {
  private lazy: Lazy<Type> | undefined = undefined;

  constructor(
    readonly name: string,
    readonly embedded: boolean,
    private readonly cx: Context,
    private readonly expr: ast.Expr,
    private readonly variadic: boolean,
    private readonly known: Type | undefined,
  ) {}

  get type(): Type {
    return this.known ?? (this.lazy ??= new Lazy<Type>(this, UNKNOWN)).get();
  }

  compute(): Type {
    return slotType(this.cx.silent(), this.expr, this.variadic);
  }
}

function embeddedName(type: ast.Expr): string {
  switch (type.kind) {
    case 'Name':
      return type.name;
    case 'Selector':
      return type.member.name;
    case 'Unary':
      return embeddedName(type.operand);
    case 'Index':
      return embeddedName(type.base);
    default:
      return '_';
  }
}
