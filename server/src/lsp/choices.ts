/** Combines the environment, flags and settings into a workspace's options. */
import { CODES } from '../rules/codes';
import type { Platform } from '../workspace/analysis';
import { canonicalEnvironment, type Environment } from '../workspace/environment';
import { UsageError } from '../workspace/errors';
import type { FileSystem } from '../workspace/file-system';
import { resolveOptions, type GivenOptions, type WorkspaceOptions } from '../workspace/options';
import { ignoredSetting } from './section';

/** What one setting says about the target or the library. */
export interface Choice {
  /** Its name, for the user. */
  readonly source: string;
  readonly given?: GivenOptions;
  readonly env?: Environment;
}

/** The variables whose values `resolveOptions` may refuse. */
const REFUSABLE_VARIABLES = ['GOOS', 'GOARCH', 'GOENV', 'CONSTLENS_GOROOT'];

/** Splits the process's environment in two, so that rejecting a bad GOOS does not discard PATH too. */
export function environmentChoices(variables: Environment, { goos }: Platform): Choice[] {
  const env = canonicalEnvironment(variables, goos);
  const refusable = Object.fromEntries(REFUSABLE_VARIABLES.map((name) => [name, env[name] ?? '']));
  const cleared = Object.fromEntries(REFUSABLE_VARIABLES.map((name) => [name, name === 'GOENV' ? 'off' : '']));
  return [
    { source: 'The environment', env: { ...env, ...cleared } },
    { source: "Go's environment", env: refusable },
  ];
}

/** Later choices win, and `fixed` wins over all. A choice that cannot be used is named and left out. */
export function optionsFrom(
  choices: readonly Choice[],
  fixed: readonly Choice[],
  fs: FileSystem,
  complain: (message: string) => void,
): WorkspaceOptions {
  const whole = attempt([...choices, ...fixed], fs);
  if (!(whole instanceof UsageError)) return whole;
  const usable: Choice[] = [];
  for (const choice of choices) {
    const options = attempt([...usable, choice, ...fixed], fs);
    if (options instanceof UsageError) complain(ignoredSetting(choice.source, options.message));
    else usable.push(choice);
  }
  return resolve([...usable, ...fixed], fs);
}

function attempt(choices: readonly Choice[], fs: FileSystem): WorkspaceOptions | UsageError {
  try {
    return resolve(choices, fs);
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

function resolve(choices: readonly Choice[], fs: FileSystem): WorkspaceOptions {
  const given = merged(choices.map((choice) => choice.given));
  const env = merged(choices.map((choice) => canonicalEnvironment(choice.env ?? {}, fs.host.goos)));
  return resolveOptions({ ...given, ruleCodes: Object.keys(CODES) }, env, fs);
}

/** Merges objects like a spread, except that an undefined member does not overwrite an earlier value. */
function merged<Layer extends object>(layers: readonly (Layer | undefined)[]): Partial<Layer> {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Partial<Layer>;
}
