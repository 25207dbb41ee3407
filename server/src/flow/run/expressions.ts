/** Evaluates expressions, and records what each can be. */
import type { Fact } from '../../check/facts';
import type { Expr, SliceExpr, Unary } from '../../syntax/ast';
import { isComparison } from '../../syntax/operators';
import { coreType } from '../../types/type-sets';
import { call } from '../calls/calls';
import { isSureError } from '../package/given-ranges';
import { BY_TYPE, cause } from '../domain/causes';
import { finalType } from '../domain/number-types';
import { FROM_BYTE } from '../domain/origins';
import { between } from '../domain/ranges';
import { isInteger, runInteger, runValue, type RunValue } from '../domain/run-values';
import { compare, conditionValue } from './conditions';
import { literalValue } from './literals';
import type { Machine } from './machine';
import { forget, forgetShared, locate, noteIndex, read, rootAt } from './memory';
import { binaryOperation, lengthFrom, unaryOperation } from './operations';
import { takesAddress } from './survey';
import { unitAsRead } from './units';
import { constantValue, lengthOf, measure, ofLength, ofType, single, truthValue } from './values';

/** The bytes of a constant string are looked at, up to the size of a table with an entry for each byte. */
const LONGEST_TABLE = 256;

export function evaluate(machine: Machine, fact: Fact): RunValue {
  if (fact.value) return constantValue(machine, fact);
  machine.spend();
  if (machine.state.isDead || (fact.mode !== 'value' && fact.mode !== 'unknown')) return machine.anyOf(fact.type);
  const value = valueOf(machine, fact);
  machine.record('values', fact, value);
  return value;
}

/** Evaluates an expression that is no operand of another. */
export function evaluateNode(machine: Machine, node: Expr): RunValue {
  const fact = machine.frame.survey.factOf(node);
  return fact ? evaluate(machine, fact) : runValue(machine.keys.fresh());
}

function valueOf(machine: Machine, fact: Fact): RunValue {
  const { node, operands } = fact;
  switch (node.kind) {
    case 'Name':
      return readFrom(machine, fact);
    case 'Selector':
      if (!machine.policy.separatesMemory || !takesAddress(fact, machine.home.package)) return readFrom(machine, fact);
      return addressOf(machine, operands[0]);
    case 'Index':
      return coreType(operands[0].type).kind === 'basic' ? byteOf(machine, fact) : readFrom(machine, fact);
    case 'Paren':
      return evaluate(machine, operands[0]);
    case 'Binary':
      return node.operator === '&&' || node.operator === '||' ? conditionValue(machine, fact) : chain(machine, fact);
    case 'Unary':
      return unary(machine, fact, node);
    case 'Call':
      return call(machine, fact).at(0) ?? machine.anyOf(fact.type);
    case 'SliceExpr':
      return slice(machine, fact, node);
    case 'CompositeLit':
      return literalValue(machine, fact, node);
    case 'FuncLit':
      if (machine.records) machine.closures.set(node, { state: machine.state.fork(), frame: machine.frame });
      return machine.anyOf(fact.type);
    default:
      for (const operand of operands) evaluate(machine, operand);
      return machine.anyOf(fact.type);
  }
}

function readFrom(machine: Machine, fact: Fact): RunValue {
  const { entity, type, node } = fact;
  if (entity?.kind === 'variable' && !entity.origin.local && isSureError(machine, entity)) {
    return truthValue(machine, true);
  }
  const isUnresolved = !entity && fact.operands.length === 0;
  const place = isUnresolved ? undefined : locate(machine, fact);
  return unitAsRead(place ? ofType(machine, read(machine, place, node.end), type) : machine.anyOf(type), fact);
}

/** Where memory is separate, a place is forgotten as its address is handed out, and not at every call. */
function addressOf(machine: Machine, operand: Fact): RunValue {
  const pointer = runValue(machine.keys.fresh());
  if (operand.node.kind === 'CompositeLit') {
    machine.state.remember(rootAt(machine, 'pointee', pointer, operand.type), evaluate(machine, operand));
    return pointer;
  }
  const place = locate(machine, operand);
  if (place && machine.policy.separatesMemory) forget(machine, place);
  if (place) machine.addresses.set(pointer.key, place);
  return pointer;
}

/** A string never changes, so one index gives one byte. */
function byteOf(machine: Machine, fact: Fact): RunValue {
  const { operands, type } = fact;
  const [text, index] = operands.map((operand) => evaluate(machine, operand));
  const value = machine.anyOf(type, index && machine.keys.derive('part', text.key, index.key));
  noteIndex(machine, fact, index, lengthOf(machine, text));
  const table = operands[0].value;
  if (table?.kind !== 'string') return { ...value, origins: FROM_BYTE };
  if (table.bytes.length === 0 || table.bytes.length > LONGEST_TABLE) return value;
  const bytes = Array.from(table.bytes, (byte) => byte.charCodeAt(0));
  return runInteger(
    value.key,
    between(BigInt(Math.min(...bytes)), BigInt(Math.max(...bytes)), cause('operation', fact)),
  );
}

/** A chain such as `a + b + c` nests to the left without limit, so it is followed by a loop. */
function chain(machine: Machine, whole: Fact): RunValue {
  const links = [whole];
  let [first] = whole.operands;
  for (; isLink(first); [first] = first.operands) links.push(first);
  let left = evaluate(machine, first);
  for (const fact of links.reverse()) {
    const { node, operands } = fact;
    const right = evaluate(machine, operands[1]);
    if (node.kind !== 'Binary' || node.operator === '&&' || node.operator === '||') continue;
    if (fact.failed) left = machine.anyOf(fact.type);
    else if (isComparison(node.operator)) left = compare(machine, operands, left, node.operator, right, fact);
    else left = binaryOperation(machine, left, node.operator, right, fact, finalType(fact));
    if (fact !== whole) machine.record('values', fact, left);
    machine.spend();
  }
  return left;
}

function isLink({ node, value }: Fact): boolean {
  return !value && node.kind === 'Binary' && node.operator !== '&&' && node.operator !== '||';
}

function unary(machine: Machine, fact: Fact, { operator }: Unary): RunValue {
  const [operand] = fact.operands;
  if (operator === '*') return readFrom(machine, fact);
  if (operator === '&') return addressOf(machine, operand);
  if (operator === '!') return conditionValue(machine, fact);
  const value = evaluate(machine, operand);
  if (operator !== '<-') return unaryOperation(machine, operator, value, fact);
  // What another goroutine has written before it sent can be seen now.
  forgetShared(machine);
  return machine.anyOf(fact.type);
}

function slice(machine: Machine, fact: Fact, node: SliceExpr): RunValue {
  const [base, ...bounds] = fact.operands;
  const core = coreType(base.type);
  const whole = core.kind === 'array' ? addressOf(machine, base) : evaluate(machine, base);
  const values = bounds.map((bound) => evaluate(machine, bound));
  const end = measure(machine, base.type, whole);
  const low = node.low && values[0];
  const high = node.high ? values[node.low ? 1 : 0] : end;
  if (!isInteger(high) || (low && !isInteger(low))) return ofLength(machine, undefined);
  if (end) machine.record('lengths', node, end);
  const first = low ?? high;
  if (first.range.min < 0n) machine.succeeds(fact, first, '>=', 0n);
  if (low) machine.succeeds(fact, low, '<=', high);
  // A slice may be extended up to its capacity.
  if (end && node.high && core.kind !== 'slice') machine.succeeds(fact, high, '<=', end);
  return ofLength(machine, lengthFrom(machine, '-', high, low ?? single(machine, 0n, BY_TYPE), fact));
}
