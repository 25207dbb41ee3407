/** `time.Duration` and the constants of package `time`. */
import type { Fact } from '../check/facts';
import { HOURS, MICROSECONDS, MILLISECONDS, MINUTES, NANOSECONDS, SECONDS, type Scale } from '../values/scales';

/** The name in package `time` of each unit that has one, largest first. */
export const TIME_CONSTANTS: ReadonlyMap<Scale, string> = new Map([
  [HOURS, 'Hour'],
  [MINUTES, 'Minute'],
  [SECONDS, 'Second'],
  [MILLISECONDS, 'Millisecond'],
  [MICROSECONDS, 'Microsecond'],
  [NANOSECONDS, 'Nanosecond'],
]);

/** Whether an expression names a constant of package `time`, such as `time.Second`. */
export function isUnit({ entity }: Fact): boolean {
  return entity?.kind === 'constant' && entity.origin?.package.path === 'time';
}
