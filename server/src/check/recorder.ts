import type { Entity } from './entities';
import type { ConstantFact, Fact, OpAssignmentFact } from './facts';
import type { Rejection } from './problems';
import type { Scope } from './scope';

/** About a millisecond of checking once the code is warm, counted in expressions. */
const WORK_PER_STEP = 4000;

/**
 * Collects the facts of one declaration, in steps. When a step is full, each list of statements, rows or elements
 * defers its remaining items. That is safe because the code around a list does not need its results.
 */
export class Recorder {
  readonly expressions: Fact[] = [];
  readonly constants: ConstantFact[] = [];
  readonly opAssignments: OpAssignmentFact[] = [];
  readonly definitions: Entity[] = [];
  readonly scopes: Scope[] = [];
  readonly rejections: Rejection[] = [];
  /** The array types as written, whose sizes are judged once the declaration is checked. */
  readonly arrayTypes: Fact[] = [];
  /** How many expressions there may be before this step is full. */
  private allowed = 0;
  /** A stack of the tasks that are left. */
  private readonly waiting: (() => void)[] = [];
  /** What the task under way has deferred, in source order. */
  private readonly deferred: (() => void)[] = [];

  get isFull(): boolean {
    return this.expressions.length >= this.allowed;
  }

  /** Counts work that records no expressions. */
  spend(work: number): void {
    this.allowed -= work;
  }

  defer(task: () => void): void {
    this.deferred.push(task);
  }

  /** Returns whether all is done. */
  step(): boolean {
    this.allowed = this.expressions.length + WORK_PER_STEP;
    for (;;) {
      for (let task = this.deferred.pop(); task; task = this.deferred.pop()) this.waiting.push(task);
      if (this.waiting.length === 0) return true;
      if (this.isFull) return false;
      this.waiting.pop()?.();
    }
  }
}
