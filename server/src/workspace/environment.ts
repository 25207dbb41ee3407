import type { FileSystem } from './file-system';
import { readText } from './files/read-text';

export type Environment = Readonly<Record<string, string | undefined>>;

const GO_VARIABLES = [
  'CC',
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
  'GOWORK',
] as const;

/** The variables of `go env` that matter here. None is empty. */
export type GoEnvironment = Partial<Record<(typeof GO_VARIABLES)[number], string>>;

/** As `go` has them: from the environment, else from the file that `go env -w` writes. */
export function goEnvironmentOf(env: Environment, fs: FileSystem): GoEnvironment {
  const saved = savedVariables(env, fs);
  const environment: GoEnvironment = {};
  for (const name of GO_VARIABLES) {
    const value = env[name] || saved.get(name);
    if (value) environment[name] = value;
  }
  const home = homeOf(env, fs);
  const gopath = environment.GOPATH?.split(fs.paths.delimiter)[0] ?? (home && fs.paths.join(home, 'go'));
  if (gopath) environment.GOMODCACHE ??= fs.paths.join(gopath, 'pkg', 'mod');
  return environment;
}

/** The value of `-name=value` in GOFLAGS. */
export function goFlag(environment: GoEnvironment, name: string): string | undefined {
  const words = environment.GOFLAGS?.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const flags = words.map((word) => word.replace(/^["']?--?|["']$/g, ''));
  return flags.findLast((flag) => flag.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** The path of a program on PATH. Relative entries are passed over, since they lead into the user's workspace. */
export function findProgram(name: string, env: Environment, fs: FileSystem): string | undefined {
  const fileName = fs.host.goos === 'windows' ? `${name}.exe` : name;
  return (env.PATH ?? env.Path ?? '')
    .split(fs.paths.delimiter)
    .filter((directory) => fs.paths.isAbsolute(directory))
    .map((directory) => fs.paths.join(directory, fileName))
    .find((path) => fs.status(path)?.kind === 'file');
}

function homeOf(env: Environment, fs: FileSystem): string | undefined {
  return (fs.host.goos === 'windows' ? env.USERPROFILE : env.HOME) || undefined;
}

function savedVariables(env: Environment, fs: FileSystem): Map<string, string> {
  const directory = configDirectoryOf(env, fs);
  const path = env.GOENV || (directory && fs.paths.join(directory, 'go', 'env'));
  const text = path && path !== 'off' ? readText(fs, path, fs.status(path)) : undefined;
  const lines = typeof text === 'string' ? text.matchAll(/^(\w+)=(.*)$/gm) : [];
  return new Map(Array.from(lines, ([, name, value]) => [name, value]));
}

function configDirectoryOf(env: Environment, fs: FileSystem): string | undefined {
  const home = homeOf(env, fs);
  if (fs.host.goos === 'windows') return env.APPDATA;
  if (fs.host.goos === 'darwin') return home && fs.paths.join(home, 'Library', 'Application Support');
  return env.XDG_CONFIG_HOME || (home && fs.paths.join(home, '.config'));
}
