import type { Platform } from './analysis';
import { findProgram, goEnvironmentOf, type Environment, type GoEnvironment } from './environment';
import type { FileSystem } from './file-system';
import { findGoroot } from './library/find-goroot';
import { checkedPlatform, parsePlatform } from './targets/platforms';

/** What flags or settings say. What they leave undefined comes from .constlens.json or the environment. */
export interface GivenOptions {
  readonly goos?: string;
  readonly goarch?: string;
  /** An item may hold several, separated by commas or spaces. */
  readonly tags?: readonly string[];
  /** Such as `linux/arm`. An empty list, or `none`, turns further targets off. */
  readonly also?: readonly string[];
  /** A directory, or `none` for the bundled API. */
  readonly goroot?: string;
  /** Whether patterns match `_test.go` files. They do by default. */
  readonly tests?: boolean;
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
  readonly ruleCodes: readonly string[] | undefined;
  readonly environment: GoEnvironment;
  readonly hasCCompiler: boolean;
}

/** Throws a UsageError for a bad target or GOROOT. */
export function resolveOptions(given: GivenOptions, env: Environment, fs: FileSystem): WorkspaceOptions {
  const environment = goEnvironmentOf(env, fs);
  const goos = given.goos || (environment.GOOS ?? fs.host.goos);
  const goarch = given.goarch || (environment.GOARCH ?? fs.host.goarch);
  const also = given.also && splitList(given.also);
  return {
    platform: checkedPlatform(goos, goarch),
    tags: given.tags && splitList(given.tags),
    also: also?.join() === 'none' ? [] : also?.map(parsePlatform),
    goroot: findGoroot(given.goroot || env.CONSTLENS_GOROOT, environment.GOROOT, env, fs),
    tests: given.tests ?? true,
    ruleCodes: given.ruleCodes,
    environment,
    hasCCompiler: environment.CC !== undefined || ['gcc', 'clang'].some((name) => findProgram(name, env, fs)),
  };
}

export function splitList(items: readonly string[]): string[] {
  return items.flatMap((item) => item.split(/[\s,]+/)).filter((item) => item !== '');
}
