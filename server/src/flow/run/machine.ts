/**
 * Runs a function on ranges instead of numbers. There is one `state` for the point that has been reached. A condition
 * forks it, and the forks are joined where their paths meet:
 *
 *     func f(n int) uint8 {      n is any int
 *       if n < 0 { n = 0 }       n is 0 on one path and 0 … MaxInt on the other
 *       return uint8(n)          so the operand is recorded as 0 … MaxInt
 *
 * A loop is run until its ranges stop growing, and each pass overwrites the records of the one before.
 */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { Package } from '../../check/package';
import type { ComparisonOperator, Declaration, FuncLit, Node, Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Sizes } from '../../types/sizes';
import type { FunctionType, Type } from '../../types/types';
import { isError } from '../calls/callees';
import { longestLength, type Policy } from '../calls/policy';
import type { Input, Way } from '../calls/summaries';
import { BY_TYPE, cause, withStanding, type Cause } from '../domain/causes';
import { assumeOfIntegers, narrow } from '../domain/comparisons';
import { ANY_FLOAT } from '../domain/floats';
import { meetKnowledge, NO_KNOWLEDGE, rangeUnder, withRange, type Knowledge } from '../domain/knowledge';
import { floatWidthOf, integerTypeOf } from '../domain/number-types';
import type { Spot } from '../domain/origins';
import { between, type Range } from '../domain/ranges';
import { Keys, runInteger, runValue, type Key, type RunInteger, type RunValue } from '../domain/run-values';
import { ANY_DURATION, withUnit } from '../domain/units';
import type { Frame } from './frame';
import type { Location, Place } from './places';
import { deadState, State } from './state';
import { isDuration } from './units';
import { single } from './values';

/** A hover waits while a function is run, so this keeps the run to some tens of milliseconds. */
const MAX_STEPS = 30_000;

const NIL_OR_NOT = between(0n, 1n, BY_TYPE);

/** The declaration that is being run. */
export interface Home {
  readonly package: Package;
  readonly file: SourceFile;
  readonly declaration: Declaration;
}

/** A value, and what was known where it was seen. */
export interface Seen {
  readonly value: RunValue;
  readonly known: Knowledge;
}

/** What a run keeps for those who ask about the declaration. */
export class Records {
  /** The value of each expression, and the result of each update. */
  readonly values = new Map<Fact | Node, Seen>();
  /** By the left side that gets the value. */
  readonly stored = new Map<Node, Seen>();
  /** For an index or a slice expression, the length of what it is applied to. For a loop, how many rounds it has. */
  readonly lengths = new Map<Node, Seen>();
  readonly outcomes = new Map<Fact, boolean>();
}

/** What a run keeps for a summary. */
export interface Notes {
  readonly resultTypes: readonly Type[];
  /** The position of the variadic parameter, if there is one. */
  readonly variadic: number | undefined;
  readonly returns: Way[];
  readonly inputs: Map<Key, Input>;
  /** The places that parameters are or point to, for as long as the function cannot have changed them. */
  readonly roots: Map<Place, number>;
  writes: Location[] | undefined;
}

type Success = readonly [fact: Fact, left: RunInteger, operator: ComparisonOperator, right: RunInteger];

export class Machine {
  readonly sizes: Sizes;
  readonly keys: Keys;
  state = new State();
  /** Go does not say whether a variable is read before or after the calls that start between it and this offset. */
  horizon = 0;
  /** Counts the moments at which memory that others can reach may have changed. */
  effects = 0;
  /** How many loops are under way. */
  loops = 0;
  /** The longest chain of summaries that has been used. */
  height = 0;
  records: Records | undefined = undefined;
  notes: Notes | undefined = undefined;

  /** The places of package variables, and of what pointers, slices and maps lead to. */
  readonly sharedRoots = new Map<Variable | Key, Place>();
  /** For the value of `&x`, the place of `x`. */
  readonly addresses = new Map<Key, Place>();
  /** Function literals wait until the function around them is done, so that a loop does not run them in each pass. */
  readonly closures = new Map<FuncLit, { readonly state: State; readonly frame: Frame }>();
  /** What holds once the operations under way have not panicked. Go does not say when in a statement they would. */
  readonly successes: Success[] = [];
  private steps = 0;

  constructor(
    readonly home: Home,
    public frame: Frame,
    readonly policy: Policy,
    /** How many calls deep it may use summaries. */
    readonly chain: number,
  ) {
    this.sizes = home.package.sizes;
    this.keys = new Keys(between(0n, longestLength(policy, this.sizes), cause('length')));
  }

