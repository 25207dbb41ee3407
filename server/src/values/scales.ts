/** The units of time and of size, and how a factor leads from one to another. */
export interface Scale {
  readonly dimension: 'time' | 'size';
  /** In the plural, as a message says it. */
  readonly name: string;
  /** In nanoseconds or in bytes. */
  readonly size: number;
  /** For a size, how many factors of 1,000 or 1,024 it is above a byte. */
  readonly rank?: number;
}

const time = (name: string, size: number): Scale => ({ dimension: 'time', name, size });

export const NANOSECONDS = time('nanoseconds', 1);
export const MICROSECONDS = time('microseconds', 1e3);
export const MILLISECONDS = time('milliseconds', 1e6);
export const SECONDS = time('seconds', 1e9);
export const MINUTES = time('minutes', 60e9);
export const HOURS = time('hours', 3600e9);
export const DAYS = time('days', 86_400e9);
export const BYTES: Scale = { dimension: 'size', name: 'bytes', size: 1, rank: 0 };

const TIMES = [NANOSECONDS, MICROSECONDS, MILLISECONDS, SECONDS, MINUTES, HOURS, DAYS];

function sizes(base: number, suffix: string): Scale[] {
  const larger = Array.from('KMGT', (prefix, index): Scale => {
    return { dimension: 'size', name: prefix + suffix, size: base ** (index + 1), rank: index + 1 };
  });
  return [BYTES, ...larger];
}

/** By rank. */
export const BINARY_SIZES = sizes(1024, 'iB');
export const DECIMAL_SIZES = sizes(1000, 'B');

/** Code says `KB` for 1,000 bytes and for 1,024, so the two count as one unit. */
export function isSameScale(a: Scale, b: Scale): boolean {
  return a === b || (a.rank !== undefined && a.rank === b.rank);
}

/** Two units of one dimension that are not the same. */
export function scalesDiffer(a: Scale, b: Scale): boolean {
  return a.dimension === b.dimension && !isSameScale(a, b);
}

export function timeScaleOf(nanoseconds: number): Scale | undefined {
  return TIMES.find(({ size }) => isClose(size, nanoseconds));
}

/** The unit of a number that has been divided by `divisor`. Undefined where that is no usual unit. */
export function rescaled(scale: Scale, divisor: number): Scale | undefined {
  const { rank, size } = scale;
  if (rank === undefined) return timeScaleOf(size * divisor);
  if (divisor === 1) return scale;
  for (const all of [BINARY_SIZES, DECIMAL_SIZES]) {
    const found = all.find((other) => isClose(all[rank].size * divisor, other.size));
    if (found) return found;
  }
  return undefined;
}

/** A factor such as `1e-3` is not exact, and less so in a `float32`. */
function isClose(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < 1e-7;
}

const SPOKEN_TIMES = [...TIMES, time('years', 365.2425 * DAYS.size)];

/** A count as a person would say it, rounded towards zero: `49 days`, `2.1 seconds`, `4 GiB`. */
export function amountText(count: bigint, scale: Scale): string {
  const total = Number(count) * scale.size;
  const all =
    scale.dimension === 'time'
      ? SPOKEN_TIMES
      : scale.name.endsWith('iB') || scale === BYTES
        ? BINARY_SIZES
        : DECIMAL_SIZES;
  const { name, size } = all.findLast((each) => Math.abs(total) >= each.size) ?? scale;
  const tenths = Math.trunc((total / size) * 10) / 10;
  const amount = Math.abs(tenths) < 10 ? tenths : Math.trunc(tenths);
  return `${amount.toLocaleString('en-US')} ${Math.abs(amount) === 1 ? name.replace(/s$/, '') : name}`;
}

/** The day in UTC on which a Unix time falls, such as `19 January 2038`. Undefined outside the years 1 to 9999. */
export function dateText(count: bigint, scale: Scale): string | undefined {
  const date = new Date(Number((count * BigInt(scale.size)) / BigInt(MILLISECONDS.size)));
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${year}` : undefined;
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
