/** Work that can be paused or given up. Before each step it yields the step's cost, in characters of Go to check. */
export type Work<Result> = Generator<number, Result, void>;

export const POSTPONED = Symbol('postponed');

/** A budget that several pieces of work share. */
export class Allowance {
  constructor(private left: number) {}

  /** Runs the work, and gives up before the first step that exceeds the budget. */
  *spendOn<Result>(work: Work<Result>): Work<Result | typeof POSTPONED> {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      this.left -= step.value;
      if (this.left < 0) return POSTPONED;
      yield step.value;
    }
  }
}
