/** Statements that give variables a value. */
import type { Fact } from '../../check/facts';
import type { Assignment, Expr, VarSpec } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import { coreType } from '../../types/type-sets';
import { UNKNOWN, type Type } from '../../types/types';
import { call } from '../calls/calls';
import { cause } from '../domain/causes';
import { finalType } from '../domain/number-types';
import type { RunValue, Update } from '../domain/run-values';
import { evaluate, evaluateNode } from './expressions';
import type { Machine } from './machine';
import { forget, forgetShared, locate, placeOfVariable, read, sizeOfMap, write } from './memory';
import { binaryOperation } from './operations';
import type { Place } from './places';
import { rootVariable } from './survey';
import { unitAsRead } from './units';
import { assignedAs, single, zeroOf } from './values';

export interface TypedValue {
  readonly value: RunValue;
  readonly type: Type;
}

/** The left side of an assignment, with its operands evaluated. */
interface Left {
  readonly node: Expr;
  readonly type: Type;
  readonly place: Place | undefined;
  /** Where the place is not followed, this forgets all that it may be part of. */
  readonly forgetAround?: () => void;
}

export function assign(machine: Machine, { left, right }: Assignment): void {
  const lefts = left.map((node) => leftSide(machine, node));
  const values = valuesOf(machine, right, left.length);
  lefts.forEach((each, index) => store(machine, each, values[index]));
}

export function declare(machine: Machine, { names, values: exprs }: VarSpec): void {
  const values = valuesOf(machine, exprs, names.length);
  names.forEach((name, index) => {
    const left = leftSide(machine, name);
    store(machine, left, exprs.length > 0 ? values[index] : { value: zeroOf(machine, left.type), type: left.type });
  });
  machine.settle();
}

export function update(machine: Machine, statement: Update): void {
  const node = statement.kind === 'IncDec' ? statement.operand : statement.left;
  const fact = machine.frame.survey.factOf(node);
  const left = leftSide(machine, node);
  const { place, type } = left;
  const held = place ? read(machine, place, node.end) : machine.anyOf(type);
  const before = fact ? unitAsRead(held, fact) : held;
  if (fact) machine.record('values', fact, before);
  let value = machine.anyOf(type);
  if (statement.kind === 'OpAssignment') {
    const right = evaluateNode(machine, statement.right);
    if (fact) value = binaryOperation(machine, before, statement.operator, right, fact, type, statement);
  } else if (fact) {
    const one = single(machine, 1n, cause('constant'));
    value = binaryOperation(machine, before, statement.operator === '++' ? '+' : '-', one, fact, type, statement);
  }
  machine.record('values', statement, value);
  store(machine, left, { value, type });
}

/** Gives a value, or any value at all, to a name that is declared or to an operand. */
export function assignTo(machine: Machine, node: Expr, value: RunValue | undefined): void {
  const left = leftSide(machine, node);
  store(machine, left, value && { value, type: left.type });
}

/** The values of some expressions, or of the one call that gives several. Those that are not known are left out. */
export function valuesOf(machine: Machine, exprs: readonly Expr[], count: number): (TypedValue | undefined)[] {
  const facts = exprs.map((expr) => machine.frame.survey.factOf(expr));
  let [first] = facts;
  while (first?.node.kind === 'Paren') [first] = first.operands;
  if (facts.length === 1 && first?.node.kind === 'Call' && first.type.kind === 'tuple') {
    const { types } = first.type;
    return call(machine, first).map((value, index) => ({ value, type: types[index] ?? UNKNOWN }));
  }
  const values = facts.map((fact) => fact && { value: evaluate(machine, fact), type: finalType(fact) });
  // The first value of `v, ok := m[k]` is zero where there is none, which its type's range covers.
  return values.length === count ? values : [];
}

function leftSide(machine: Machine, node: Expr): Left {
  const { survey } = machine.frame;
  const declared = survey.variableDeclaredBy(node);
  if (declared) return { node, type: declared.type, place: placeOfVariable(machine, declared) };
  const fact = survey.factOf(node);
  if (!fact) return { node, type: UNKNOWN, place: undefined };
  const { type } = fact;
  const entry = mapEntry(fact);
  if (entry) {
    const [map] = entry.operands.map((operand) => evaluate(machine, operand));
    return { node, type, place: undefined, forgetAround: () => forget(machine, sizeOfMap(machine, map)) };
  }
  const forgetAround = (): void => {
    const root = rootVariable(fact);
    if (root) forget(machine, placeOfVariable(machine, root));
    forgetShared(machine);
  };
  const isUnresolved = unparen(node).kind === 'Name' && !rootVariable(fact);
  return { node, type, place: isUnresolved ? undefined : locate(machine, fact), forgetAround };
}

function mapEntry(fact: Fact): Fact | undefined {
  if (fact.node.kind === 'Paren') return mapEntry(fact.operands[0]);
  return fact.node.kind === 'Index' && coreType(fact.operands[0].type).kind === 'map' ? fact : undefined;
}

function store(machine: Machine, { node, type, place, forgetAround }: Left, given: TypedValue | undefined): void {
  const value = given ? assignedAs(machine, given.value, given.type, type) : machine.anyOf(type);
  machine.record('stored', node, value);
  if (place) write(machine, place, value);
  else forgetAround?.();
}
