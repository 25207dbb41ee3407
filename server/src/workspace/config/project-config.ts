import type { Platform } from '../analysis';

export const RULE_LEVELS = ['error', 'warning', 'info', 'hint', 'off'] as const;

export type RuleLevel = (typeof RULE_LEVELS)[number];

type RuleLevels = Readonly<Record<string, RuleLevel>>;

/** Takes a file's path from the project's root, with forward slashes. */
export type PathMatcher = (path: string) => boolean;

/** What .constlens.json says. */
export interface ProjectConfig {
  readonly also?: readonly Platform[];
  readonly tags?: readonly string[];
  readonly rules: RuleLevels;
  /** Other levels for some files. A later entry wins. */
  readonly overrides?: readonly Override[];
  readonly excludes?: PathMatcher;
  readonly nestedModules?: boolean;
}

export interface Override {
  readonly matches: PathMatcher;
  readonly rules: RuleLevels;
}

export const NO_CONFIG: ProjectConfig = { rules: {} };
