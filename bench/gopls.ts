import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { go } from '../test/go/toolchain';

const MODULE = 'golang.org/x/tools/gopls';
const FOLDER = path.join(__dirname, '../.cache/gopls');
const BINARY = path.join(FOLDER, 'gopls');

/** The newest gopls that the installed Go can build, unless `GOPLS` names another. */
export function findGopls(): { binary: string; version: string } {
  const binary = process.env.GOPLS ?? BINARY;
  if (binary === BINARY && !existsSync(binary)) install();
  return { binary, version: /v\d\S+/.exec(spawnSync(binary, ['version'], { encoding: 'utf8' }).stdout)?.[0] ?? '?' };
}

function install(): void {
  const versions = go(['list', '-m', '-versions', MODULE]).trim().split(' ');
  const releases = versions.filter((version) => /^v[\d.]+$/.test(version)).reverse();
  for (const version of releases.slice(0, 4)) {
    const { status } = spawnSync('go', ['install', `${MODULE}@${version}`], {
      env: { ...process.env, GOBIN: FOLDER },
      stdio: 'inherit',
    });
    if (status === 0) return;
  }
  throw new Error('No recent gopls builds with this Go. Set GOPLS to the path of one.');
}
