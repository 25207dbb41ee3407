/** Puts a summary in the place of a call. */
import { fieldIndex } from '../../types/selection';
import { coreType } from '../../types/type-sets';
import { cause, withStanding, type Cause } from '../domain/causes';
import { assumeAtMostZero } from '../domain/comparisons';
import { addForms, constantForm, formOf, scaled, type Form } from '../domain/forms';
import { joinKnowledge, originsOfEither } from '../domain/joins';
import { rangeUnder, withRange, withRelation, type Knowledge } from '../domain/knowledge';
import { floatWidthOf, integerTypeOf } from '../domain/number-types';
import type { Origins } from '../domain/origins';
import { isSingle, isWithin, join, meet, withCauses, type Range } from '../domain/ranges';
import { isAtMostZero } from '../domain/relations';
import { isInteger, runInteger, runValue, type RunInteger, type RunValue } from '../domain/run-values';
import { ANY_DURATION, joinUnits, withUnit } from '../domain/units';
import { forget, forgetLike, readNow, rootAt } from '../run/memory';
import { applyStep } from '../run/operations';
import { isDuration } from '../run/units';
import { anyLength, lengthOf, single } from '../run/values';
import { declaredCallee, isVerdict } from './callees';
import { forgetHanded, resultKey, type EvaluatedCall } from './calls';
import type { Exit, Input, Summary, Term } from './summaries';

/** An exit that this call can take. */
interface Taken {
  known: Knowledge;
  readonly verdict: boolean | undefined;
  readonly results: readonly (RunInteger | undefined)[];
}

/** A result that is left out can be anything. */
export function applySummary(call: EvaluatedCall, { exits, writes, measures }: Summary): (RunValue | undefined)[] {
  const { machine, resultTypes } = call;
  const before = machine.state.known;
  const inputs = new Map<Input, RunInteger | undefined>();
  const taken: Taken[] = [];
  for (const exit of exits) {
    machine.state.known = before;
    const one = take(call, exit, inputs);
    if (one) taken.push(one);
  }
  const results: (RunValue | undefined)[] = resultTypes.map((type, index) => {
    if (floatWidthOf(type)) return runValue(machine.keys.fresh(), measures[index]);
    const result = mergedResult(call, taken, index);
    return (
      result && withUnit(result, measures[index]?.unit ?? result.unit ?? (isDuration(type) ? ANY_DURATION : undefined))
    );
  });
  const where = (verdict?: boolean): Knowledge | undefined =>
    taken
      .filter((exit) => verdict === undefined || exit.verdict !== !verdict)
      .reduce<Knowledge | undefined>((known, exit) => joinKnowledge(known, exit.known), undefined);
  const last = resultTypes.length - 1;
  if (last >= 0 && isVerdict(resultTypes[last]) && taken.some(({ verdict }) => verdict !== undefined)) {
    results[last] = machine.verdict(where(true), where(false));
  }
  machine.state = machine.state.knowing(where());
  if (writes) forgetLike(machine, writes);
  else forgetHanded(call);
  // Whoever passes `&x` expects `x` to change, so a value is not shown just because today's callee leaves it alone.
  for (const { key } of call.args) {
    const place = machine.addresses.get(key);
    if (place && machine.state.contents.has(place)) forget(machine, place);
  }
  return results;
}

/** Undefined where the arguments rule the exit out. */
function take(call: EvaluatedCall, exit: Exit, inputs: Map<Input, RunInteger | undefined>): Taken | undefined {
  const { machine, fact } = call;
  const { state } = machine;
  const values = new Map<Term, RunInteger | undefined>();
  const valueOf = (term: Term): RunInteger | undefined => {
    if (!values.has(term)) values.set(term, evaluateTerm(term));
    return values.get(term);
  };
  const evaluateTerm = (term: Term): RunInteger | undefined => {
    machine.spend();
    if (term.kind === 'own') {
      const range = calledRange(call, term.range);
      if (isSingle(range)) return single(machine, range.min, range.minCause);
      return runInteger(machine.keys.fresh(), range, returnedBy(call, term.origins));
    }
    if (term.kind === 'input') {
      if (!inputs.has(term.input)) inputs.set(term.input, inputValue(call, term.input));
      return inputs.get(term.input);
    }
    const [left, right] = [valueOf(term.left), valueOf(term.right)];
    const made = left && right && applyStep(machine, term.operator, left, right, term.type, fact);
    return made ?? runInteger(machine.keys.fresh(), term.type.whole);
  };
  for (const [term, range] of exit.bounds) {
    const value = valueOf(term);
    if (value && !machine.narrow(value, calledRange(call, range))) return undefined;
  }
  const why = withStanding(cause('call', fact), 'checked');
  for (const { terms, constant } of exit.relations) {
    let form: Form | undefined = constantForm(constant);
    for (const [term, factor] of terms) {
      const value = valueOf(term);
      form = form && value && addForms(form, formOf(value), factor);
    }
    // Replaying min or max has added its relation, and to assume that again would count as a check of the number.
    const known = form && !isAtMostZero(state.known, form) ? assumeAtMostZero(state.known, form, why) : state.known;
    if (!known) return undefined;
    state.known = known;
  }
  const results = exit.results.map((term) => term && valueOf(term));
  return { known: state.known, verdict: exit.verdict, results };
}

