/**
 * Values that are computed on first use, with cycle detection and without unbounded recursion.
 *
 * Take `const a = b + 1`, `const b = c + 1`, and so on for 100,000 lines. Computing `a` asks for `b`, which asks for
 * `c`, each deeper in the JavaScript stack. Once that is too deep, the value that was asked for, say `z`, is put on
 * `running` but not computed, and a throw unwinds the stack to the first `get`. That loop computes `z` from the
 * bottom, and then starts `y` again, which now finds `z` done. So a computation may run twice, and must have no effect
 * but its result. One that catches the throw does no harm: `unwinding` stays set, so its result is thrown away.
 *
 * In `const a = b` and `const b = a`, the second `get` of `a` finds it running, and returns the fallback. Tarjan's
 * algorithm then gives every value on the cycle its fallback, wherever evaluation entered it.
 */
import { ONLY_HERE, recall, track, type Tracked } from '../types/target-dependence';
import type { Origin } from './entities';

/** Past this depth of expressions and pending values, a value is set aside and computed from the bottom of the stack. */
const MAX_DEPTH = 150;
const DEPTH_OF_A_VALUE = 3;

/** An object, not a closure: V8 allocates for a closure on every call of the function that holds it. */
interface Computation<T> {
  /** It can be abandoned and called again, so it must have no effect but its result. */
  compute(): T;
  readonly origin?: Origin;
}

/** The evaluator's state for one lazy value. */
interface Cell<T> {
  readonly computation: Computation<T>;
  readonly fallback: T;
  result: Tracked<T> | undefined;
  cycle: readonly Origin[] | undefined;
  /** Its place among the unsettled values, or -1 before it has started. */
  index: number;
  /** The lowest index among the unsettled values that it depends on. */
  reaches: number;
}

class Evaluator {
  private depth = 0;
  /** The exception that is unwinding the stack, until the outermost `get` catches it. */
  private unwinding: { readonly thrown: unknown } | undefined = undefined;
  /** The values being computed, each waiting for the next. */
  private readonly running: Cell<unknown>[] = [];
  /** Tarjan's stack: the running values, and finished values that lie on a cycle through a running one. */
  private readonly unsettled: Cell<unknown>[] = [];
  /** Created once, since it is thrown often on a long chain and capturing a stack trace is slow. */
  private readonly setAside = new Error('evaluation continues from the bottom of the stack');

  nested<A, B, C, T>(evaluate: (a: A, b: B, c: C) => T, a: A, b: B, c: C): T {
    if (this.running.length === 0) return evaluate(a, b, c);
    // No `finally` is needed: after a throw, `runAll` resets the depth.
    this.depth++;
    const result = evaluate(a, b, c);
    this.depth--;
    return result;
  }

  valueOf<T>(cell: Cell<T>): T {
    if (this.unwinding) throw this.unwinding.thrown;
    if (cell.index < 0) this.start(cell);
    if (cell.result) return recall(cell.result);
    const asker = this.running[this.running.length - 1];
    asker.reaches = Math.min(asker.reaches, cell.index, cell.reaches);
    return cell.fallback;
  }

  private start(cell: Cell<unknown>): void {
    cell.index = this.unsettled.push(cell) - 1;
    if (this.running.push(cell) === 1) return this.runAll();
    try {
      if (this.depth >= MAX_DEPTH) throw this.setAside;
      this.run(cell);
    } catch (thrown) {
      this.unwinding ??= { thrown };
      throw thrown;
    }
  }

  private runAll(): void {
    while (this.running.length > 0) {
      this.depth = 0;
      try {
        this.run(this.running[this.running.length - 1]);
      } catch (error) {
        const { thrown } = this.unwinding ?? { thrown: error };
        this.unwinding = undefined;
        if (thrown === this.setAside) continue;
        this.running.length = 0;
        for (const abandoned of this.unsettled.splice(0)) [abandoned.index, abandoned.reaches] = [-1, Infinity];
        throw thrown;
      }
    }
  }

  private run(cell: Cell<unknown>): void {
    this.depth += DEPTH_OF_A_VALUE;
    const result = track(compute, cell.computation);
    if (this.unwinding) throw this.unwinding.thrown;
    this.depth -= DEPTH_OF_A_VALUE;
    this.running.pop();
    if (cell.reaches === Infinity) {
      this.unsettled.pop();
      cell.result = result;
    } else if (cell.reaches >= cell.index) {
      const members = this.unsettled.splice(cell.index);
      const cycle = members.flatMap((member) => member.computation.origin ?? []);
      for (const member of members) {
        member.cycle = cycle;
        member.result = { value: member.fallback, conditions: ONLY_HERE };
      }
    }
  }
}

/** A singleton, since it tracks the one JavaScript stack. It holds no state between evaluations. */
const evaluator = new Evaluator();

/**
 * Calls a function that evaluates a part of an expression, and counts the stack that this takes.
 * It is bound and not wrapped, since one more frame for each level would not leave room for the deepest nesting.
 */
export const nested = evaluator.nested.bind(evaluator);

export class Lazy<T> implements Cell<T> {
  /** If it depends on itself, the declared names on its cycles. The same wherever evaluation entered them. */
  cycle: readonly Origin[] | undefined = undefined;
  result: Tracked<T> | undefined = undefined;
  index = -1;
  reaches = Infinity;

  constructor(
    readonly computation: Computation<T>,
    readonly fallback: T,
  ) {}

  get(): T {
    return this.result ? recall(this.result) : evaluator.valueOf(this);
  }
}

function compute<T>(computation: Computation<T>): T {
  return computation.compute();
}
