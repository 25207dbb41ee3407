/** Exit codes, in rising order of severity. */
export const EXIT = {
  clean: 0,
  /** There is an error or a warning. */
  findings: 1,
  /** The job could not be done, or not all of it. */
  failure: 2,
} as const;
