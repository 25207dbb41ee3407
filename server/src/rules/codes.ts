/** Every diagnostic code, with its default severity. */

export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** The user's choice of severity, by code. */
export type Severities = Readonly<Record<string, Severity | 'off' | undefined>>;

export const CODES = {
  overflow: 'error',
  truncated: 'error',
  'division-by-zero': 'error',
  'invalid-shift': 'error',
  'invalid-constant': 'error',
  'invalid-index': 'error',
  'duplicate-constant': 'error',
  'overflow-on-target': 'warning',
  'xor-as-power': 'warning',
  'shift-loses-bits': 'warning',
  'float-to-int-range': 'warning',
  'integer-division': 'warning',
  'bare-duration': 'warning',
  'constant-comparison': 'info',
  'precision-loss': 'info',
  'iota-offset': 'info',
  'untyped-enum-member': 'info',
  'use-math-constant': 'hint',
  limit: 'info',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof CODES;

export function isCode(text: string): text is Code {
  return Object.hasOwn(CODES, text);
}

/** Whether the compiler rejects what this code reports, whatever severity the user gives it. */
export function isCompileError(code: Code): boolean {
  return CODES[code] === 'error';
}
