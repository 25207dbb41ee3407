/** Finds a position for a guard: above the use of its number, where an early return skips no unlock or clean-up. */
import type { Fact } from '../../check/facts';
import { convertedOperand, isLength, mayHaveEffects, partsOf } from '../../check/operands';
import { wordsOf } from '../../library/words';
import { enclosing, nodeAround } from '../../queries/surroundings';
import type { Call, Name, Node, Statement } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { lastName, walk } from '../../syntax/walk';
import { underlying } from '../../types/underlying';
import type { Body } from './body';

/** Matches the names of calls that release a resource or finish an operation. */
const RELEASING = /^(abort|cancel|clean ?up|close|decr|free|release|rollback|unref)\b|^(commit|done|end|finish|stop)$/;
const WRITING = /^(Write|Fprint|Copy)/i;

/** A guard moves up past no more statements than this. */
const MAX_STATEMENTS_PASSED = 30;

/**
 * The statement above which a guard on `reads` is safe: the statement of the use, or an earlier one if a lock is held,
 * a resource is open or output has begun. If output has begun at every safe position, the nearest is taken.
 */
export function guardPosition(body: Body, use: Fact, reads: readonly Fact[]): Statement | undefined {
  const nearest = statementOf(use, body);
  if (!nearest || mayChangeFirst(nearest, use, body)) return undefined;
  const candidates = [nearest, ...earlierPositions(nearest, reads, body)];
  const safe = candidates.filter((at) => !holdsLock(at, body) && !owesCleanUp(at, body));
  return safe.find((at) => writesBefore(at, body).length === 0) ?? safe.at(0);
}

/** The calls that may have written output by the time a statement is reached. */
export function writesBefore(at: Statement, body: Body): Call[] {
  const loops = body.nodes.filter((node) => /^For/.test(node.kind) && node !== at && contains(node, at));
  const end = loops.at(0)?.end ?? at.start;
  return body.calls.filter(
    (call) =>
      call.start < end && WRITING.test(lastName(call) ?? '') && !isBuiltin(call, body) && !body.isOffPathTo(call, at),
  );
}

function isBuiltin({ callee }: Call, { facts }: Body): boolean {
  return facts.factOf(callee)?.mode === 'builtin';
}

/** The statement that always evaluates an expression exactly once. Undefined if the evaluation is conditional. */
function statementOf({ node }: Fact, { facts }: Body): Statement | undefined {
  let inner: Node = node;
  for (let outer = nodeAround(inner, facts); outer; inner = outer, outer = nodeAround(inner, facts)) {
    if ('statements' in outer) return outer.statements.find((each) => each === inner);
    if (!isEvaluatedFirst(inner, outer)) return undefined;
  }
  return undefined;
}

function isEvaluatedFirst(inner: Node, outer: Node): boolean {
  switch (outer.kind) {
    case 'Binary':
      return inner === outer.left || (outer.operator !== '&&' && outer.operator !== '||');
    case 'If':
      return inner === (outer.init ?? outer.condition);
    case 'Switch':
      return inner === (outer.init ?? outer.tag);
    case 'TypeSwitch':
      return inner === (outer.init ?? outer.subject);
    case 'For':
      return inner === outer.init;
    case 'VarDecl':
      return inner === outer.specs[0];
    // A `goto` would jump past the guard.
    case 'Labeled':
      return false;
    default:
      return true;
  }
}

/** Whether a call or a receive comes earlier in the statement, and may change the number before it is used. */
function mayChangeFirst(statement: Statement, use: Fact, { facts }: Body): boolean {
  if (isFixed(use)) return false;
  let isPreceded = false;
  walk(statement, (node) => {
    if (node.start >= use.node.start || node.kind === 'FuncLit') return false;
    const fact = (node.kind === 'Call' || node.kind === 'Unary') && !contains(node, use.node) && facts.factOf(node);
    if (fact && mayHaveEffects(fact)) isPreceded = true;
    return !isPreceded;
  });
  return isPreceded;
}

/** Whether an expression has one value wherever its names are in scope, and cannot panic. */
function isFixed(fact: Fact): boolean {
  return partsOf(fact).every((part) => {
    const { node, entity, mode, operands } = part;
    if (mode !== 'value') return mode !== 'unknown';
    if (node.kind === 'Name') return entity?.kind === 'variable' && entity.origin.local && !entity.mutated;
    if (node.kind === 'Binary') return ['+', '-', '*'].includes(node.operator);
    if (node.kind !== 'Call') return node.kind === 'Paren';
    return isLength(part) ? ['slice', 'basic'].includes(underlying(operands[1].type).kind) : !!convertedOperand(part);
  });
}

