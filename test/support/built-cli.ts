import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** The built command line. `CONSTLENS` names another build than the one in dist/. */
export const CLI = path.resolve(process.env.CONSTLENS ?? path.join(__dirname, '../../dist/cli.js'));

export interface CliOptions {
  cwd?: string;
  /** Added to this process's environment. */
  env?: NodeJS.ProcessEnv;
}

/** Runs the built command line to its end. */
export function runCli(args: string[], { cwd, env }: CliOptions = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The objects of `--format json`, one a line. */
export function jsonLines<Row = Record<string, unknown>>(output: string): Row[] {
  return output
    .split('\n')
    .filter((line) => line !== '')
    .map((line) => JSON.parse(line) as Row);
}
