/** The way in: what a declaration's expressions can be at run time. `machine.ts` says how that is found. */
import type { DeclarationFacts, Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { FuncBody, FuncDecl, Span } from '../syntax/ast';
import type { Sizes } from '../types/sizes';
import { evaluate, evaluateNode } from './run/expressions';
import { Frame } from './run/frame';
import { Machine } from './run/machine';
import { finalType, integerTypeOf } from './domain/number-types';
import type { Flow } from './results';
import { runValue } from './domain/run-values';
import { runFunction } from './run/statements';
import { surveyOf } from './run/survey';
import { constantFloats, constantRange } from './run/values';

/** A declaration with more would use up the machine's steps, so it is not even surveyed. */
const MAX_EXPRESSIONS = 20_000;

interface Run {
  readonly flow: Flow;
  readonly consulted: ReadonlyMap<FuncDecl, FuncBody | undefined>;
}

type Records = Pick<Machine, 'ranges' | 'unwrapped' | 'stored' | 'floats' | 'outcomes'>;

const provenRuns = new WeakMap<DeclarationFacts, Run>();
const trustingRuns = new WeakMap<DeclarationFacts, Run>();

/** What is proven of the declaration that holds `at`. It is worked out on first use, and again after an edit. */
export function flowAt(facts: FileFacts, at: Span): Flow {
  return runAt(facts, at, false).flow;
}

/**
 * As `flowAt`, but it trusts what is nearly always so. It is a reason to be silent, and never something to show:
 * - a call changes only what it is handed, and a name such as `Len` or `Fatal` keeps its usual promise;
 * - an error variable of a package is not nil;
 * - a length fits in memory, and a count does not wrap.
 */
export function trustingFlowAt(facts: FileFacts, at: Span): Flow {
  return runAt(facts, at, true).flow;
}

/** The same for an expression from outside the file. It knows the variables at `offset` that never change. */
export function flowOfDetached(facts: FileFacts, fact: Fact, offset: number): Flow {
  const declaration = facts.at(offset);
  if (!declaration) return flowOf('damaged', facts.sizes);
  const flow = flowAt(facts, declaration.declaration);
  const machine = new Machine(facts, new Frame(surveyOf(declaration, facts.package), undefined), false);
  for (const variable of declaration.definitions) {
    if (variable.kind !== 'variable' || !variable.origin.local || variable.mutated) continue;
    const range = flow.storedRangeOf(variable.origin.name);
    const floats = variable.initializer && flow.floatRangeOf(variable.initializer);
    machine.state.write(machine.frame.placeOf(variable), runValue(machine.keys.fresh(), { range, floats }));
  }
  evaluate(machine, fact);
  return flowOf('complete', facts.sizes, machine);
}

/** False once another function that a declaration's flow has looked into is edited. */
export function isFlowCurrent(declaration: DeclarationFacts): boolean {
  return [provenRuns, trustingRuns].every((runs) => isCurrent(runs.get(declaration)));
}

function runAt(facts: FileFacts, at: Span, isTrusting: boolean): Run {
  const declaration = facts.at(at.start);
  if (!declaration) return { flow: flowOf('damaged', facts.sizes), consulted: new Map() };
  const runs = isTrusting ? trustingRuns : provenRuns;
  let run = runs.get(declaration);
  if (!run || !isCurrent(run)) runs.set(declaration, (run = runDeclaration(facts, declaration, isTrusting)));
  return run;
}

function isCurrent(run: Run | undefined): boolean {
  for (const [declaration, body] of run?.consulted ?? []) if (declaration.body !== body) return false;
  return true;
}

function runDeclaration(facts: FileFacts, checked: DeclarationFacts, isTrusting: boolean): Run {
  const { sizes } = facts;
  if (checked.expressions.length > MAX_EXPRESSIONS) return { flow: flowOf('too-large', sizes), consulted: new Map() };
  const survey = surveyOf(checked, facts.package);
  if (survey.isDamaged) return { flow: flowOf('damaged', sizes), consulted: new Map() };
  const { declaration } = checked;
  const frame = new Frame(survey, declaration.kind === 'FuncDecl' ? declaration.type : undefined);
  const machine = new Machine(facts, frame, isTrusting);
  if (declaration.kind === 'FuncDecl' && declaration.body) {
    runFunction(machine, declaration, facts.file.blockOf(declaration.body));
  } else if (declaration.kind === 'VarDecl') {
    const start = machine.state;
    for (const value of declaration.specs.flatMap(({ values }) => values)) {
      [machine.state, machine.horizon] = [start.fork(), value.end];
      evaluateNode(machine, value);
    }
  }
  for (const [literal, { state, frame: around }] of machine.closures) {
    const own = (machine.frame = new Frame(survey, literal.type, 0, { literal, around, isTrusting }));
    machine.state = state;
    state.forget(({ isPrivate, root }) => !isPrivate || !root.variable || own.placeOf(root.variable) !== root);
    runFunction(machine, literal, literal.body);
  }
  const { consulted, isExhausted } = machine;
  return { flow: isExhausted ? flowOf('too-large', sizes) : flowOf('complete', sizes, machine), consulted };
}

/** Without records, each integer has the range of its type. */
function flowOf(status: Flow['status'], sizes: Sizes, records?: Records): Flow {
  const { ranges, unwrapped, stored, floats, outcomes } = records ?? {};
  const byType = (fact: Fact): ReturnType<Flow['rangeOf']> =>
    fact.mode === 'type' ? undefined : integerTypeOf(finalType(fact), sizes)?.whole;
  return {
    status,
    rangeOf: (fact) => (fact.value ? constantRange(fact, sizes) : ranges ? ranges.get(fact) : byType(fact)),
    unwrappedRangeOf: (operation) => unwrapped?.get(operation),
    storedRangeOf: (left) => stored?.get(left),
    floatRangeOf: (fact) => (fact.value ? constantFloats(fact) : floats?.get(fact)),
    outcomeOf: (condition) => outcomes?.get(condition),
  };
}
