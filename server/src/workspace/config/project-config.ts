import type { Platform } from '../analysis';

export const RULE_LEVELS = ['error', 'warning', 'info', 'hint', 'off'] as const;

export type RuleLevel = (typeof RULE_LEVELS)[number];

/** What .constlens.json says. */
export interface ProjectConfig {
  readonly also?: readonly Platform[];
  readonly tags?: readonly string[];
  readonly rules: Readonly<Record<string, RuleLevel>>;
  /** Takes a file's path from the project's root, with forward slashes. */
  readonly excludes?: (path: string) => boolean;
}

export const NO_CONFIG: ProjectConfig = { rules: {} };
