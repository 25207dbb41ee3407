/** Calls: what they give, what they may change, and whether they return. */
import type { Fact } from '../../check/facts';
import type { Type } from '../../types/types';
import { builtinResult } from '../run/builtins';
import { calleeName, calleeOf, mayWriteMemory } from './callees';
import { evaluate } from '../run/expressions';
import { conventionalResult, libraryResults, neverReturns } from './library';
import type { Machine } from '../run/machine';
import { forgetShared } from '../run/memory';
import { finalType } from '../domain/number-types';
import { conversion } from '../run/operations';
import type { RunValue } from '../domain/run-values';
import { runCallee } from './small-functions';
import { takesAddress } from '../run/survey';

/** A call with its operands evaluated. */
export interface EvaluatedCall {
  readonly machine: Machine;
  readonly fact: Fact;
  /** See `calleeName`. */
  readonly name: string | undefined;
  readonly receiver: RunValue | undefined;
  readonly args: readonly RunValue[];
  readonly resultTypes: readonly Type[];
}

/** A value for each result. */
export function call(machine: Machine, fact: Fact): readonly RunValue[] {
  const [callee, operand] = fact.operands;
  if (callee.mode === 'type' && operand && !fact.failed) {
    return [conversion(machine, evaluate(machine, operand), finalType(operand), fact)];
  }
  const invocation = invoke(machine, fact);
  const { receiver, args, resultTypes } = invocation;
  if (callee.mode === 'builtin') return [builtinResult(invocation) ?? machine.anyOf(fact.type)];
  let results = libraryResults(invocation);
  const followed = results ? undefined : runCallee(invocation);
  if (followed) return followed;
  if (mayWriteMemory(fact)) forgetShared(machine, receiver ? [receiver, ...args] : args);
  if (neverReturns(invocation)) machine.halt();
  results ??= [conventionalResult(invocation)];
  return resultTypes.map((type, index) => results[index] ?? machine.anyOf(type));
}

/** Evaluates what is called, and the arguments. */
export function invoke(machine: Machine, fact: Fact): EvaluatedCall {
  const { horizon } = machine;
  const callee = calleeOf(fact);
  const isOrdered = callee.mode !== 'builtin' && callee.mode !== 'type' && mayWriteMemory(fact);
  if (isOrdered) machine.horizon = fact.node.end;
  const [base] = callee.node.kind === 'Selector' ? callee.operands : [];
  const hasReceiver = base !== undefined && !takesAddress(callee, machine.facts.package);
  const called = evaluate(machine, hasReceiver ? base : callee);
  const args = fact.operands.slice(1).map((operand) => evaluate(machine, operand));
  machine.horizon = horizon;
  const resultTypes = fact.type.kind === 'tuple' ? fact.type.types : [fact.type];
  return { machine, fact, name: calleeName(fact), receiver: hasReceiver ? called : undefined, args, resultTypes };
}
