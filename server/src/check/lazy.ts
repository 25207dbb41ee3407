/** Values that are computed on first use, with cycle detection and without unbounded recursion. */
import { recall, track, type Tracked } from '../types/target-dependence';
import type { Origin } from './entities';

/** Past this depth of expressions and pending values, a value is set aside and computed from the bottom of the stack. */
const MAX_DEPTH = 150;
const DEPTH_OF_A_VALUE = 3;

/** The depth of the evaluation under way. */
export const nesting = { depth: 0 };

/** Thrown often on a long chain, and so made once: its stack trace would cost more than the chain. */
let setAside: Error | undefined;
let bottomDepth = 0;
/** The values being computed, each waiting for the next. */
const running: Lazy<unknown>[] = [];
/** Those, and finished ones that lie on a cycle through one of them: Tarjan's stack. */
const unsettled: Lazy<unknown>[] = [];

/** An object, not a closure: V8 allocates for a closure on every call of the function that holds it. */
export interface Computation<T> {
  /** It can be abandoned and called again, so it must have no effect but its result. */
  compute(): T;
  readonly origin?: Origin;
}

export class Lazy<T> {
  /** If it depends on itself, the declared names on its cycles. The same wherever evaluation entered them. */
  cycle: readonly Origin[] | undefined = undefined;
  private started = false;
  private result: Tracked<T> | undefined = undefined;
  private index = 0;
  /** The lowest index among the unsettled values that it depends on. */
  private reaches = Infinity;

  constructor(
    private readonly computation: Computation<T>,
    private readonly fallback: T,
  ) {}

  get(): T {
    if (!this.started) this.start();
    if (this.result) return recall(this.result);
    const asker = running[running.length - 1];
    asker.reaches = Math.min(asker.reaches, this.index, this.reaches);
    return this.fallback;
  }

  private start(): void {
    this.started = true;
    this.index = unsettled.push(this) - 1;
    if (running.push(this) === 1) Lazy.runAll();
    else if (nesting.depth - bottomDepth < MAX_DEPTH) this.run();
    else throw (setAside ??= new Error('evaluation continues from the bottom of the stack'));
  }

  private static runAll(): void {
    bottomDepth = nesting.depth;
    while (running.length > 0) {
      try {
        running[running.length - 1].run();
      } catch (error) {
        nesting.depth = bottomDepth;
        if (error === setAside) continue;
        running.length = 0;
        for (const abandoned of unsettled.splice(0)) {
          abandoned.started = false;
          abandoned.reaches = Infinity;
        }
        throw error;
      }
    }
  }

  private run(): void {
    nesting.depth += DEPTH_OF_A_VALUE;
    const result = track(compute, this.computation);
    nesting.depth -= DEPTH_OF_A_VALUE;
    running.pop();
    if (this.reaches === Infinity) {
      unsettled.pop();
      this.result = result;
    } else if (this.reaches >= this.index) {
      const members = unsettled.splice(this.index);
      const cycle = members.flatMap((member) => member.computation.origin ?? []);
      for (const member of members) {
        member.cycle = cycle;
        member.result = { value: member.fallback, dependsOnTarget: true };
      }
    }
  }
}

function compute<T>(computation: Computation<T>): T {
  return computation.compute();
}
