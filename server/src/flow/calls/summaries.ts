/**
 * A summary says what a function does, in terms of what it is given. It is worked out once, and serves every call:
 *
 *     func half(n int) (int, error) {          two exits:
 *       if n < 0 { return 0, errSign }           where n <= -1, it gives 0 and an error
 *       return n / 2, nil                        where n >= 0, it gives n / 2 and nil
 *     }
 *
 * It is plain data, and keeps neither the function's facts nor its tree.
 */
import { checkDeclaration } from '../../check/declarations';
import type { Fact } from '../../check/facts';
import type { DeclaredFunc } from '../../check/functions';
import type { Block, FuncBody } from '../../syntax/ast';
import { finish } from '../../syntax/steps';
import { walk } from '../../syntax/walk';
import { recall, track, type Condition } from '../../types/target-dependence';
import { basicsOf } from '../../types/type-sets';
import type { Type } from '../../types/types';
import type { StepOperator } from '../domain/arithmetic';
import { BY_TYPE, type Cause } from '../domain/causes';
import { joinKnowledge, joinValues, type Merge } from '../domain/joins';
import { addedTo, meetKnowledge, NO_KNOWLEDGE, rangeUnder, type Knowledge } from '../domain/knowledge';
import { floatWidthOf, integerTypeOf, type IntegerType } from '../domain/number-types';
import { outsideOrigin, type Origins } from '../domain/origins';
import { withCauses, type Range } from '../domain/ranges';
import { hasFraction, isInteger, isWhole, type Key, type RunInteger, type RunValue } from '../domain/run-values';
import { joinUnits, withUnit } from '../domain/units';
import { Frame } from '../run/frame';
import { Machine } from '../run/machine';
import type { Location } from '../run/places';
import { runFunction } from '../run/statements';
import { Survey } from '../run/survey';
import { Cache, consultBody } from './cache';
import { declaredCallee, isVerdict, resultTypesOf } from './callees';
import type { EvaluatedCall } from './calls';
import { policyForCallees, type Policy } from './policy';
import { conditionsOfRun } from './target-conditions';

/** A number that a function is given: a parameter, a field under one, or the length of either. */
export interface Input {
  /** -1 is the receiver. */
  readonly argument: number;
  readonly fields: readonly string[];
  readonly isLength: boolean;
}

export type Term =
  | { readonly kind: 'input'; readonly input: Input }
  | {
      readonly kind: 'step';
      readonly operator: StepOperator;
      readonly left: Term;
      readonly right: Term;
      readonly type: IntegerType;
    }
  /** A number that does not follow from the inputs in a few steps. */
  | { readonly kind: 'own'; readonly range: Range; readonly origins: Origins };

/** One way out of a function, and what holds there. */
export interface Exit {
  /** The last result, if that is a `bool` or an `error` and the same each time. An error that is not nil is true. */
  readonly verdict: boolean | undefined;
  readonly results: readonly (Term | undefined)[];
  readonly bounds: readonly (readonly [Term, Range])[];
  /** Each sum is at most 0. */
  readonly relations: readonly { terms: readonly (readonly [Term, bigint])[]; constant: bigint }[];
}

export interface Summary {
  /** Empty for a function that never returns. */
  readonly exits: readonly Exit[];
  /** What it may write of the memory that others can reach. Undefined where that can be anything. */
  readonly writes: readonly Location[] | undefined;
  /** For each result, what holds at every exit. */
  readonly measures: readonly Pick<RunValue, 'unit' | 'isWhole' | 'hasFraction'>[];
}

/** How many calls deep a chain of summaries goes. It ends recursion too. */
export const MAX_CHAIN = 3;
/** The most nodes of a function that gives or is given a number, and of one that can only fail or not return. */
const MAX_NODES = { numeric: 600, other: 40 };
/** More exits are joined, by their verdicts. */
const MAX_EXITS = 5;
const MAX_STEPS_IN_TERM = 4;
const MAX_CONDITIONS = 12;

interface Made {
  readonly summary: Summary | undefined;
  /** The longest chain of summaries under it. It is endless where the chain was cut, or has a cycle. */
  readonly height: number;
}

/** By the policy, and by the length of chain that each was made with. */
const summaries = new Map<Policy, Cache<DeclaredFunc, number, Made>>();

/** Undefined where the function has none, or the call has no use for one. */
export function summaryFor({ machine, fact }: EvaluatedCall): Summary | undefined {
  const isWanted = machine.policy.readsEveryCallee || tellsOfNumbers(fact);
  const func = isWanted ? calleeWorthSummarising(fact, machine.home.package) : undefined;
  if (!func) return undefined;
  const { summary, height } = summaryOf(func, policyForCallees(machine.policy), machine.chain);
  machine.height = Math.max(machine.height, height + 1);
  return summary;
}

