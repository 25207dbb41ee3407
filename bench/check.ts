import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { packedCli } from './product';

export const PROBE = path.join(__dirname, 'probe.cjs');

/** Runs `constlens check`, and returns its time and its peak memory in bytes. */
export function runCheck(
  args: string[],
  env: NodeJS.ProcessEnv = {},
  cli = packedCli(),
): { time: number; memory: number } {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--require', PROBE, cli, 'check', ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  const time = performance.now() - start;
  if (status !== 0 && status !== 1) throw new Error(`check failed: ${stderr}`);
  return { time, memory: Number(/^peak (\d+)$/m.exec(stderr)![1]) };
}
