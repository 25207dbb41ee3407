/** The installed Go toolchain as the source of right answers. */
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import index from '../../data/api/index.json';
import { jsonLines } from '../support/built-cli';
import { temporaryFolder, type Files } from '../support/temporary-files';

/** Where and for what target Go runs. The default is linux/amd64 without cgo, on any machine. */
export interface GoOptions {
  cwd?: string;
  goos?: string;
  goarch?: string;
  env?: NodeJS.ProcessEnv;
}

/** One thing that go/types knows. Lines and columns count from 1. */
export interface OracleRow {
  kind: 'file' | 'declaration' | 'expression' | 'error';
  file: string;
  line: number;
  column: number;
  /** The name, the expression or the error's message. */
  text?: string;
  underlying?: string;
  /** Absent where the value has no portable spelling. */
  value?: string;
  /** The error is one that a constant's value causes. */
  required?: boolean;
}

/** By the PATH that chooses the release, since go/types knows only the language of the release that built it. */
const oracleBinaries = new Map<string | undefined, string>();

/** Type-checks the packages with go/types. */
export function oracle(patterns: string[], options: GoOptions = {}): OracleRow[] {
  return jsonLines<OracleRow>(runOracle(patterns, options));
}

/** The errors that go/types finds in the packages. */
export function goErrors(patterns: string[], options: GoOptions = {}): OracleRow[] {
  return oracle(patterns, options).filter((row) => row.kind === 'error');
}

/** Moves one literal in each function to its type's maximum or one above, in place, and returns how many. */
export function mutate(patterns: string[], seed: number, options: GoOptions): number {
  return Number(runOracle(['-mutate', String(seed), ...patterns], options));
}

/** Runs the go command and returns its output. Throws, with what it printed, if it fails. */
export function go(args: string[], options: GoOptions = {}): string {
  return run('go', args, options);
}

/** The installed Go's language version, such as `1.26`. */
export function goVersion(): string {
  return /\d+\.\d+/.exec(go(['env', 'GOVERSION']))![0];
}

/** The environment of the release that the bundled API is from. `go` downloads it if another one is installed. */
export function bundledRelease(): { GOROOT: string; GOTOOLCHAIN: string; PATH: string } {
  const GOROOT = go(['env', 'GOROOT'], { env: { GOTOOLCHAIN: index.release } }).trim();
  return { GOROOT, GOTOOLCHAIN: 'local', PATH: path.join(GOROOT, 'bin') + path.delimiter + process.env.PATH };
}

/** Those whose programs can run on this machine. */
export function runnableArchitectures(): string[] {
  const [goos, goarch] = go(['env', 'GOHOSTOS', 'GOHOSTARCH']).trim().split('\n');
  return goos === 'linux' && goarch === 'amd64' ? ['amd64', '386'] : [goarch];
}

/** A module on disk that holds `files`, with a go.mod for the installed Go unless they have one. */
export function newModule(files: Files): string {
  return temporaryFolder({ 'go.mod': `module example.com/cases\n\ngo ${goVersion()}\n`, ...files });
}

/** A GOROOT whose sources may be rewritten. Its tests are left out. */
export function copyGoroot(): string {
  const from = go(['env', 'GOROOT']).trim();
  const to = temporaryFolder();
  const filter = (file: string) => !/([\\/]testdata|_test\.go)$/.test(file);
  cpSync(path.join(from, 'src'), path.join(to, 'src'), { recursive: true, dereference: true, filter });
  for (const name of readdirSync(from)) if (name !== 'src') symlinkSync(path.join(from, name), path.join(to, name));
  return to;
}

function runOracle(args: string[], options: GoOptions): string {
  const { PATH } = options.env ?? {};
  let oracleBinary = oracleBinaries.get(PATH);
  if (oracleBinary === undefined) {
    oracleBinaries.set(PATH, (oracleBinary = path.join(temporaryFolder(), 'oracle.exe')));
    const env = PATH === undefined ? {} : options.env;
    const onThisMachine = { cwd: path.join(__dirname, 'oracle'), goos: '', goarch: '', env };
    go(['build', '-buildvcs=false', '-o', oracleBinary, '.'], onThisMachine);
  }
  const { goos = 'linux', goarch = 'amd64' } = options;
  return run(oracleBinary, ['-goos', goos, '-goarch', goarch, ...args], options);
}

function run(command: string, args: string[], { cwd, goos = 'linux', goarch = 'amd64', env }: GoOptions): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...process.env, GOOS: goos, GOARCH: goarch, CGO_ENABLED: '0', ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${path.basename(command)} ${args.join(' ')} failed:\n${stderr}${stdout}`);
  return stdout;
}
