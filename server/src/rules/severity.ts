export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

export type Level = Severity | 'off';

/** The user's choice of level, by code. */
export type Severities = Readonly<Record<string, Level | undefined>>;
