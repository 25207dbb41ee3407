/** What a call calls, as far as the source tells. */
import type { Fact } from '../../check/facts';
import { DeclaredFunc } from '../../check/functions';
import type { NamedType } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';

/** These packages keep no state, so a function of theirs that is given only numbers and strings changes nothing. */
const STATELESS = new Set(['math', 'math/bits', 'strconv', 'strings', 'unicode', 'unicode/utf8', 'cmp', 'errors']);
const READING_METHOD =
  /^(encoding\/binary\.(big|little|native)Endian\.Uint|bytes\.Buffer\.Len$|time\.Duration\.|time\.Time\.Unix)/;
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
  const entity = callee.entity ?? (callee.node.kind === 'Index' ? callee.operands.at(0)?.entity : undefined);
  if (entity?.kind === 'builtin') return entity.name;
  if (entity) return entity.kind === 'function' ? `${entity.origin.package.path}.${entity.name}` : undefined;
  const owner = receiverTypeOf(callee)?.definition;
  return owner?.home && callee.node.kind === 'Selector'
    ? `${owner.home.path}.${owner.name}.${callee.node.member.name}`
    : undefined;
}

/** The function or the method whose body is sure to run. */
export function declaredCallee(call: Fact): DeclaredFunc | undefined {
  const callee = calleeOf(call);
  const { node } = callee;
  const owner = receiverTypeOf(callee);
  const isMethod = owner && node.kind === 'Selector' && underlying(owner).kind !== 'interface';
  const func = isMethod ? owner.definition.method(node.member.name) : callee.entity;
  return func instanceof DeclaredFunc ? func : undefined;
}

export function mayWriteMemory(call: Fact): boolean {
  const callee = calleeOf(call);
  if (callee.mode === 'type') return false;
  if (callee.mode === 'builtin') return WRITING_BUILTINS.has(callee.entity?.name ?? '');
  const { entity } = callee;
  if (entity?.kind !== 'function') return !READING_METHOD.test(calleeName(call) ?? '');
  const isPlain = (operand: Fact, index: number): boolean => index === 0 || basicOf(operand.type) !== undefined;
  // Inside such a package, its functions without a capital may keep state after all.
  return !(
    STATELESS.has(entity.origin.package.path) &&
    callee.node.kind === 'Selector' &&
    call.operands.every(isPlain)
  );
}

function receiverTypeOf({ node, operands: [base] }: Fact): NamedType | undefined {
  if (node.kind !== 'Selector' || !base || base.mode === 'type') return undefined;
  const type = base.type.kind === 'pointer' ? base.type.element : base.type;
  return type.kind === 'named' ? type : undefined;
}
