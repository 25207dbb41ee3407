/** What a call calls, as far as the source tells. */
import type { Fact } from '../../check/facts';
import { DeclaredFunc } from '../../check/functions';
import { isPromisedName, promiseOf, STATELESS_PACKAGES, type LibraryPromise } from '../../library/promises';
import type { Home, NamedType, Type, TypeDefinition } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';

const WRITING_BUILTINS = new Set(['append', 'clear', 'close', 'copy', 'delete']);

/** The called expression, without parentheses. */
export function calleeOf(call: Fact): Fact {
  let [callee] = call.operands;
  while (callee.node.kind === 'Paren') [callee] = callee.operands;
  return callee;
}

/** `strconv.Atoi` or `time.Time.Month`, by the package's path, and `min` for a builtin. */
export function calleeName(call: Fact | undefined): string | undefined {
  if (call?.node.kind !== 'Call') return undefined;
  const callee = calleeOf(call);
  const entity = entityOf(callee);
  if (entity?.kind === 'builtin') return entity.name;
  if (entity) return entity.kind === 'function' ? symbolOf(entity.origin.package, entity.name) : undefined;
  const owner = receiverTypeOf(callee)?.definition;
  return owner?.home && callee.node.kind === 'Selector' ? symbolOf(owner, callee.node.member.name) : undefined;
}

const symbols = new WeakMap<Home | TypeDefinition, Map<string, string>>();

/** One string serves each symbol, so that it is put together and hashed only once. */
function symbolOf(owner: Home | TypeDefinition, name: string): string {
  let known = symbols.get(owner);
  if (!known) symbols.set(owner, (known = new Map()));
  let symbol = known.get(name);
  if (!symbol)
    known.set(name, (symbol = 'path' in owner ? `${owner.path}.${name}` : `${owner.home?.path}.${owner.name}.${name}`));
  return symbol;
}

/** What the library promises of a call. */
export function promiseFor(call: Fact | undefined): LibraryPromise | undefined {
  return call?.node.kind === 'Call' && isPromisedName(spelledName(call)) ? promiseOf(calleeName(call)) : undefined;
}

/** The last name in `f()`, `x.f()` or `f[int]()`. */
export function spelledName(call: Fact): string {
  const callee = calleeOf(call);
  const { node } = callee.node.kind === 'Index' && entityOf(callee) ? callee.operands[0] : callee;
  return node.kind === 'Selector' ? node.member.name : node.kind === 'Name' ? node.name : '';
}

/** The function or the method whose body is sure to run. */
export function declaredCallee(call: Fact): DeclaredFunc | undefined {
  const callee = calleeOf(call);
  const { node } = callee;
  const owner = receiverTypeOf(callee);
  const isMethod = owner && node.kind === 'Selector' && underlying(owner).kind !== 'interface';
  const func = isMethod ? owner.definition.method(node.member.name) : entityOf(callee);
  return func instanceof DeclaredFunc ? func : undefined;
}

export function mayWriteMemory(call: Fact): boolean {
  const callee = calleeOf(call);
  if (callee.mode === 'type') return false;
  if (callee.mode === 'builtin') return WRITING_BUILTINS.has(callee.entity?.name ?? '');
  const { entity } = callee;
  const isPlain = (operand: Fact, index: number): boolean => index === 0 || basicOf(operand.type) !== undefined;
  // Inside such a package, its functions without a capital may keep state after all.
  const isStateless =
    entity?.kind === 'function' &&
    STATELESS_PACKAGES.has(entity.origin.package.path) &&
    callee.node.kind === 'Selector';
  return !(isStateless && call.operands.every(isPlain)) && !promiseFor(call)?.isPure;
}

export function resultTypesOf({ type }: Fact): readonly Type[] {
  return type.kind === 'tuple' ? type.types : [type];
}

/** A `bool` or an `error`, by which a function says whether all is well. */
export function isVerdict(type: Type): boolean {
  return isError(type) || basicOf(type)?.category === 'boolean';
}

export function isError(type: Type): boolean {
  return type.kind === 'named' && type.definition.name === 'error' && type.definition.home === undefined;
}

/** `f[int]` denotes `f`. */
function entityOf({ entity, node, operands }: Fact): Fact['entity'] {
  const generic = node.kind === 'Index' ? operands.at(0)?.entity : undefined;
  return entity ?? (generic?.kind === 'function' ? generic : undefined);
}

function receiverTypeOf({ node, operands: [base] }: Fact): NamedType | undefined {
  if (node.kind !== 'Selector' || !base || base.mode === 'type') return undefined;
  const type = base.type.kind === 'pointer' ? base.type.element : base.type;
  return type.kind === 'named' ? type : undefined;
}
