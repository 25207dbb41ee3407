import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { jsonLines, runCli } from '../support/built-cli';
import { temporaryFolder, type Files } from '../support/temporary-files';

/** The same answers on every machine, with or without Go. */
export const ENV = {
  CONSTLENS_GOROOT: 'none',
  GOOS: 'linux',
  GOARCH: 'amd64',
  GOENV: 'off',
  GOFLAGS: '',
  GITHUB_WORKSPACE: '',
  GITHUB_STEP_SUMMARY: '',
  NO_COLOR: '',
  TERM: 'xterm',
};

/** Makes a process take its standard output and error for a terminal. */
export const ON_TERMINAL = { NODE_OPTIONS: preloading('fake-terminal.mjs') };

/** The option that makes Node run a script of this folder first. */
export function preloading(script: string): string {
  return `--import=${pathToFileURL(path.join(__dirname, script))}`;
}

export const OVERFLOW = 'package p\n\nvar small int8 = 300\n';

/** A module on disk, and the built command line running in it. */
export function project(files: Files) {
  const root = temporaryFolder({ 'go.mod': 'module example.com/p\n\ngo 1.22\n', ...files });
  const run = (args: string[], env: NodeJS.ProcessEnv = {}) => runCli(args, { cwd: root, env: { ...ENV, ...env } });
  const rows = (...args: string[]) => jsonLines(run([...args, '--format', 'json']).stdout);
  return {
    root,
    run,
    rows,
    /** What `check` finds, each as `file code`. */
    found: (...args: string[]) =>
      rows('check', ...args).map(({ file, code }) => `${String(file).replaceAll(path.sep, '/')} ${code}`),
    read: (name: string) => readFileSync(path.join(root, name), 'utf8'),
  };
}
