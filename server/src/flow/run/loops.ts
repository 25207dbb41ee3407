/** Every form of `for`. A loop is run again until what is known at its head holds after a pass too. */
import type { Fact } from '../../check/facts';
import type { For, ForRange } from '../../syntax/ast';
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import { UNKNOWN } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { cause, withStanding } from '../domain/causes';
import { integerTypeOf } from '../domain/number-types';
import { FROM_BYTE, FROM_LENGTH, joinOrigins, NO_ORIGINS, originOf } from '../domain/origins';
import { between } from '../domain/ranges';
import { EVERY_ELEMENT, isInteger, runInteger, type RunInteger, type RunValue } from '../domain/run-values';
import { assignTo } from './assignments';
import { evaluate } from './expressions';
import type { Breakable } from './frame';
import type { Machine } from './machine';
import { forgetShared, rootAt } from './memory';
import { deadState, type State } from './state';
import { run, runStatements, testNode } from './statements';
import { anyRune, matchedText, measure } from './values';
import { Widening } from './widening';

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
  const value = subject && evaluate(machine, subject);
  const core = subject && coreType(subject.type);
  const count = isInteger(value) ? value : core && measure(machine, core, value);
  // An array that is only counted is not evaluated, so nothing in it has succeeded.
  machine.successes.length = 0;
  if (count) machine.record('lengths', loop, count);
  // A function runs between the rounds, and a channel lets other goroutines' writes be seen.
  const runsOtherCode = !count && core?.kind !== 'map';
  const enter = (): State => {
    if (runsOtherCode) forgetShared(machine);
    const ended = machine.state.fork();
    const index = count && subject && indexBelow(machine, count, subject);
    const element = subject && value && loop.variables.length > 1 ? elementOf(machine, subject, value) : undefined;
    machine.horizon = loop.subject.start;
    // Each operand is located before any is assigned, so with two that are not both names nothing is followed.
    const isPlain = loop.variables.length < 2 || loop.variables.every(({ kind }) => kind === 'Name');
    if (!isPlain) forgetShared(machine);
    for (const node of isPlain ? [] : loop.variables) assignTo(machine, node, undefined);
    loop.variables.forEach((node, position) =>
      assignTo(machine, node, isPlain ? [index, element][position] : undefined),
    );
    machine.settle();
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
  machine.loops++;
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
    machine.loops--;
    machine.state = ended;
    return machine.merge(breakable.broken);
  }
}

/** The second variable of a `range`, where more is known of it than its type. */
function elementOf(machine: Machine, subject: Fact, value: RunValue): RunValue | undefined {
  const core = coreType(subject.type);
  if (core.kind === 'basic') return anyRune(machine, cause('loop', subject));
  if (core.kind !== 'slice' && core.kind !== 'array') return undefined;
  if (originOf(value.origins, 'matched')) return matchedText(machine);
  // An array is copied before the loop, and a slice is read in each round.
  const table = core.kind === 'array' ? value : machine.state.contents.get(rootAt(machine, 'slice', value, UNKNOWN));
  const range = table?.parts?.get(EVERY_ELEMENT)?.range ?? integerTypeOf(core.element, machine.sizes)?.whole;
  const isByte = basicOf(core.element)?.canonical === BASIC.uint8.canonical;
  return range && runInteger(machine.keys.fresh(), range, isByte ? FROM_BYTE : NO_ORIGINS);
}

function indexBelow(machine: Machine, count: RunInteger, subject: Fact): RunInteger | undefined {
  const { max, maxCause } = machine.rangeOf(count);
  if (max <= 0n) return void machine.halt();
  const why = cause('loop', subject, [maxCause]);
  const origins = joinOrigins(count.origins, FROM_LENGTH);
  const index = runInteger(machine.keys.fresh(), between(0n, max - 1n, cause('loop', subject), why), origins);
  machine.relate(index, '<', count, withStanding(why, 'checked'));
  return index;
}