/** The statements above `nearest`, last first, before which the guard would reject the same inputs. */
function earlierPositions(nearest: Statement, reads: readonly Fact[], body: Body): Statement[] {
  const list = nodeAround(nearest, body.facts);
  if (!list || !('statements' in list) || !reads.every(isFixed)) return [];
  const parts = reads.flatMap(partsOf);
  const declared = parts.flatMap(({ entity }) =>
    entity && 'origin' in entity && entity.origin?.local ? entity.origin.name : [],
  );
  const isBarrier = (node: Node): boolean => {
    if (node.kind === 'Name') return declared.includes(node);
    // The guard may leave out a bound that this test has checked.
    if (node.kind === 'If') return body.localsIn(node.condition).some((name) => declared.includes(name));
    if (node.kind === 'Return')
      return body.isOwn(node) && !(body.signal && body.failures.some((exit) => exit.statement === node));
    return node.kind === 'Branch' || node.kind === 'Labeled';
  };
  const above = list.statements.slice(0, list.statements.indexOf(nearest)).slice(-MAX_STATEMENTS_PASSED);
  const barrier = body.nodes.findLast((node) => node.start < nearest.start && isBarrier(node));
  return above.filter(({ start }) => start > (barrier?.start ?? -1)).reverse();
}

/** Whether leaving here would keep a mutex locked or a counter raised, or would unlock a mutex twice. */
function holdsLock(at: Statement, body: Body): boolean {
  const balance = new Map<string, number>();
  const seenAfter = new Set<string>();
  for (const node of body.nodes) {
    const step = lockStep(node, body);
    if (!step) continue;
    if (node.start < at.start) {
      if (!body.isOffPathTo(node, at)) balance.set(step.lock, (balance.get(step.lock) ?? 0) + step.change);
    } else if (!seenAfter.has(step.lock)) {
      if (step.change < 0 && (node.kind === 'Call' || balance.has(step.lock))) return true;
      seenAfter.add(step.lock);
    }
  }
  return [...balance].some(([lock, count]) => count !== 0 && lock.endsWith('()'));
}

function lockStep(node: Node, body: Body): { lock: string; change: 1 | -1 } | undefined {
  if (node.kind === 'IncDec' && node.operand.kind === 'Selector') {
    return { lock: body.text(node.operand), change: node.operator === '++' ? 1 : -1 };
  }
  if (node.kind !== 'Call') return undefined;
  const words = wordsOf(lastName(node));
  const change = words.includes('unlock') || words.includes('runlock') ? -1 : words.includes('lock') ? 1 : undefined;
  return change && { lock: `${node.callee.kind === 'Selector' ? body.text(node.callee.base) : ''}()`, change };
}

/** Whether a later step, or another failing branch, cleans up something that exists here and is not yet deferred. */
function owesCleanUp(at: Statement, body: Body): boolean {
  const isDeferred = (node: Node): boolean => {
    const statement = enclosing(node, body.facts, 'GoOrDefer');
    return statement !== undefined && statement.start < at.start && body.text(statement).startsWith('defer');
  };
  const deferred = new Set(body.calls.filter(isDeferred).map((call) => body.text(call)));
  // A call with a message reports the failure, and any other call in a failing branch cleans up.
  const onFailure = body.failures
    .flatMap(({ steps }) => steps.flatMap((step) => (step.kind === 'ExprStatement' ? step.expr : [])))
    .filter(
      (step) => step.kind === 'Call' && !step.args.some((arg) => arg.kind === 'Literal' && arg.form === 'string'),
    );
  const later = body.nodes.filter((node) => node.start >= at.start && isRelease(node));
  const existsAt = (name: Name): boolean => body.facts.lookup(name.name, at.start) === body.facts.definitionOf(name);
  return [...onFailure, ...later].some((step) => !deferred.has(body.text(step)) && body.localsIn(step).every(existsAt));
}

function isRelease(node: Node): boolean {
  // Another goroutine may wait for a send or for a bare receive.
  if (node.kind === 'Send') return true;
  if (node.kind === 'ExprStatement') return node.expr.kind === 'Unary';
  if (node.kind !== 'Call') return false;
  const words = wordsOf(lastName(node)).join(' ');
  return RELEASING.test(words) || (words === 'put' && node.args.length === 1);
}
