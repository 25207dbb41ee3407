import type { FileSystem } from './file-system';
import { normalizePath } from './files/paths';
import { readText } from './files/read-text';

export type Environment = Readonly<Record<string, string | undefined>>;

const GO_VARIABLES = [
  'CGO_ENABLED',
  'GO386',
  'GOAMD64',
  'GOARCH',
  'GOARM',
  'GOARM64',
  'GOEXPERIMENT',
  'GOFLAGS',
  'GOMIPS',
  'GOMIPS64',
  'GOMODCACHE',
  'GOOS',
  'GOPATH',
  'GOPPC64',
  'GORISCV64',
  'GOROOT',
  'GOTOOLCHAIN',
  'GOWORK',
] as const;

/** The variables of `go env` that matter here. Empty values are left out. */
export type GoEnvironment = Partial<Record<(typeof GO_VARIABLES)[number], string>>;

/**
 * Reads each variable as `go` does: from the environment, else from the file of `go env -w`, else from GOROOT's go.env.
 */
export function goEnvironmentOf(env: Environment, fs: FileSystem, goroot?: string): GoEnvironment {
  const { paths } = fs;
  const saved = variablesIn(savedVariablesPath(env, fs), fs);
  const defaults = variablesIn(goroot && paths.join(goroot, 'go.env'), fs);
  const environment: GoEnvironment = {};
  for (const name of GO_VARIABLES) {
    const value = env[name] || (saved.get(name) ?? defaults.get(name));
    if (value) environment[name] = value;
  }
  const home = homeOf(env, fs);
  const gopath = environment.GOPATH ? splitPaths(environment.GOPATH, fs)[0] : home && paths.join(home, 'go');
  const cache = environment.GOMODCACHE ?? (gopath && paths.join(gopath, 'pkg', 'mod'));
  if (cache) environment.GOMODCACHE = normalizePath(paths, cache);
  return environment;
}

/** Puts variable names in capitals on Windows, which ignores their case. The other functions here expect that. */
export function canonicalEnvironment(env: Environment, goos: string): Environment {
  if (goos !== 'windows') return env;
  return Object.fromEntries(Object.entries(env).map(([name, value]) => [name.toUpperCase(), value]));
}

/** The paths of a program, given as a path or a name, the preferred first. Relative entries of PATH are passed over, since they lead into the user's workspace. */
export function findPrograms(name: string, env: Environment, fs: FileSystem): string[] {
  const fileName = fs.host.goos === 'windows' && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  if (fs.paths.isAbsolute(name)) return [name, fileName].filter((path) => fs.status(path)?.kind === 'file');
  return splitPaths(env.PATH ?? '', fs)
    .filter((directory) => fs.paths.isAbsolute(directory))
    .map((directory) => fs.paths.join(directory, fileName))
    .filter((path) => fs.status(path)?.kind === 'file');
}

/** On Windows, quotes protect a semicolon, and are no part of the path. */
function splitPaths(list: string, fs: FileSystem): string[] {
  if (fs.host.goos !== 'windows') return list.split(fs.paths.delimiter);
  return Array.from(list.matchAll(/(?:"[^"]*"?|[^;"])+/g), ([entry]) => entry.replaceAll('"', ''));
}

function homeOf(env: Environment, fs: FileSystem): string | undefined {
  return (fs.host.goos === 'windows' ? env.USERPROFILE : env.HOME) || undefined;
}

function variablesIn(path: string | undefined, fs: FileSystem): Map<string, string> {
  const text = path ? readText(fs, path, fs.status(path)) : undefined;
  const lines = typeof text === 'string' ? text.matchAll(/^(\w+)=(.*)$/gm) : [];
  return new Map(Array.from(lines, ([, name, value]) => [name, value]));
}

function savedVariablesPath(env: Environment, fs: FileSystem): string | undefined {
  const chosen = env.GOENV;
  if (chosen) return chosen === 'off' ? undefined : chosen;
  const directory = configDirectoryOf(env, fs);
  return directory && fs.paths.join(directory, 'go', 'env');
}

function configDirectoryOf(env: Environment, fs: FileSystem): string | undefined {
  const home = homeOf(env, fs);
  if (fs.host.goos === 'windows') return env.APPDATA;
  if (fs.host.goos === 'darwin') return home && fs.paths.join(home, 'Library', 'Application Support');
  return env.XDG_CONFIG_HOME || (home && fs.paths.join(home, '.config'));
}
