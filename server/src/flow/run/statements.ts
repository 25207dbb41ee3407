/** Runs statements, and carries each path to where it goes on. */
import type { Block, Branch, Expr, FuncDecl, FuncLit, If, Name, Return, Statement } from '../../syntax/ast';
import { coreType } from '../../types/type-sets';
import { invoke } from '../calls/calls';
import { argumentInPackage } from '../package/given-ranges';
import { floatWidthOf } from '../domain/number-types';
import { assign, assignTo, declare, update, valuesOf } from './assignments';
import { test } from './conditions';
import { evaluateNode } from './expressions';
import { runFor, runRange } from './loops';
import type { Machine } from './machine';
import { forget, forgetShared, noteInput, placeOfVariable, read, rootAt } from './memory';
import { deadState, type State } from './state';
import { runSelect, runSwitch, runTypeSwitch } from './switches';
import { assignedAs, zeroOf } from './values';

export function runFunction(machine: Machine, func: FuncDecl | FuncLit, body: Block): void {
  const { frame } = machine;
  const receiver = func.kind === 'FuncDecl' ? func.receiver?.names.at(0) : undefined;
  if (receiver) enter(machine, func, receiver, -1);
  let position = 0;
  for (const { names } of func.type.parameters) {
    names.forEach((name, index) => enter(machine, func, name, position + index));
    position += Math.max(names.length, 1);
  }
  for (const result of frame.results) if (result) assignTo(machine, result.origin.name, zeroOf(machine, result.type));
  runStatements(machine, body.statements);
}

/** Gives a parameter its value. The receiver has position -1. */
function enter(machine: Machine, func: FuncDecl | FuncLit, name: Name, position: number): void {
  const variable = machine.frame.survey.variableDeclaredBy(name);
  if (!variable) return;
  const value =
    (func.kind === 'FuncDecl' && argumentInPackage(machine, variable, position)) || machine.anyOf(variable.type);
  const { notes } = machine;
  // A function that takes a float invites a fraction. A summary leaves that to each caller.
  assignTo(machine, name, !notes && floatWidthOf(variable.type) ? { ...value, hasFraction: true } : value);
  // A variadic parameter stands for no one argument.
  if (!notes || notes.variadic === position) return;
  noteInput(machine, value, position, []);
  const core = coreType(variable.type);
  if (core.kind === 'pointer') notes.roots.set(rootAt(machine, 'pointee', value, core.element), position);
  else if (core.kind === 'struct') notes.roots.set(placeOfVariable(machine, variable), position);
}

export function runStatements(machine: Machine, statements: readonly Statement[]): void {
  const { survey, jumps } = machine.frame;
  // A `goto` cannot jump into a block, so every way to one of its labels leads through its start.
  const start = survey.loopingLabels.size > 0 ? machine.state.fork() : undefined;
  for (let statement of statements as (Statement | undefined)[]) {
    let label: string | undefined;
    for (; statement?.kind === 'Labeled'; statement = statement.statement) {
      label = statement.label.name;
      machine.merge(jumps.get(label));
      jumps.delete(label);
      if (start && survey.loopingLabels.has(label) && !machine.isExhausted) restart(machine, start, statements);
    }
    if (!machine.state.isDead) run(machine, statement, label);
  }
}

export function run(machine: Machine, statement: Statement | undefined, label?: string): void {
  if (!statement) return;
  machine.spend();
  machine.horizon = statement.end;
  execute(machine, statement, label);
  machine.settle();
}

function execute(machine: Machine, statement: Statement, label: string | undefined): void {
  switch (statement.kind) {
    case 'Assignment':
      return assign(machine, statement);
    case 'OpAssignment':
    case 'IncDec':
      return update(machine, statement);
    case 'VarDecl':
      return statement.specs.forEach((spec) => declare(machine, spec));
    case 'ExprStatement':
      return void evaluateNode(machine, statement.expr);
    case 'Send':
      evaluateNode(machine, statement.channel);
      evaluateNode(machine, statement.value);
      return forgetShared(machine);
    case 'GoOrDefer': {
      const fact = machine.frame.survey.factOf(statement.call);
      const { receiver } = fact?.node.kind === 'Call' ? invoke(machine, fact) : {};
      if (receiver?.isLent && receiver.place) forget(machine, receiver.place);
      return;
    }
    case 'Return':
      return runReturn(machine, statement);
    case 'Branch':
      return runBranch(machine, statement);
    case 'Block':
      return runStatements(machine, statement.statements);
    case 'If':
      return runIf(machine, statement);
    case 'Switch':
      return runSwitch(machine, statement, label);
    case 'TypeSwitch':
      return runTypeSwitch(machine, statement, label);
    case 'Select':
      return runSelect(machine, statement, label);
    case 'For':
      return runFor(machine, statement, label);
    case 'ForRange':
      return runRange(machine, statement, label);
  }
}

/** The states in which a condition is true and false. */
export function testNode(machine: Machine, condition: Expr): [State, State] {
  const fact = machine.frame.survey.factOf(condition);
  machine.horizon = condition.end;
  return fact ? test(machine, fact) : [machine.state.fork(), machine.state.fork()];
}

/** At a label that is jumped to from below, only what the block never changes is known. */
function restart(machine: Machine, start: State, statements: readonly Statement[]): void {
  const block = { start: statements[0].start, end: statements[statements.length - 1].end };
  machine.state = start.fork();
  machine.state.forget(
    ({ isPrivate, root: { variable } }) => !isPrivate || !variable || machine.frame.survey.isWrittenIn(variable, block),
  );
  machine.effects++;
}

function runIf(machine: Machine, first: If): void {
  let done = deadState();
  let branch: If | Block | undefined = first;
  for (; branch?.kind === 'If' && !machine.state.isDead; branch = branch.otherwise) {
    run(machine, branch.init);
    const [whenTrue, whenFalse] = testNode(machine, branch.condition);
    machine.state = whenTrue;
    runStatements(machine, branch.body.statements);
    done = done.join(machine.state, machine.keys);
    machine.state = whenFalse;
  }
  if (branch?.kind === 'Block') runStatements(machine, branch.statements);
  machine.merge(done);
}

function runReturn(machine: Machine, statement: Return): void {
  const { frame } = machine;
  const given = valuesOf(machine, statement.values, frame.results.length);
  machine.settle();
  const values = machine.notes?.resultTypes.map((type, index) => {
    const [result, named] = [given[index], frame.results[index]];
    if (result) return assignedAs(machine, result.value, result.type, type);
    const isBare = named && statement.values.length === 0;
    return isBare ? read(machine, placeOfVariable(machine, named), statement.end) : machine.anyOf(type);
  });
  const state = machine.halt();
  if (values && !state.isDead) machine.notes?.returns.push({ known: state.known, values });
}

function runBranch(machine: Machine, { keyword, label }: Branch): void {
  // The `switch` carries the path into the next clause.
  if (keyword === 'fallthrough') return;
  const { frame, keys } = machine;
  // The jump may leave a loop over a function, which runs on.
  if (label) forgetShared(machine);
  const state = machine.halt();
  const joined = (waiting: State | undefined): State => waiting?.join(state, keys) ?? state;
  if (keyword === 'goto') return void (label && frame.jumps.set(label, joined(frame.jumps.get(label))));
  const left = frame.breakables.findLast((each) => (label ? each.label === label : each.isLoop || keyword === 'break'));
  if (left && keyword === 'break') left.broken = joined(left.broken);
  else if (left) left.continued = joined(left.continued);
}
