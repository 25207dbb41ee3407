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

export function languageHas(analysis: Analysis, feature: keyof typeof SINCE): boolean {
  return (analysis.goMinorVersion ?? Infinity) >= SINCE[feature];
}