function inputValue(call: EvaluatedCall, { argument, fields, isLength }: Input): RunInteger | undefined {
  const { machine, fact, receiver, args } = call;
  let value: RunValue | undefined = argument < 0 ? receiver?.value : args[argument];
  // A method with a value receiver may be called on a pointer, and is then given what that points to.
  const isDereferenced = argument < 0 && receiver?.isPointer && !declaredCallee(fact)?.pointerReceiver;
  if (fields.length > 0 || isDereferenced) {
    const pointer = argument < 0 ? undefined : coreType(fact.operands[argument + 1].type);
    let place = argument < 0 && receiver?.isFresh ? receiver.place : undefined;
    if (pointer?.kind === 'pointer' && value) place = rootAt(machine, 'pointee', value, pointer.element);
    for (const name of fields) {
      const struct = place && coreType(place.type);
      const field = struct?.kind === 'struct' ? struct.fields[fieldIndex(struct, name)] : undefined;
      place = field && place?.field(field);
    }
    value = place && readNow(machine, place);
  }
  if (isLength) return value ? lengthOf(machine, value) : runInteger(machine.keys.fresh(), anyLength(machine));
  return isInteger(value) ? value : undefined;
}

/** One value for all exits. Each exit's knowledge says what it is there, so that a verdict can tell them apart. */
function mergedResult(call: EvaluatedCall, taken: readonly Taken[], index: number): RunInteger | undefined {
  const { machine, fact, resultTypes } = call;
  const whole = integerTypeOf(resultTypes[index], machine.sizes)?.whole;
  const values = taken.map(({ results }) => results[index]);
  if (!whole || values.length === 0) return undefined;
  const [first] = values;
  const isOne = values.length === 1 || values.every((value) => value === first && !value?.step);
  if (isOne && first && isWithin(first.range, whole)) return first;
  const ranges = values.map((value, exit) => (value && meet(rangeUnder(taken[exit].known, value), whole)) ?? whole);
  const origins = originsOfEither(values.filter(isInteger));
  const measured = values.find((value) => value?.unit);
  const isOneUnit = measured && values.every((value) => value && joinUnits(measured, value));
  const merged = withUnit(
    runInteger(resultKey(call), ranges.reduce(join), origins),
    isOneUnit ? measured.unit : undefined,
  );
  const why = withStanding(cause('call', fact), 'checked');
  taken.forEach((exit, at) => {
    exit.known = withRange(
      exit.known,
      merged,
      meet(ranges[at], rangeUnder(exit.known, merged)) ?? ranges[at],
      merged.range,
    );
    const value = values[at];
    if (!value || isSingle(ranges[at])) return;
    const above = addForms(formOf(merged), formOf(value), -1n);
    for (const form of [above, scaled(above, -1n)]) exit.known = withRelation(exit.known, { form, why });
  });
  return merged;
}

function calledRange({ fact }: EvaluatedCall, range: Range): Range {
  const called = (inner: Cause): Cause => (inner.kind === 'type' ? inner : cause('call', fact, [inner]));
  return withCauses(range, called(range.minCause), called(range.maxCause));
}

/** Adds the call to the way of each origin that has one. */
function returnedBy({ machine, fact }: EvaluatedCall, origins: Origins): Origins {
  if (origins.every(({ way }) => way.length === 0)) return origins;
  const spot = machine.spotOf(fact.node);
  return origins.map((origin) => (origin.way.length > 0 ? { ...origin, way: [...origin.way, spot] } : origin));
}