  get isExhausted(): boolean {
    return this.steps > MAX_STEPS;
  }

  takeNotes({ parameters, results, variadic: isVariadic }: FunctionType): Notes {
    const resultTypes = results.map(({ type }) => type);
    const variadic = isVariadic ? parameters.length - 1 : undefined;
    return (this.notes = { resultTypes, variadic, returns: [], inputs: new Map(), roots: new Map(), writes: [] });
  }

  /** Counts a step, which costs more where more is known. Past the budget no path goes on. */
  spend(): void {
    const { known, contents } = this.state;
    this.steps += 1 + ((known.count + contents.size) >> 4);
    if (this.isExhausted) this.halt();
  }

  /** Ends the path, and returns the state that it had. */
  halt(): State {
    const { state } = this;
    this.state = deadState();
    return state;
  }

  /** Adds another path to the present one. */
  merge(other: State | undefined): void {
    if (other) this.state = this.state.join(other, this.keys);
  }

  /** The states in which a condition is true and false. */
  split({ truth }: RunValue): [State, State] {
    const { state } = this;
    if (!truth) return [state.fork(), state.fork()];
    const under = (outcome: Knowledge | undefined): State => state.knowing(meetKnowledge(state.known, outcome));
    return [under(truth.whenTrue), under(truth.whenFalse)];
  }

  rangeOf(value: RunInteger): Range {
    return rangeUnder(this.state.known, value);
  }

  /** Notes that a value lies in a range. Returns false, and notes nothing, if it cannot. */
  narrow(value: RunInteger, range: Range): boolean {
    return this.learn(narrow(this.state.known, value, range));
  }

  /** Notes how two values are ordered. */
  relate(left: RunInteger, operator: ComparisonOperator, right: RunInteger, why: Cause): boolean {
    return this.learn(assumeOfIntegers(this.state.known, left, operator, right, () => why));
  }

  /** `fact` panics unless this comparison holds. */
  succeeds(fact: Fact, left: RunInteger, operator: ComparisonOperator, right: RunInteger | bigint): void {
    this.successes.push([fact, left, operator, typeof right === 'bigint' ? single(this, right, BY_TYPE) : right]);
  }

  /** Notes the successes from an index on. A path that is sure to panic goes on, so that its code keeps its hovers. */
  settle(from = 0): void {
    if (this.successes.length <= from) return;
    for (const [fact, left, operator, right] of this.successes.splice(from)) {
      this.relate(left, operator, right, withStanding(cause('success', fact), 'checked'));
    }
  }

  /** A new value, of which only the type is known. */
  anyOf(type: Type, key = this.keys.fresh()): RunValue {
    const integer = integerTypeOf(type, this.sizes);
    if (integer) return withUnit(runInteger(key, integer.whole), isDuration(type) ? ANY_DURATION : undefined);
    if (floatWidthOf(type)) return runValue(key, { floats: ANY_FLOAT });
    return this.notes && isError(type) ? this.verdict(NO_KNOWLEDGE, NO_KNOWLEDGE) : runValue(key);
  }

  /** A boolean or an error. A summary must know, at `return 0, err`, that `err` was found not to be nil. */
  verdict(whenTrue: Knowledge | undefined, whenFalse: Knowledge | undefined): RunValue {
    const key = this.keys.fresh();
    if (!this.notes) return runValue(key, { truth: { whenTrue, whenFalse } });
    const flag = runInteger(key, NIL_OR_NOT);
    const flagged = (known: Knowledge | undefined, n: bigint): Knowledge | undefined =>
      known && withRange(known, flag, between(n, n, BY_TYPE), NIL_OR_NOT);
    return runValue(key, { truth: { whenTrue: flagged(whenTrue, 1n), whenFalse: flagged(whenFalse, 0n) } });
  }

  record(kind: 'values' | 'stored' | 'lengths', at: Fact | Node, value: RunValue): void {
    const records: Map<Fact | Node, Seen> | undefined = this.records?.[kind];
    if (this.state.isDead) return;
    if (value.range || value.floats || value.truth || value.unit || value.isWhole || value.hasFraction)
      records?.set(at, { value, known: this.state.known });
    else records?.delete(at);
  }

  spotOf({ start, end }: Span): Spot {
    const { file, declaration } = this.home;
    return { file, declaration, from: start - declaration.start, to: end - declaration.start };
  }

  private learn(known: Knowledge | undefined): boolean {
    if (known) this.state.known = known;
    return known !== undefined;
  }
}
