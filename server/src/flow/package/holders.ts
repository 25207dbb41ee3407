/** A holder keeps a value under a name: a constant, a variable, a field, a parameter or the result of a function. */
import type { Constant, Func, Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { Package } from '../../check/package';
import { calleeName, calleeOf, declaredCallee, spelledName } from '../calls/callees';
import { definitionOf } from '../../check/definitions';
import { withoutParens } from '../../check/operands';
import type { Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { findMember } from '../../types/selection';
import type { Field, Home, StructType, Type } from '../../types/types';
import { underlying } from '../../types/underlying';

/** How many holders one question may look into. */
export const MAX_HOLDERS = 12;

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
  /** The exact symbol of a field, or of a parameter's function, by which the library's table is asked. */
  readonly symbol?: string;
  /** That of a parameter. */
  readonly position?: number;
}

/** What an expression reads: `timeout`, `config.timeout`, `*timeout` or `timeout()`. */
export function holderOf(fact: Fact, from: Home): Holder | undefined {
  const { node, entity, operands } = fact;
  if (entity) return entity.kind === 'constant' || entity.kind === 'variable' ? holderOfEntity(entity) : undefined;
  if (node.kind === 'Call') {
    const func = declaredCallee(fact);
    return func && resultOf(func);
  }
  if (operands[0]?.mode !== 'value') return undefined;
  const isThrough = node.kind === 'Paren' || node.kind === 'Index' || (node.kind === 'Unary' && node.operator === '*');
  if (isThrough) return holderOf(operands[0], from);
  const member = node.kind === 'Selector' ? findMember(operands[0].type, node.member.name, from) : undefined;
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
  const symbol = `${home.path}.${owner ?? `${fields[0].name} ${fields.length}`}.${name}`;
  return { kind: 'field', name, id: symbol, symbol, type, package: home instanceof Package ? home : undefined, owner };
}

/** The first result. */
export function resultOf({ name, declaration, origin, type }: Func): Holder | undefined {
  const first = type.kind === 'function' ? type.results.at(0) : undefined;
  return first && { kind: 'result', name, id: declaration, type: first.type, package: origin.package };
}

/** The parameter that takes a call's argument at an index. */
export function parameterOf(call: Fact, index: number, facts: FileFacts): Holder | undefined {
  const callee = calleeOf(call);
  const signature = callee.mode === 'value' ? underlying(callee.type) : undefined;
  if (signature?.kind !== 'function' || signature.parameters.length === 0) return undefined;
  const position = Math.min(index, signature.parameters.length - 1);
  const slot = signature.parameters[position];
  const func = declaredCallee(call);
  const closure = withoutParens(definitionOf(callee) ?? callee).node;
  const written = func?.declaration.type ?? (closure.kind === 'FuncLit' ? closure.type : undefined);
  const span = written?.parameters.flatMap(({ names }) => names).at(position);
  return {
    kind: 'parameter',
    name: slot.name,
    id: span ?? slot,
    type: slot.type,
    package: func?.origin.package ?? (span && facts.package),
    local: span && { file: func?.origin.file ?? facts.file, span },
    owner: spelledName(call),
    symbol: calleeName(call),
    position,
  };
}

/** Whether it is declared in Go's library, whose sources may not be there to read. */
export function isInLibrary({ package: pkg }: Holder, home: Package): boolean {
  return pkg !== undefined && pkg !== home && pkg.source.isStandard;
}
