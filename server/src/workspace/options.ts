import type { Platform } from './analysis';
import { readBuildFlags, splitQuoted, type BuildFlags } from './build-flags';
import { RULE_LEVELS, type ProjectConfig, type RuleLevel } from './config/project-config';
import {
  canonicalEnvironment,
  findPrograms,
  goEnvironmentOf,
  type Environment,
  type GoEnvironment,
} from './environment';
import { UsageError } from './errors';
import type { FileSystem } from './file-system';
import { normalizePath } from './files/paths';
import { findGoroot } from './library/find-goroot';
import type { ModuleVersion } from './modules/module-file';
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
  /** The path or the name of a program that stands for `go`. It only shows where the library is, and is never run. */
  readonly goProgram?: string;
  /** The words of flags for `go build`. They come after GOFLAGS, and `tags` wins over their `-tags`. */
  readonly buildFlags?: readonly string[];
  /** Where `go` would run. A file in the module cache is seen through the module there. */
  readonly folder?: string;
  /** Whether patterns match `_test.go` files. They do by default. */
  readonly tests?: boolean;
  /** Does what `nestedModules` in .constlens.json does. */
  readonly nestedModules?: boolean;
  /** Such as `overflow=off`. They win over `rules` in .constlens.json. */
  readonly rules?: readonly string[];
  /** The codes that `rules` in .constlens.json may name. Without them any code passes. */
  readonly ruleCodes?: readonly string[];
}

export interface WorkspaceOptions {
  readonly platform: Platform;
  readonly tags: readonly string[] | undefined;
  readonly also: readonly Platform[] | undefined;
  /** Undefined for the bundled API. */
  readonly goroot: string | undefined;
  /** Whether the user has named the library, so that no module's `go` or `toolchain` line changes it. */
  readonly isGorootChosen: boolean;
  /** From GOFLAGS and the given flags. */
  readonly flags: BuildFlags;
  readonly folder: string | undefined;
  readonly tests: boolean;
  readonly nestedModules: boolean;
  readonly rules: ProjectConfig['rules'];
  readonly ruleCodes: readonly string[] | undefined;
  readonly environment: GoEnvironment;
  readonly hasCCompiler: boolean;
  /** Finds a substitute directory for the package `rest` of a module that the project in `from` has not downloaded. */
  readonly standIn?: (module: ModuleVersion, rest: string, from: string) => string | undefined;
}

/** Throws a UsageError for a bad target, GOROOT or rule. */
export function resolveOptions(given: GivenOptions, variables: Environment, fs: FileSystem): WorkspaceOptions {
  const env = canonicalEnvironment(variables, fs.host.goos);
  const chosen = given.goroot || env.CONSTLENS_GOROOT;
  const goroot = findGoroot({ chosen, variable: goEnvironmentOf(env, fs).GOROOT, program: given.goProgram }, env, fs);
  const environment = goEnvironmentOf(env, fs, goroot);
  const buildFlags = given.buildFlags ?? [];
  const goos = given.goos || (environment.GOOS ?? fs.host.goos);
  const goarch = given.goarch || (environment.GOARCH ?? fs.host.goarch);
  const also = given.also && splitList(given.also);
  return {
    platform: checkedPlatform(goos, goarch),
    tags: given.tags ? splitList(given.tags) : readBuildFlags(buildFlags).tags,
    also: also?.join() === 'none' ? [] : also?.flatMap(parsePlatforms),
    goroot,
    isGorootChosen: Boolean(chosen),
    flags: readBuildFlags([...splitQuoted(environment.GOFLAGS ?? ''), ...buildFlags]),
    folder: given.folder && normalizePath(fs.paths, given.folder),
    tests: given.tests ?? true,
    nestedModules: given.nestedModules ?? false,
    rules: Object.fromEntries(splitList(given.rules ?? []).map((item) => parseRule(item, given.ruleCodes))),
    ruleCodes: given.ruleCodes,
    environment,
    hasCCompiler: hasCCompiler(env, fs),
  };
}

/** Without CC in the environment, `go` looks for its system's default compiler and for no other. */
function hasCCompiler(env: Environment, fs: FileSystem): boolean {
  const name = ['darwin', 'ios', 'freebsd', 'openbsd'].includes(fs.host.goos) ? 'clang' : 'gcc';
  return Boolean(env.CC || findPrograms(name, env, fs).length > 0);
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
