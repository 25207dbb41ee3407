/** Every form of `for`. A loop is run again until what is known at its head holds after a pass too. */
import type { Fact } from '../../check/facts';
import type { For, ForRange } from '../../syntax/ast';
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import { assignTo } from './assignments';
import { cause } from '../domain/causes';
import { assumeOrder } from '../domain/comparisons';
import { evaluate } from './expressions';
import type { Breakable } from './frame';
import type { Machine } from './machine';
import { forgetShared } from './memory';
import { between } from '../domain/ranges';
import { isInteger, runInteger, type RunInteger, type RunValue } from '../domain/run-values';
import { deadState, type State } from './state';
import { run, runStatements, testNode } from './statements';
import { lengthOf, single } from './values';
import { Widening } from './widening';

const LAST_RUNE = 0x10ffffn;

export function runFor(machine: Machine, loop: For, label: string | undefined): void {
  const { init, condition, post } = loop;
  run(machine, init);
  const enter = (): State => {
    if (!condition) return deadState();
    machine.frame.loopCondition = condition;
    const [whenTrue, whenFalse] = testNode(machine, condition);
    machine.state = whenTrue;
    return whenFalse;
  };
  iterate(machine, loop, label, enter, () => run(machine, post));
}

export function runRange(machine: Machine, loop: ForRange, label: string | undefined): void {
  const subject = machine.frame.survey.factOf(loop.subject);
  machine.horizon = loop.subject.end;
  const count = subject && countOf(machine, subject, evaluate(machine, subject));
  const core = subject && coreType(subject.type);
  const isText = core?.kind === 'basic' && core.category === 'string';
  // A function runs between the rounds, and a channel lets other goroutines' writes be seen.
  const runsOtherCode = !count && core?.kind !== 'map';
  const enter = (): State => {
    if (runsOtherCode) forgetShared(machine);
    const ended = machine.state.fork();
    const index = count && subject && indexBelow(machine, count, subject);
    const rune = isText ? runInteger(machine.keys.fresh(), between(0n, LAST_RUNE, cause('loop', subject))) : undefined;
    machine.horizon = loop.subject.start;
    // Each operand is located before any is assigned, so with two that are not both names nothing is followed.
    const isPlain = loop.variables.length < 2 || loop.variables.every(({ kind }) => kind === 'Name');
    if (!isPlain) forgetShared(machine);
    for (const node of isPlain ? [] : loop.variables) assignTo(machine, node, undefined);
    loop.variables.forEach((node, position) => assignTo(machine, node, isPlain ? [index, rune][position] : undefined));
    return ended;
  };
  iterate(machine, loop, label, enter, () => undefined);
  if (runsOtherCode) forgetShared(machine);
}

/** `enter` starts a round, and returns the state in which the loop ends instead. */
function iterate(
  machine: Machine,
  loop: For | ForRange,
  label: string | undefined,
  enter: () => State,
  step: () => void,
): void {
  const { breakables } = machine.frame;
  const widening = new Widening(machine, loop);
  for (;;) {
    const breakable: Breakable = { label, isLoop: true, broken: undefined, continued: undefined };
    machine.state = widening.head.fork();
    const ended = enter();
    breakables.push(breakable);
    runStatements(machine, loop.body.statements);
    breakables.pop();
    machine.merge(breakable.continued);
    if (!machine.state.isDead) step();
    if (machine.isExhausted) return void machine.halt();
    if (widening.admit(machine.halt())) continue;
    machine.state = ended;
    return machine.merge(breakable.broken);
  }
}

/** How many rounds a `range` has, or an upper limit for its index. */
function countOf(machine: Machine, subject: Fact, value: RunValue): RunInteger | undefined {
  if (isInteger(value)) return value;
  const core = coreType(subject.type);
  const array = core.kind === 'pointer' ? coreType(core.element) : core;
  if (array.kind === 'array' && array.length !== undefined) return single(machine, array.length, cause('length'));
  const hasLength = core.kind === 'slice' || (core.kind === 'basic' && core.category === BASIC.string.category);
  return hasLength ? lengthOf(machine, value) : undefined;
}

function indexBelow(machine: Machine, count: RunInteger, subject: Fact): RunInteger | undefined {
  const { max, maxCause } = machine.rangeOf(count);
  if (max <= 0n) return void machine.halt();
  const { keys, state } = machine;
  const why = cause('loop', subject, [maxCause]);
  const index = runInteger(keys.fresh(), between(0n, max - 1n, cause('loop', subject), why));
  state.known = assumeOrder(state.known, keys, index, '<', count, () => why) ?? state.known;
  return index;
}
