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
import type { FileFacts } from '../../check/file-facts';
import type { FuncBody, FuncDecl, FuncLit, Node } from '../../syntax/ast';
import type { Sizes } from '../../types/sizes';
import type { Type } from '../../types/types';
import type { Frame } from './frame';
import { floatsUnder, meetNarrowings, rangeUnder } from '../domain/narrowings';
import { integerTypeOf } from '../domain/number-types';
import type { Place } from './places';
import type { FloatRange, Range, Update } from '../results';
import { isInteger, Keys, runInteger, runValue, type Key, type RunInteger, type RunValue } from '../domain/run-values';
import { deadState, State } from './state';

/** A hover waits while a function is run, so this keeps the run to some tens of milliseconds. */
const MAX_STEPS = 30_000;

export class Machine {
  readonly sizes: Sizes;
  readonly keys = new Keys();
  state = new State();
  /** Go does not say whether a variable is read before or after the calls that start between it and this offset. */
  horizon = 0;
  /** Counts the moments at which memory that others can reach may have changed. */
  effects = 0;

  readonly ranges = new Map<Fact, Range>();
  readonly unwrapped = new Map<Fact | Update, Range>();
  readonly stored = new Map<Node, Range>();
  readonly floats = new Map<Fact, FloatRange>();
  readonly outcomes = new Map<Fact, boolean>();

  /** The places of package variables, and of what pointers, slices and maps lead to. */
  readonly sharedRoots = new Map<Variable | Key, Place>();
  /** Function literals wait until the function around them is done, so that a loop does not run them in each pass. */
  readonly closures = new Map<FuncLit, { readonly state: State; readonly frame: Frame }>();
  /** The other functions that the records rest on, with the bodies that they had. */
  readonly consulted = new Map<FuncDecl, FuncBody | undefined>();
  private steps = 0;

  constructor(
    readonly facts: FileFacts,
    public frame: Frame,
    /** See `trustingFlowAt`. */
    readonly isTrusting: boolean,
  ) {
    this.sizes = facts.sizes;
  }

  get isExhausted(): boolean {
    return this.steps > MAX_STEPS;
  }

  /** Only the declaration's own code is recorded, and not that of the functions that it calls. */
  get isRecording(): boolean {
    return this.frame.depth === 0 && !this.state.isDead;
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
    const under = (outcome: typeof truth.whenTrue): State => state.knowing(meetNarrowings(state.known, outcome));
    return [under(truth.whenTrue), under(truth.whenFalse)];
  }

  rangeOf(value: RunInteger): Range {
    return rangeUnder(this.state.known, value);
  }

  /** A new value, of which only the type is known. */
  anyOf(type: Type, key = this.keys.fresh()): RunValue {
    const integer = integerTypeOf(type, this.sizes);
    return integer ? runInteger(key, integer.whole) : runValue(key);
  }

  record(fact: Fact, value: RunValue): void {
    if (!this.isRecording) return;
    if (isInteger(value)) return void this.ranges.set(fact, this.rangeOf(value));
    if (value.floats) this.floats.set(fact, floatsUnder(this.state.known, value));
    else this.floats.delete(fact);
    const { truth } = value;
    if (truth && !truth.whenTrue !== !truth.whenFalse) this.outcomes.set(fact, truth.whenTrue !== undefined);
    else this.outcomes.delete(fact);
  }
}
