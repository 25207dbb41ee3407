/** Calls: what they give, what they may change, and whether they return. */
import type { Fact } from '../../check/facts';
import { EXTENT_WORD, FUNCTION_NAMES, HASH_WORD, wordsOf } from '../../library/words';
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import type { Type } from '../../types/types';
import { cause, withStanding } from '../domain/causes';
import { finalType, integerTypeOf } from '../domain/number-types';
import { FROM_HASH, FROM_LENGTH, joinOrigins } from '../domain/origins';
import { between, withCauses } from '../domain/ranges';
import { isInteger, runInteger, type Key, type RunValue } from '../domain/run-values';
import { builtinResult } from '../run/builtins';
import { evaluate } from '../run/expressions';
import type { Machine } from '../run/machine';
import { forget, forgetShared, locate, read, rootAt } from '../run/memory';
import { conversion } from '../run/operations';
import type { Place } from '../run/places';
import { takesAddress } from '../run/survey';
import { unitAsConverted, unitAsReturned } from '../run/units';
import { anyLength, truthValue } from '../run/values';
import { applySummary } from './apply-summary';
import { calleeName, calleeOf, isError, isVerdict, mayWriteMemory, resultTypesOf, spelledName } from './callees';
import { libraryResults } from './library-calls';
import { summaryFor } from './summaries';

/** A call with its operands evaluated. */
export interface EvaluatedCall {
  readonly machine: Machine;
  readonly fact: Fact;
  /** See `calleeName`. */
  readonly name: string | undefined;
  readonly receiver: Receiver | undefined;
  readonly args: readonly RunValue[];
  readonly resultTypes: readonly Type[];
}

/** The `x` of `x.f()`. */
export interface Receiver {
  readonly value: RunValue;
  readonly isPointer: boolean;
  /** What it points to, or else where it is kept. */
  readonly place: Place | undefined;
  /** The method gets its address. */
  readonly isLent: boolean;
  /** No argument can have changed it since it was evaluated. */
  readonly isFresh: boolean;
}

/** A value for each result. */
export function call(machine: Machine, fact: Fact): readonly RunValue[] {
  const [callee, operand] = fact.operands;
  if (callee.mode === 'type' && operand && !fact.failed) {
    const value = evaluate(machine, operand);
    return [unitAsConverted(conversion(machine, value, finalType(operand), fact), value, fact)];
  }
  const evaluated = invoke(machine, fact);
  if (callee.mode === 'builtin') return [builtinResult(evaluated) ?? machine.anyOf(fact.type)];
  let results = libraryResults(evaluated);
  const summary = results || machine.state.isDead ? undefined : summaryFor(evaluated);
  if (summary) results = applySummary(evaluated, summary);
  if (!results) {
    forgetHanded(evaluated);
    if (machine.policy.followsConventions) results = conventionalResults(evaluated);
  }
  return evaluated.resultTypes.map((type, index) => {
    const result = results?.[index] ?? machine.anyOf(type);
    return index === 0 ? unitAsReturned(asHashByName(result, evaluated), evaluated) : result;
  });
}

const LEAST_HASH_RANGE = (1n << 31n) - 1n;

/** A wide result of `hashKey` or `Sum64` is a hash, and that of `HashSize` is not. */
function asHashByName(result: RunValue, { machine, fact }: EvaluatedCall): RunValue {
  if (!machine.policy.followsConventions || !isInteger(result) || result.range.max < LEAST_HASH_RANGE) return result;
  const name = spelledName(fact);
  const has = (list: RegExp): boolean => wordsOf(name).some((word) => list.test(word));
  const isHash = FUNCTION_NAMES.sumsHash.test(name) || (has(HASH_WORD) && !has(EXTENT_WORD));
  return isHash ? { ...result, origins: joinOrigins(result.origins, FROM_HASH) } : result;
}

/** Evaluates what is called, and the arguments. */
export function invoke(machine: Machine, fact: Fact): EvaluatedCall {
  const { horizon } = machine;
  const callee = calleeOf(fact);
  const isOrdered = callee.mode !== 'builtin' && callee.mode !== 'type' && mayWriteMemory(fact);
  if (isOrdered) machine.horizon = fact.node.end;
  const [base] = callee.node.kind === 'Selector' ? callee.operands : [];
  const isLent = base !== undefined && takesAddress(callee, machine.home.package);
  const core = base && coreType(base.type);
  const isKept = base && (isLent || core?.kind === 'struct') && base.node.kind !== 'Call';
  let place = isKept ? locate(machine, base) : undefined;
  let value: RunValue;
  if (isKept) value = place ? read(machine, place, base.node.end) : machine.anyOf(base.type);
  else value = evaluate(machine, base ?? callee);
  if (place) machine.record('values', base, value);
  if (core?.kind === 'pointer') place = rootAt(machine, 'pointee', value, core.element);
  const { effects } = machine;
  const args = fact.operands.slice(1).map((operand) => evaluate(machine, operand));
  machine.horizon = horizon;
  const receiver = base && {
    value,
    isPointer: core?.kind === 'pointer',
    place,
    isLent,
    isFresh: machine.effects === effects,
  };
  return { machine, fact, name: calleeName(fact), receiver, args, resultTypes: resultTypesOf(fact) };
}

/** Forgets what a function of which nothing is known may have written. */
export function forgetHanded({ machine, fact, receiver, args }: EvaluatedCall): void {
  if (!mayWriteMemory(fact)) return;
  forgetShared(machine, receiver ? [receiver.value, ...args] : args);
  if (receiver?.isLent && receiver.place) forget(machine, receiver.place);
}

/** The key of a call's result. Two calls of a getter share one, where conventions count. */
export function resultKey({ machine, fact, receiver, args, resultTypes }: EvaluatedCall): Key {
  const { keys, policy } = machine;
  const name = policy.followsConventions && args.length === 0 && resultTypes.length === 1 ? spelledName(fact) : '';
  return receiver && FUNCTION_NAMES.gets.test(name)
    ? keys.derive('part', receiver.value.key, keys.of(name))
    : keys.fresh();
}

/** What the name of a function without a summary suggests. */
function conventionalResults(evaluated: EvaluatedCall): RunValue[] | undefined {
  const { machine, fact, args, resultTypes } = evaluated;
  const name = spelledName(fact);
  const [type] = resultTypes;
  if (resultTypes.every(({ kind }) => kind === 'unknown') && !fact.parent && FUNCTION_NAMES.endsProgram.test(name)) {
    machine.halt();
  }
  if (!type) return undefined;
  if (isError(type) && FUNCTION_NAMES.makesError.test(name)) return [truthValue(machine, true)];
  // A function that can refuse a number may be what checks it.
  if (resultTypes.some((each) => each.kind === 'unknown' || isVerdict(each))) {
    const checked = withStanding(cause('guard', fact), 'checked');
    for (const each of args) if (isInteger(each)) machine.narrow(each, withCauses(machine.rangeOf(each), checked));
  }
  const whole = integerTypeOf(type, machine.sizes)?.whole;
  if (!whole) return undefined;
  const isOfInterface = coreType(calleeOf(fact).operands.at(0)?.type ?? type).kind === 'interface';
  const counts = FUNCTION_NAMES.counts.test(name) || (isOfInterface && FUNCTION_NAMES.movesBytes.test(name));
  if (!counts) return [runInteger(resultKey(evaluated), whole)];
  const count = type === BASIC.int ? anyLength(machine, fact) : between(0n, whole.max, cause('library', fact));
  return [runInteger(resultKey(evaluated), count, FROM_LENGTH)];
}
