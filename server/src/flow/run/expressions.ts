/** Evaluates expressions, and records what each can be. */
import type { Fact } from '../../check/facts';
import type { CompositeLit, Expr, SliceExpr, Unary } from '../../syntax/ast';
import { isComparison } from '../../syntax/operators';
import { coreType } from '../../types/type-sets';
import { operate } from '../domain/arithmetic';
import { call } from '../calls/calls';
import { cause } from '../domain/causes';
import { compare, conditionValue } from './conditions';
import type { Machine } from './machine';
import { forget, forgetShared, locate, read } from './memory';
import { finalType } from '../domain/number-types';
import { binaryOperation, difference, unaryOperation } from './operations';
import { between, meet } from '../domain/ranges';
import { isInteger, runInteger, runValue, type RunInteger, type RunValue } from '../domain/run-values';
import { takesAddress } from './survey';
import { anyLength, constantValue, lengthOf, ofLength, ofType, single, truthValue } from './values';

/** The bytes of a constant string are looked at, up to the size of a table with an entry for each byte. */
const LONGEST_TABLE = 256;

export function evaluate(machine: Machine, fact: Fact): RunValue {
  if (fact.value) return constantValue(machine, fact);
  machine.spend();
  if (machine.state.isDead || (fact.mode !== 'value' && fact.mode !== 'unknown')) return machine.anyOf(fact.type);
  const value = valueOf(machine, fact);
  machine.record(fact, value);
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
      if (!machine.isTrusting || !takesAddress(fact, machine.facts.package)) return readFrom(machine, fact);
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
      return composite(machine, fact, node);
    case 'FuncLit':
      if (machine.isRecording) machine.closures.set(node, { state: machine.state.fork(), frame: machine.frame });
      return machine.anyOf(fact.type);
    default:
      for (const operand of operands) evaluate(machine, operand);
      return machine.anyOf(fact.type);
  }
}

function readFrom(machine: Machine, fact: Fact): RunValue {
  const { entity, type, node } = fact;
  if (machine.isTrusting && entity?.kind === 'variable' && !entity.origin.local && /^(err|eof)/i.test(entity.name)) {
    if (coreType(type).kind === 'interface') return truthValue(machine, true);
  }
  const isUnresolved = !entity && fact.operands.length === 0;
  const place = isUnresolved ? undefined : locate(machine, fact);
  return place ? ofType(machine, read(machine, place, node.end), type) : machine.anyOf(type);
}

/** A trusting run forgets a place as its address is handed out, and not at every call. */
function addressOf(machine: Machine, operand: Fact): RunValue {
  const place = locate(machine, operand);
  if (place && machine.isTrusting) forget(machine, place);
  return runValue(machine.keys.fresh());
}

/** A string never changes, so one index gives one byte. */
function byteOf(machine: Machine, fact: Fact): RunValue {
  const { operands, type } = fact;
  const [text, index] = operands.map((operand) => evaluate(machine, operand));
  const value = machine.anyOf(type, index && machine.keys.derive('part', text.key, index.key));
  const table = operands[0].value;
  if (table?.kind !== 'string' || table.bytes.length === 0 || table.bytes.length > LONGEST_TABLE) return value;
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
    if (fact !== whole) machine.record(fact, left);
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
  const array = core.kind === 'pointer' ? coreType(core.element) : core;
  let end: RunInteger | undefined = lengthOf(machine, whole);
  if (array.kind === 'array')
    end = array.length === undefined ? undefined : single(machine, array.length, cause('length'));
  else if (core.kind !== 'slice' && core.kind !== 'basic') end = undefined;
  const low = node.low && values[0];
  const high = node.high ? values[node.low ? 1 : 0] : end;
  if (!isInteger(high) || (low && !isInteger(low))) return ofLength(machine, undefined);
  const exact = low && operate('-', machine.rangeOf(high), machine.rangeOf(low), fact);
  const range = meet(anyLength(machine), low && exact ? difference(machine, high, low, exact) : machine.rangeOf(high));
  return ofLength(machine, range && runInteger(low ? machine.keys.fresh() : high.key, range));
}

function composite(machine: Machine, { type }: Fact, { elements }: CompositeLit): RunValue {
  let isKeyed = false;
  for (const element of elements) {
    if (element.kind === 'KeyedElement') isKeyed = true;
    for (const part of element.kind === 'KeyedElement' ? [element.key, element.value] : [element]) {
      const fact = machine.frame.survey.factOf(part);
      if (fact && !fact.value) evaluate(machine, fact);
    }
  }
  const isCounted = !isKeyed && coreType(type).kind === 'slice';
  return ofLength(machine, isCounted ? single(machine, BigInt(elements.length), cause('length')) : undefined);
}