/** Whether a call gives a number, or does nothing but judge one. */
export function tellsOfNumbers(call: Fact): boolean {
  const results = resultTypesOf(call);
  if (results.some((type) => isNumber(type) || floatWidthOf(type))) return true;
  const isJudged = ({ type, value }: Fact, index: number): boolean => index > 0 && !value && isNumber(type);
  return results.length === 1 && isVerdict(results[0]) && call.operands.length <= 4 && call.operands.some(isJudged);
}

/** The library's functions count only by their promises, so that the bundled API gives the same answers. */
export function calleeWorthSummarising(call: Fact, home: DeclaredFunc['origin']['package']): DeclaredFunc | undefined {
  const results = resultTypesOf(call);
  if (results.length > 0 && !results.some((type) => isNumber(type) || floatWidthOf(type) || isVerdict(type)))
    return undefined;
  const func = call.operands[1]?.type.kind === 'tuple' ? undefined : declaredCallee(call);
  const owner = func?.origin.package;
  return owner && (owner === home || !owner.source.isStandard) ? func : undefined;
}

/** The result depends on `chain` alone, and not on which summaries were asked for before. */
export function summaryOf(func: DeclaredFunc, policy: Policy, chain: number): Made {
  if (chain === 0) return { summary: undefined, height: Infinity };
  const cache = summaries.get(policy) ?? new Cache();
  summaries.set(policy, cache);
  let length = MAX_CHAIN;
  while (length > 0 && (cache.peek(func, length)?.height ?? Infinity) >= chain) length--;
  return cache.get(func, length || chain, () => summarise(func, policy, chain)).value;
}

/** What another target must share with this one for the function to have the same summary. */
export function conditionsOfSummary(func: DeclaredFunc, policy: Policy): readonly Condition[] {
  return track(() => summaryOf(func, policy, MAX_CHAIN), undefined).conditions;
}

function isNumber(type: Type): boolean {
  return basicsOf(type)?.some(({ category }) => category === 'integer') ?? false;
}

const sizes = new WeakMap<FuncBody, number>();

/** The body, unless it is too large for what a summary of it could tell. */
export function smallBodyOf({ declaration, origin, type }: DeclaredFunc): Block | undefined {
  const { body } = declaration;
  consultBody(declaration);
  if (!body || type.kind !== 'function') return undefined;
  const block = origin.file.blockOf(body);
  let size = sizes.get(body) ?? 0;
  if (size === 0) walk(block, () => ++size <= MAX_NODES.numeric);
  sizes.set(body, size);
  const isNumeric = [...type.parameters, ...type.results].some((slot) => isNumber(slot.type));
  return size <= (isNumeric ? MAX_NODES.numeric : MAX_NODES.other) ? block : undefined;
}

function summarise(func: DeclaredFunc, policy: Policy, chain: number): Made {
  const { declaration, origin, type } = func;
  const block = smallBodyOf(func);
  if (!block || type.kind !== 'function') return { summary: undefined, height: 0 };
  const facts = finish(checkDeclaration(origin.package.scopeOf(origin.file), declaration));
  recall({ value: undefined, conditions: conditionsOfRun(facts) });
  const survey = new Survey(facts, origin.package);
  // A deferred call may recover from a panic, and a deferred closure may change the results.
  if (survey.isDamaged || survey.defersClosure || (survey.defers && !policy.followsConventions)) {
    return { summary: undefined, height: 0 };
  }
  const home = { package: origin.package, file: origin.file, declaration };
  const machine = new Machine(home, new Frame(survey, declaration.type), policy, chain - 1);
  const notes = machine.takeNotes(type);
  runFunction(machine, declaration, block);
  if (!machine.state.isDead) notes.returns.push({ known: machine.state.known, values: [] });
  if (machine.isExhausted) return { summary: undefined, height: machine.height };
  const last = type.results.at(-1)?.type;
  const ways = fewer(
    notes.returns.flatMap((way) => byVerdict(way, last !== undefined && isVerdict(last))),
    machine,
  );
  const writer = new ExitWriter(machine, notes.inputs);
  const exits = ways.map((way) => writer.exitOf(way, notes.resultTypes));
  const measures = notes.resultTypes.map((_, index) =>
    measureOf(notes.returns.flatMap(({ values }) => values[index] ?? [])),
  );
  return { summary: { exits, writes: survey.defers ? undefined : notes.writes, measures }, height: machine.height };
}

function measureOf(values: readonly RunValue[]): Summary['measures'][number] {
  // A constant comes last, so that it takes the unit of the others.
  const [first, ...others] = values.toSorted((a, b) => Number(!a.unit) - Number(!b.unit));
  const unit = first && others.reduce((all, each) => withUnit(all, all.unit && joinUnits(all, each)), first).unit;
  return {
    unit: unit && unit.basis !== 'type' ? { ...unit, entries: undefined } : undefined,
    isWhole: values.every(isWhole),
    hasFraction: values.some(hasFraction),
  };
}

