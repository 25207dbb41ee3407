/** A holder keeps a value under a name: a constant, a variable, a field, a parameter or the result of a function. */
import type { Constant, Func, Variable } from '../check/entities';
import type { Fact } from '../check/facts';
import { DeclaredFunc } from '../check/functions';
import { Package } from '../check/package';
import type { FuncType, Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { findMember } from '../types/selection';
import type { Field, Home, StructType, Type } from '../types/types';
import { underlying } from '../types/underlying';
import { definitionOf } from './definitions';
import { withoutParens } from './operands';
import { lastName } from './words';

export interface Holder {
  readonly kind: 'constant' | 'variable' | 'field' | 'parameter' | 'result';
  /** For a result, the function's name. */
  readonly name: string;
  /** The same wherever the holder is met. */
  readonly id: object | string;
  readonly type: Type;
  /** Undefined where its declaration is not known, as for a parameter of an interface's method. */
  readonly package: Package | undefined;
  /** A place in the one declaration that can read it, if it is local. */
  readonly local?: { readonly file: SourceFile; readonly span: Span };
  /** The struct type of a field, or the function of a parameter. Code can fill the holder by that name alone. */
  readonly owner?: string;
}

/** What an expression reads: `timeout`, `config.timeout` or `timeout()`. */
export function holderOf(fact: Fact, from: Home): Holder | undefined {
  const { node, entity, operands } = fact;
  if (entity) return entity.kind === 'constant' || entity.kind === 'variable' ? holderOfEntity(entity) : undefined;
  if (node.kind === 'Call') {
    const func = functionOf(operands[0]);
    return func && resultOf(func);
  }
  if (node.kind !== 'Selector' || operands[0]?.mode !== 'value') return undefined;
  const member = findMember(operands[0].type, node.member.name, from);
  if (member?.kind !== 'field') return undefined;
  const { struct, index, outer } = member.step;
  return holderOfField(struct.fields[index], struct, outer?.struct.fields[outer.index].type ?? operands[0].type);
}

export function holderOfEntity({ kind, name, origin, type }: Constant | Variable): Holder | undefined {
  if (!origin) return undefined;
  const local = origin.local ? { file: origin.file, span: origin.name } : undefined;
  return { kind, name, id: origin.name, type, package: origin.package, local };
}

export function holderOfField({ name, type }: Field, { home, fields }: StructType, ownerType: Type): Holder {
  const base = ownerType.kind === 'pointer' ? ownerType.element : ownerType;
  const owner = base.kind === 'named' ? base.definition.name : undefined;
  // Each instance of a generic type, and each reading of a type without a name, has field objects of its own.
  const id = `${home.path} ${owner ?? `${fields[0].name} ${fields.length}`} ${name}`;
  return { kind: 'field', name, id, type, package: home instanceof Package ? home : undefined, owner };
}

export function resultOf({ name, declaration, origin, type }: Func): Holder {
  const types = type.kind === 'function' ? type.results.map((result) => result.type) : [];
  return {
    kind: 'result',
    name,
    id: declaration,
    type: types.length === 1 ? types[0] : { kind: 'tuple', types },
    package: origin.package,
  };
}

/** The parameter that takes the argument at an index. */
export function parameterOf(callee: Fact, index: number, file: SourceFile, from: Package): Holder | undefined {
  const signature = callee.mode === 'value' ? underlying(callee.type) : undefined;
  if (signature?.kind !== 'function' || signature.parameters.length === 0) return undefined;
  const position = Math.min(index, signature.parameters.length - 1);
  const slot = signature.parameters[position];
  const func = functionOf(callee);
  const closure = withoutParens(definitionOf(callee) ?? callee).node;
  const written: FuncType | undefined =
    func?.declaration.type ?? (closure.kind === 'FuncLit' ? closure.type : undefined);
  const span = written?.parameters.flatMap(({ names }) => names).at(position);
  return {
    kind: 'parameter',
    name: slot.name,
    id: span ?? slot,
    type: slot.type,
    package: func?.origin.package ?? (span && from),
    local: span && { file: func?.origin.file ?? file, span },
    owner: lastName(callee.node),
  };
}

/** The declared function or method that an expression names. */
export function functionOf(callee: Fact | undefined): Func | undefined {
  if (!callee) return undefined;
  const { node, entity, operands } = withoutParens(callee);
  if (entity) return entity.kind === 'function' ? entity : undefined;
  if (node.kind === 'Index') return operands[0]?.entity?.kind === 'function' ? operands[0].entity : undefined;
  if (node.kind !== 'Selector' || operands[0]?.mode !== 'value') return undefined;
  const receiver = operands[0].type.kind === 'pointer' ? operands[0].type.element : operands[0].type;
  const method = receiver.kind === 'named' ? receiver.definition.method(node.member.name) : undefined;
  return method instanceof DeclaredFunc ? method : undefined;
}

/** Such as `time.Sleep`, and `time.Add` for a method. Empty for what names no declared function. */
export function qualifiedName(callee: Fact | undefined): string {
  const func = functionOf(callee);
  return func ? `${func.origin.package.path}.${func.name}` : '';
}
