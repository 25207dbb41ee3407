/** Comparisons and the logical operators: what is known where a condition holds, and where it does not. */
import type { Fact } from '../../check/facts';
import type { ComparisonOperator } from '../../syntax/ast';
import { OPPOSITE } from '../../syntax/operators';
import { contains } from '../../syntax/spans';
import { UNTYPED } from '../../types/basic';
import { underlying } from '../../types/underlying';
import { assumeOfIntegers, type Explain } from '../domain/comparisons';
import { assumeOfFloats } from '../domain/float-comparisons';
import type { Knowledge } from '../domain/knowledge';
import { finalType, floatWidthOf } from '../domain/number-types';
import { isInteger, runValue, type RunValue } from '../domain/run-values';
import { evaluate } from './expressions';
import type { Machine } from './machine';
import { deadState, type State } from './state';

/** Evaluates a condition, and gives the states in which it is true and false. The machine's own is used up. */
export function test(machine: Machine, fact: Fact): [State, State] {
  const { node, operands } = fact;
  const operator = fact.value ? undefined : node.kind === 'Binary' || node.kind === 'Unary' ? node.operator : node.kind;
  if (operator === 'Paren') return test(machine, operands[0]);
  if (operator !== '&&' && operator !== '||' && operator !== '!') {
    const earlier = machine.successes.length;
    const value = evaluate(machine, fact);
    machine.settle(earlier);
    return machine.split(value);
  }
  const outcomes = machine.state.isDead ? undefined : machine.records?.outcomes;
  const [first, second] = operator === '!' ? test(machine, operands[0]) : testChain(machine, fact, operator);
  const [whenTrue, whenFalse] = operator === '!' ? [second, first] : [first, second];
  if (whenTrue.isDead !== whenFalse.isDead) outcomes?.set(fact, whenFalse.isDead);
  else outcomes?.delete(fact);
  return [whenTrue, whenFalse];
}

/** A condition whose outcome is kept for later. */
export function conditionValue(machine: Machine, fact: Fact): RunValue {
  const [first, second] = test(machine, fact);
  const [whenTrue, whenFalse] = [first, second].map(({ isDead, known }) => (isDead ? undefined : known));
  machine.state = first;
  machine.merge(second);
  return runValue(machine.keys.fresh(), { truth: { whenTrue, whenFalse } });
}

/** `check` is what a bound that follows from the comparison is ascribed to. */
export function compare(
  machine: Machine,
  [leftFact, rightFact]: readonly Fact[],
  left: RunValue,
  operator: ComparisonOperator,
  right: RunValue,
  check: Fact,
): RunValue {
  const { keys, state } = machine;
  let assume: (outcome: boolean) => Knowledge | undefined;
  if (isInteger(left) && isInteger(right)) {
    const kind = machine.frame.loopCondition && contains(machine.frame.loopCondition, check.node) ? 'loop' : 'guard';
    const explain: Explain = (side, limit) => ({
      kind,
      standing: limit.standing === 'reached' ? 'reached' : 'checked',
      fact: check,
      from: [limit],
      limit: side === 'left' ? rightFact : leftFact,
    });
    assume = (outcome) => assumeOfIntegers(state.known, left, outcome ? operator : OPPOSITE[operator], right, explain);
  } else if (floatWidthOf(finalType(leftFact)) && floatWidthOf(finalType(rightFact))) {
    assume = (outcome) => assumeOfFloats(state.known, left, operator, right, outcome);
  } else {
    const [tested, { truth }] = rightFact.type === UNTYPED.nil ? [leftFact, left] : [rightFact, right];
    const isNilTest = leftFact.type === UNTYPED.nil || rightFact.type === UNTYPED.nil;
    if (!truth || !isNilTest || underlying(tested.type).kind !== 'interface') return runValue(keys.fresh());
    assume = (outcome) => (outcome === (operator === '!=') ? truth.whenTrue : truth.whenFalse);
  }
  return runValue(keys.fresh(), { truth: { whenTrue: assume(true), whenFalse: assume(false) } });
}

/** `a && b && c` nests to the left without limit, so it is followed by a loop. */
function testChain(machine: Machine, whole: Fact, operator: '&&' | '||'): [State, State] {
  const parts: Fact[] = [];
  let first = whole;
  for (; !first.value && first.node.kind === 'Binary' && first.node.operator === operator; [first] = first.operands) {
    parts.push(first.operands[1]);
  }
  const { horizon } = machine;
  let decided = deadState();
  for (const part of [first, ...parts.reverse()]) {
    machine.horizon = part.node.end;
    const [whenTrue, whenFalse] = test(machine, part);
    decided = decided.join(operator === '&&' ? whenFalse : whenTrue, machine.keys);
    machine.state = operator === '&&' ? whenTrue : whenFalse;
  }
  machine.horizon = horizon;
  return operator === '&&' ? [machine.state, decided] : [decided, machine.state];
}
