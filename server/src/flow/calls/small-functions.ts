/** Runs a small function of the same package in the place of its call, so that a predicate or a clamp counts as proof. */
import { checkDeclaration } from '../../check/declarations';
import type { DeclarationFacts } from '../../check/facts';
import type { DeclaredFunc } from '../../check/functions';
import type { Block, FuncBody } from '../../syntax/ast';
import { finish } from '../../syntax/steps';
import { coreType } from '../../types/type-sets';
import type { Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import { declaredCallee } from './callees';
import type { EvaluatedCall } from './calls';
import { cause } from '../domain/causes';
import { Frame, type Exit } from '../run/frame';
import type { Machine } from '../run/machine';
import { forgetShared } from '../run/memory';
import { joinNarrowings, meetNarrowings, rangeUnder, withRange, type Narrowings } from '../domain/narrowings';
import { finalType } from '../domain/number-types';
import { join, withCauses } from '../domain/ranges';
import type { Cause } from '../results';
import { isInteger, runInteger, runValue, type RunValue } from '../domain/run-values';
import { runFunction } from '../run/statements';
import { surveyOf, type Survey } from '../run/survey';
import { assignedAs, ofType } from '../run/values';

/** In characters: about twenty lines. */
const LONGEST_BODY = 600;
const MAX_DEPTH = 2;
const MAY_END_PROGRAM = /panic|Panic|Fatal|Exit/;

/** The functions of other files, whose facts nobody else keeps. */
const elsewhere = new WeakMap<DeclaredFunc, { body: FuncBody; block: Block; facts: DeclarationFacts }>();

/** Undefined where the function is not followed. */
export function runCallee(call: EvaluatedCall): RunValue[] | undefined {
  const { machine, fact, receiver, args, resultTypes } = call;
  const { frame, horizon, effects } = machine;
  const func = frame.depth < MAX_DEPTH && !machine.state.isDead ? declaredCallee(fact) : undefined;
  const signature = func?.origin.package === machine.facts.package ? func.type : undefined;
  if (!func || signature?.kind !== 'function' || fact.operands[1]?.type.kind === 'tuple') return undefined;
  const { declaration } = func;
  const found = isWorthRunning(call, func) ? bodyOf(machine, func) : undefined;
  if (!found || found.survey.isDamaged || found.survey.defers || found.survey === frame.survey) return undefined;
  const own = (machine.frame = new Frame(found.survey, declaration.type, frame.depth + 1));
  const passed = signature.parameters.map(({ type }, index) =>
    index < args.length && !(signature.variadic && index === signature.parameters.length - 1)
      ? assignedAs(machine, args[index], finalType(fact.operands[index + 1]), type)
      : undefined,
  );
  const isAsDeclared =
    (coreType(fact.operands[0].operands.at(0)?.type ?? signature).kind === 'pointer') === func.pointerReceiver;
  runFunction(
    machine,
    declaration,
    found.block,
    [...(declaration.receiver ? [isAsDeclared ? receiver : undefined] : []), ...passed],
    signature,
  );
  own.exits.push({ state: machine.halt(), values: [] });
  [machine.frame, machine.horizon] = [frame, horizon];
  const exits = own.exits.filter(({ state }) => !state.isDead);
  const results = joinResults(call, exits);
  for (const { state } of exits) machine.merge(state);
  machine.state.forget((place) => own.owns(place));
  // Go does not say whether the operands beside the call see what it has written.
  if (machine.effects !== effects && fact.parent) forgetShared(machine);
  return resultTypes.map((type, index) =>
    results[index] ? ofType(machine, results[index], type) : machine.anyOf(type),
  );
}

/** It gives a number, judges one, or may not return. */
function isWorthRunning({ args, resultTypes, machine }: EvaluatedCall, { declaration, origin }: DeclaredFunc): boolean {
  const { body } = declaration;
  if (!body) return false;
  machine.consulted.set(declaration, body);
  if (body.end - body.start > LONGEST_BODY) return false;
  if (resultTypes.length === 0) return MAY_END_PROGRAM.test(origin.file.text.slice(body.start, body.end));
  if (resultTypes.some((type) => basicOf(type)?.category === 'integer')) return true;
  return (
    resultTypes.some(isVerdict) &&
    (args.some(isInteger) || origin.file.text.slice(body.start, body.end).includes('len('))
  );
}

function isVerdict(type: Type): boolean {
  return (
    basicOf(type)?.category === 'boolean' ||
    (underlying(type).kind === 'interface' && type.kind === 'named' && type.definition.name === 'error')
  );
}

function bodyOf({ facts }: Machine, func: DeclaredFunc): { survey: Survey; block: Block } | undefined {
  const { declaration, origin } = func;
  const { body } = declaration;
  if (!body) return undefined;
  const block = origin.file.blockOf(body);
  if (origin.file === facts.file) return { survey: surveyOf(facts.of(declaration), facts.package), block };
  let known = elsewhere.get(func);
  if (known?.body !== body || known.block !== block) {
    known = { body, block, facts: finish(checkDeclaration(facts.package.scopeOf(origin.file), declaration)) };
    elsewhere.set(func, known);
  }
  return { survey: surveyOf(known.facts, facts.package), block };
}

/** A verdict keeps what is known at the exits that give it, also of the other results: `n` is small if `err` is nil. */
function joinResults({ machine: { keys }, fact, resultTypes }: EvaluatedCall, exits: readonly Exit[]): RunValue[] {
  if (exits.length === 0 || exits.some(({ values }) => values.length !== resultTypes.length)) return [];
  const known = exits.map(({ state }) => state.known);
  const fromCall = (inner: Cause): Cause => (inner.kind === 'type' ? inner : cause('call', fact, [inner]));
  const integers = resultTypes.map((_, index) => {
    const values = exits.map(({ values }) => values[index]);
    if (!values.every(isInteger)) return undefined;
    const key = values.every((value) => value.key === values[0].key) ? values[0].key : keys.fresh();
    const ranges = values.map((value, exit) => {
      const range = rangeUnder(known[exit], value);
      return withCauses(range, fromCall(range.minCause), fromCall(range.maxCause));
    });
    if (exits.length > 1 && resultTypes.length > 1) {
      ranges.forEach((range, exit) => (known[exit] = withRange(known[exit], key, range, undefined)));
    }
    return runInteger(key, ranges.reduce(join));
  });
  return integers.map((integer, index) => {
    if (integer || !isVerdict(resultTypes[index])) return integer ?? runValue(keys.fresh());
    const when = (outcome: 'whenTrue' | 'whenFalse'): Narrowings | undefined =>
      exits
        .map(({ values }, exit) => {
          const { truth } = values[index];
          return truth ? meetNarrowings(known[exit], truth[outcome]) : known[exit];
        })
        .reduce(joinNarrowings);
    return runValue(keys.fresh(), { truth: { whenTrue: when('whenTrue'), whenFalse: when('whenFalse') } });
  });
}
