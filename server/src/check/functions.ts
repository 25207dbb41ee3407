/** The specification's "Function declarations", "Method declarations" and "Function literals". */
import type { Block, Expr, FieldGroup, FuncDecl, FuncLit, FuncType, Name, Span } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { substitute } from '../types/substitution';
import { recall, track, type Tracked } from '../types/target-dependence';
import { UNKNOWN } from '../types/types';
import type { FunctionType, Method, Slot, Type, TypeDefinition, TypeParameter } from '../types/types';
import type { Context } from './context';
import type { Func, Origin } from './entities';
import type { Fact } from './facts';
import { checkStatements } from './statements';
import { functionType, resolveType } from './type-expressions';
import { checkTypeParameters, genericScope, parameterSpecs } from './type-parameters';
import type { GenericScope, ParameterSpec } from './type-parameters';
import { localVariable } from './variables';

/** A receiver's type, taken apart. */
interface Receiver {
  readonly base: Name | undefined;
  readonly typeParameters: readonly Name[];
}

export class DeclaredFunc implements Func, Method {
  readonly kind = 'function';
  readonly name: string;
  readonly origin: Origin;
  private scope: Tracked<GenericScope> | undefined = undefined;
  private signature: Tracked<FunctionType> | undefined = undefined;

  constructor(
    private readonly cx: Context,
    readonly declaration: FuncDecl,
  ) {
    this.name = declaration.name.name;
    this.origin = cx.originOf(declaration.name, false);
  }

  get type(): Type {
    return recall((this.signature ??= track(DeclaredFunc.signatureOf, this)));
  }

  get pointerReceiver(): boolean {
    const { receiver } = this.declaration;
    return receiver !== undefined && unparen(receiver.type).kind === 'Unary';
  }

  get receiverTypeParameters(): readonly TypeParameter[] {
    const { parameters } = this.generic();
    return parameters.length === 0 ? parameters : parameters.slice(0, this.receiver().typeParameters.length);
  }

  /** The type that a method belongs to. Its receiver may name an alias of that type, or of a pointer to it. */
  owner(): TypeDefinition | undefined {
    const { base } = this.receiver();
    const entity = base && this.cx.lookup(base);
    if (entity?.kind !== 'type') return undefined;
    const type = entity.type.kind === 'pointer' ? entity.type.element : entity.type;
    return type.kind === 'named' ? type.definition : undefined;
  }

  /** Records the facts of the declaration and its body. */
  check(outer: Context): void {
    const { declaration } = this;
    const cx = checkTypeParameters(outer, this.generic(), declaration.typeParameters).inBlock(declaration);
    const { receiver, body } = declaration;
    if (receiver)
      declareParameters(cx, [receiver], [{ name: '', type: resolveType(cx, receiver.type) }], declaration.type);
    checkFunction(cx, declaration.type, body && cx.file.source.blockOf(body));
  }

  private generic(): GenericScope {
    return recall((this.scope ??= track(DeclaredFunc.scopeOf, this)));
  }

  private static scopeOf(func: DeclaredFunc): GenericScope {
    return genericScope(func.cx, func.declaration, func.parameterSpecs());
  }

  private static signatureOf(func: DeclaredFunc): FunctionType {
    const { cx, parameters } = func.generic();
    return functionType(cx, func.declaration.type, parameters.slice(func.receiver().typeParameters.length));
  }

  private parameterSpecs(): ParameterSpec[] {
    const inherited = this.receiver().typeParameters.map((name, index): ParameterSpec => ({
      name,
      constraint: (_, parameters): Type => {
        const originals = this.owner()?.typeParameters ?? [];
        return substitute(originals.at(index)?.constraint() ?? UNKNOWN, originals, parameters);
      },
    }));
    return inherited.concat(parameterSpecs(this.declaration.typeParameters));
  }

  private receiver(): Receiver {
    let type: Expr | undefined = this.declaration.receiver && unparen(this.declaration.receiver.type);
    if (type?.kind === 'Unary') type = unparen(type.operand);
    const typeParameters = type?.kind === 'Index' ? type.indices.filter((index) => index.kind === 'Name') : [];
    if (type?.kind === 'Index') type = type.base;
    return { base: type?.kind === 'Name' ? type : undefined, typeParameters };
  }
}

export function evaluateFuncLit(cx: Context, node: FuncLit): Fact {
  const type = cx.recorder ? checkFunction(cx.inBlock(node), node.type, node.body) : functionType(cx, node.type);
  return cx.fact(node, 'value', type);
}

/** `cx` is the function's own block, which its parameters share with the top of its body. */
function checkFunction(cx: Context, node: FuncType, body: Block | undefined): FunctionType {
  const type = functionType(cx, node);
  declareParameters(cx, node.parameters, type.parameters, node);
  declareParameters(cx, node.results, type.results, node);
  cx.results = type.results;
  if (body) checkStatements(cx, body.statements);
  return type;
}

function declareParameters(cx: Context, groups: readonly FieldGroup[], slots: readonly Slot[], signature: Span): void {
  let index = 0;
  for (const { names } of groups) {
    for (const name of names) cx.declare(localVariable(cx, name, slots[index]?.type ?? UNKNOWN), signature);
    index += Math.max(names.length, 1);
  }
}
