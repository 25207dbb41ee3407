/** What the Go version of a module lets a fix write. */
import { displayInteger } from '../values/display';
import type { Analysis } from '../workspace/analysis';

/** The minor version of Go that brought each thing that a fix may write. */
const SINCE = {
  /** `0b`, `0o` and digit separators. */
  'number literals': 13,
  'signed shift counts': 13,
  /** With `math.MinInt` and `math.MaxUint`. */
  'math.MaxInt': 17,
  'min and max': 21,
} as const;

/** The minor version that added a package or a symbol of the library. Anything not listed is taken to be in Go 1.0. */
const LIBRARY_SINCE: Readonly<Record<string, number | undefined>> = {
  'math.MaxInt': SINCE['math.MaxInt'],
  'math.MinInt': SINCE['math.MaxInt'],
  'math.MaxUint': SINCE['math.MaxInt'],
  'math.Round': 10,
  'math/bits': 9,
  'strings.Builder': 10,
  'io/fs': 16,
  'time.Duration.Microseconds': 13,
  'time.Duration.Milliseconds': 13,
  'time.Time.UnixMicro': 17,
  'time.Time.UnixMilli': 17,
  'time.UnixMicro': 17,
  'time.UnixMilli': 17,
  'sync/atomic.Int64': 19,
  'sync/atomic.Uint64': 19,
  cmp: 21,
  slices: 21,
};

export function libraryHas(analysis: Analysis, path: string, name: string): boolean {
  return (analysis.goMinorVersion ?? Infinity) >= (LIBRARY_SINCE[`${path}.${name}`] ?? LIBRARY_SINCE[path] ?? 0);
}

export function languageHas(analysis: Analysis, feature: keyof typeof SINCE): boolean {
  return (analysis.goMinorVersion ?? Infinity) >= SINCE[feature];
}

/** A decimal literal, with digit separators where the module's language has them. */
export function integerLiteral(value: bigint, analysis: Analysis): string {
  const plain = value.toString();
  const separated = displayInteger(value);
  const isWhole = separated.replaceAll('_', '') === plain;
  return isWhole && languageHas(analysis, 'number literals') ? separated : plain;
}
