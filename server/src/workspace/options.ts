import type { Platform } from './analysis';
import { RULE_LEVELS, type ProjectConfig, type RuleLevel } from './config/project-config';
import { findProgram, goEnvironmentOf, type Environment, type GoEnvironment } from './environment';
import { UsageError } from './errors';
import type { FileSystem } from './file-system';
import { findGoroot } from './library/find-goroot';
import { checkedPlatform, parsePlatforms } from './targets/platforms';

/** What flags or settings say. What they leave undefined comes from .constlens.json or the environment. */
export interface GivenOptions {
  readonly goos?: string;
  readonly goarch?: string;
  /** An item may hold several, separated by commas or spaces. */
  readonly tags?: readonly string[];
  /** Such as `linux/arm`, `linux/*`, `first-class` or `all`. An empty list, or `none`, turns further targets off. */
  readonly also?: readonly string[];
  /** A directory, or `none` for the bundled API. */
  readonly goroot?: string;
  /** Whether patterns match `_test.go` files. They do by default. */
  readonly tests?: boolean;
  /** Such as `overflow=off`. They win over `rules` in .constlens.json. */
  readonly rules?: readonly string[];
  /** The codes that `rules` in .constlens.json may name. Without them any code passes. */
  readonly ruleCodes?: readonly string[];
}

/** Plain data, which can be passed to a worker. */
export interface WorkspaceOptions {
  readonly platform: Platform;
  readonly tags: readonly string[] | undefined;
  readonly also: readonly Platform[] | undefined;
  /** Undefined for the bundled API. */
  readonly goroot: string | undefined;
  readonly tests: boolean;
  readonly rules: ProjectConfig['rules'];
  readonly ruleCodes: readonly string[] | undefined;
  readonly environment: GoEnvironment;
  readonly hasCCompiler: boolean;
}

/** Throws a UsageError for a bad target, GOROOT or rule. */
export function resolveOptions(given: GivenOptions, env: Environment, fs: FileSystem): WorkspaceOptions {
  const environment = goEnvironmentOf(env, fs);
  const goos = given.goos || (environment.GOOS ?? fs.host.goos);
  const goarch = given.goarch || (environment.GOARCH ?? fs.host.goarch);
  const also = given.also && splitList(given.also);
  return {
    platform: checkedPlatform(goos, goarch),
    tags: given.tags && splitList(given.tags),
    also: also?.join() === 'none' ? [] : also?.flatMap(parsePlatforms),
    goroot: findGoroot(given.goroot || env.CONSTLENS_GOROOT, environment.GOROOT, env, fs),
    tests: given.tests ?? true,
    rules: Object.fromEntries(splitList(given.rules ?? []).map((item) => parseRule(item, given.ruleCodes))),
    ruleCodes: given.ruleCodes,
    environment,
    hasCCompiler: environment.CC !== undefined || ['gcc', 'clang'].some((name) => findProgram(name, env, fs)),
  };
}

function parseRule(item: string, codes: readonly string[] | undefined): [code: string, level: RuleLevel] {
  const [, code, name] = /^([^=]+)=(.*)$/.exec(item) ?? [];
  if (!code) throw new UsageError(`"${item}" is not a rule: write CODE=LEVEL, such as use-math-constant=off`);
  if (codes && !codes.includes(code)) throw new UsageError(`unknown code "${code}"; the codes are ${codes.join(', ')}`);
  const level = RULE_LEVELS.find((known) => known === name);
  if (!level) throw new UsageError(`unknown level "${name}" for ${code}; the levels are ${RULE_LEVELS.join(', ')}`);
  return [code, level];
}

export function splitList(items: readonly string[]): string[] {
  return items.flatMap((item) => item.split(/[\s,]+/)).filter((item) => item !== '');
}