/** A `return` as it was run. */
export interface Way {
  readonly known: Knowledge;
  readonly values: readonly RunValue[];
  readonly verdict?: boolean;
}

function byVerdict(way: Way, hasVerdict: boolean): Way[] {
  const truth = hasVerdict ? way.values.at(-1)?.truth : undefined;
  if (!truth) return [way];
  return [true, false].flatMap((verdict) => {
    const known = meetKnowledge(way.known, verdict ? truth.whenTrue : truth.whenFalse);
    return known ? [{ known, values: way.values, verdict }] : [];
  });
}

function fewer(ways: readonly Way[], { keys }: Machine): readonly Way[] {
  if (ways.length <= MAX_EXITS) return ways;
  const either = (a: Way, b: Way): Way => {
    const merges: Merge[] = [];
    const values = a.values.map((value, index) =>
      isInteger(value) ? joinValues([value, b.values[index]], [a.known, b.known], keys, merges) : value,
    );
    return { known: joinKnowledge(a.known, b.known, merges) ?? NO_KNOWLEDGE, values, verdict: a.verdict };
  };
  return [true, false, undefined].flatMap((verdict) => {
    const alike = ways.filter((way) => way.verdict === verdict);
    return alike.length > 0 ? [alike.reduce(either)] : [];
  });
}

/** Restates the values of one run as terms. */
class ExitWriter {
  private terms = new Map<Key, Term>();

  constructor(
    private readonly machine: Machine,
    private readonly inputs: ReadonlyMap<Key, Input>,
  ) {}

  exitOf({ known, values, verdict }: Way, types: readonly Type[]): Exit {
    // One key can have another range on another path.
    this.terms = new Map();
    const bounds = new Map<Term, Range>();
    const results = values.map((value, index) => {
      const whole = integerTypeOf(types[index], this.machine.sizes)?.whole;
      if (!isInteger(value) || !whole) return undefined;
      const range = this.resultRange(rangeUnder(known, value), whole, value.origins);
      if (!this.followsFromInputs(value)) this.terms.set(value.key, { kind: 'own', range, origins: value.origins });
      const term = this.termOf(value);
      if (term.kind !== 'own') bounds.set(term, range);
      return term;
    });
    const matters = (value: RunValue | undefined): value is RunInteger =>
      isInteger(value) && (this.terms.has(value.key) || this.followsFromInputs(value));
    const learnt = addedTo(NO_KNOWLEDGE, known);
    for (const { value, range } of learnt.values.values()) {
      const term = range && bounds.size < MAX_CONDITIONS && matters(value) ? this.termOf(value) : undefined;
      if (range && term && term.kind !== 'own' && !bounds.has(term)) bounds.set(term, this.plainRange(range));
    }
    const relations = learnt.relations
      .filter(({ form }) => form.terms.every(({ atom }) => matters(atom)))
      .slice(0, MAX_CONDITIONS)
      .map(({ form: { terms, constant } }) => ({
        terms: terms.map(({ atom, factor }) => [this.termOf(atom), factor] as const),
        constant,
      }));
    return { verdict, results, bounds: [...bounds], relations };
  }

  private followsFromInputs({ key, step }: RunInteger, depth = MAX_STEPS_IN_TERM): boolean {
    if (this.inputs.has(key)) return true;
    if (!step || depth === 0) return false;
    return this.followsFromInputs(step.left, depth - 1) || this.followsFromInputs(step.right, depth - 1);
  }

  private termOf(value: RunInteger, depth = MAX_STEPS_IN_TERM): Term {
    let term = this.terms.get(value.key);
    if (term) return term;
    const { key, step, range, origins } = value;
    const input = this.inputs.get(key);
    if (input) term = { kind: 'input', input };
    else if (step && this.followsFromInputs(value, depth)) {
      const [left, right] = [this.termOf(step.left, depth - 1), this.termOf(step.right, depth - 1)];
      term = { kind: 'step', operator: step.operator, left, right, type: step.type };
    } else term = { kind: 'own', range: this.plainRange(range), origins };
    this.terms.set(key, term);
    return term;
  }

  /** A check that only makes a number fit the result's type says no more than the type does. */
  private resultRange(range: Range, whole: Range, origins: Origins): Range {
    const plain = this.plainRange(range);
    if (outsideOrigin(origins)) return plain;
    const [isLeast, isMost] = [range.min === whole.min && whole.min < 0n, range.max === whole.max];
    return withCauses(plain, isLeast ? BY_TYPE : plain.minCause, isMost ? BY_TYPE : plain.maxCause);
  }

  private plainRange(range: Range): Range {
    const plain = (full: Cause): Cause => {
      const { kind, standing, fact, spot } = full.kind === 'call' && full.from.length > 0 ? full.from[0] : full;
      return { kind, standing, fact: undefined, from: [], spot: fact ? this.machine.spotOf(fact.node) : spot };
    };
    return withCauses(range, plain(range.minCause), plain(range.maxCause));
  }
}
