/** Work that can be paused or given up. Before each step it yields the step's cost, in characters of Go to check. */
export type Work<Result> = Generator<number, Result, void>;

export function complete<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export const POSTPONED = Symbol('postponed');

/** How much several pieces of work may cost between them. */
export class Allowance {
  constructor(private left: number) {}

  /** Gives the work up before the first step that it cannot pay for. */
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
