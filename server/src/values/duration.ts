const MICROSECOND = 1000n;
const MILLISECOND = 1000n * MICROSECOND;
const SECOND = 1000n * MILLISECOND;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;

/** As a `time.Duration` prints: `1h30m0.5s`, `1.5ms`, `0s`. */
export function durationText(nanoseconds: bigint): string {
  if (nanoseconds === 0n) return '0s';
  if (nanoseconds < 0n) return `-${durationText(-nanoseconds)}`;
  if (nanoseconds < MICROSECOND) return `${nanoseconds}ns`;
  if (nanoseconds < MILLISECOND) return `${inUnits(nanoseconds, MICROSECOND)}µs`;
  if (nanoseconds < SECOND) return `${inUnits(nanoseconds, MILLISECOND)}ms`;
  const hours = nanoseconds >= HOUR ? `${nanoseconds / HOUR}h` : '';
  const minutes = nanoseconds >= MINUTE ? `${(nanoseconds % HOUR) / MINUTE}m` : '';
  return `${hours}${minutes}${inUnits(nanoseconds % MINUTE, SECOND)}s`;
}

function inUnits(nanoseconds: bigint, unit: bigint): string {
  // Adding the unit keeps the remainder's leading zeros.
  const decimals = String(unit + (nanoseconds % unit))
    .slice(1)
    .replace(/0+$/, '');
  return `${nanoseconds / unit}${decimals && '.'}${decimals}`;
}
