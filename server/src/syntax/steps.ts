/** Work that can be paused wherever it yields. */
export type Steps<Result> = Generator<void, Result>;

/** Does all the steps at once. */
export function finish<Result>(steps: Generator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
