/** The way in: what a declaration's expressions can be at run time. docs/flow.md says how that is found. */
import type { DeclarationFacts, Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Package } from '../check/package';
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Condition } from '../types/target-dependence';
import { Cache, consultBody, watch, type Cached } from './calls/cache';
import { ASSUMED, PROVEN, type Policy } from './calls/policy';
import { MAX_CHAIN } from './calls/summaries';
import { conditionsOfRun } from './calls/target-conditions';
import { derived } from './derived';
import { runValue } from './domain/run-values';
import { Flow } from './results';
import { evaluate, evaluateNode } from './run/expressions';
import { Frame } from './run/frame';
import { Machine, Records } from './run/machine';
import { runFunction } from './run/statements';
import { surveyOf } from './run/survey';

/** A declaration with more would use up the machine's steps, so it is not even surveyed. */
const MAX_EXPRESSIONS = 20_000;

const flows = new Cache<DeclarationFacts, Policy, Flow>(derived(() => new Map()));

/** The flow of the declaration that holds `at`. It is worked out on first use, and again after an edit that reaches it. */
export function flowAt(facts: FileFacts, at: Span, policy = PROVEN): Flow {
  const declaration = facts.at(at.start);
  return declaration ? cachedFlow(facts, declaration, policy).value : new Flow('damaged', facts.sizes);
}

/** What another target must share with this one to have the same flow, besides the size of a word. */
export function conditionsOfFlow(facts: FileFacts, declaration: DeclarationFacts, policy: Policy): Condition[] {
  const all = new Set([...conditionsOfRun(declaration), ...cachedFlow(facts, declaration, policy).conditions]);
  return [...all].filter((condition) => condition !== 'word-size');
}

/** The names of the functions whose run a rule has asked for, and which were too large for it. */
export function functionsPastBudget(facts: FileFacts): string[] {
  return facts.file.declarations.flatMap((declaration) => {
    const flow = facts.isChecked(declaration) ? flows.peek(facts.of(declaration), ASSUMED) : undefined;
    if (flow?.status !== 'too-large') return [];
    return declaration.kind === 'FuncDecl' ? declaration.name.name : 'a var declaration';
  });
}

function cachedFlow(facts: FileFacts, declaration: DeclarationFacts, policy: Policy): Cached<Flow> {
  const result = flows.get(declaration, policy, () => runDeclaration(facts.package, facts.file, declaration, policy));
  watch(facts.file, result.basis);
  return result;
}

/** The flow of an expression from outside the file. It knows the variables at `offset` that never change. */
export function flowOfDetached(facts: FileFacts, fact: Fact, offset: number): Flow {
  const checked = facts.at(offset);
  if (!checked) return new Flow('damaged', facts.sizes);
  const { declaration } = checked;
  const flow = flowAt(facts, declaration);
  const frame = new Frame(surveyOf(checked, facts.package), undefined);
  const machine = new Machine({ package: facts.package, file: facts.file, declaration }, frame, PROVEN, MAX_CHAIN);
  machine.records = new Records();
  for (const variable of checked.definitions) {
    if (variable.kind !== 'variable' || !variable.origin.local || variable.mutated) continue;
    const range = flow.storedRangeOf(variable.origin.name);
    const floats = variable.initializer && flow.floatRangeOf(variable.initializer);
    machine.state.write(machine.frame.placeOf(variable), runValue(machine.keys.fresh(), { range, floats }));
  }
  evaluate(machine, fact);
  return new Flow('complete', facts.sizes, machine.records);
}

/** Runs a declaration, and remembers nothing. */
export function runDeclaration(pkg: Package, file: SourceFile, checked: DeclarationFacts, policy: Policy): Flow {
  const { sizes } = pkg;
  const { declaration } = checked;
  if (declaration.kind === 'FuncDecl') consultBody(declaration);
  if (checked.expressions.length > MAX_EXPRESSIONS) return new Flow('too-large', sizes);
  const survey = surveyOf(checked, pkg);
  if (survey.isDamaged) return new Flow('damaged', sizes);
  const frame = new Frame(survey, declaration.kind === 'FuncDecl' ? declaration.type : undefined);
  const machine = new Machine({ package: pkg, file, declaration }, frame, policy, MAX_CHAIN);
  machine.records = new Records();
  if (declaration.kind === 'FuncDecl' && declaration.body) {
    runFunction(machine, declaration, file.blockOf(declaration.body));
  } else if (declaration.kind === 'VarDecl') {
    const start = machine.state;
    for (const value of declaration.specs.flatMap(({ values }) => values)) {
      [machine.state, machine.horizon] = [start.fork(), value.end];
      evaluateNode(machine, value);
      machine.successes.length = 0;
    }
  }
  for (const [literal, { state, frame: around }] of machine.closures) {
    const own = (machine.frame = new Frame(survey, literal.type, { literal, around, policy }));
    machine.state = state;
    state.forget(({ isPrivate, root }) => !isPrivate || !root.variable || own.placeOf(root.variable) !== root);
    runFunction(machine, literal, literal.body);
  }
  return machine.isExhausted ? new Flow('too-large', sizes) : new Flow('complete', sizes, machine.records);
}
