import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../test/support/temporary-files';

let unpacked: string | undefined;

/** The command line as users get it: from the npm tarball, outside the checkout. `CONSTLENS` names another. */
export function packedCli(): string {
  return (unpacked ??= process.env.CONSTLENS ?? unpack());
}

function unpack(): string {
  const folder = temporaryFolder();
  const args = ['pack', '--silent', '--pack-destination', folder];
  const tarball = execFileSync('npm', args, { cwd: path.join(__dirname, '..'), encoding: 'utf8' });
  execFileSync('tar', ['-xzf', tarball.trim().split('\n').at(-1)!], { cwd: folder });
  return path.join(folder, 'package/dist/cli.js');
}

/** The last release, which is a peer too. */
const RELEASE = '90f95b6a2ec4c49f78abe47fd045c6acfb8d082b';
export const RELEASE_LABEL = 'ConstLens 0.2.0';

let released: string | undefined;

/** It is built from this repository's history. `RELEASED_CONSTLENS` names another. */
export function releasedCli(): string {
  return (released ??= process.env.RELEASED_CONSTLENS ?? buildRelease());
}

function buildRelease(): string {
  const [root, folder] = [path.join(__dirname, '..'), temporaryFolder()];
  execFileSync('tar', ['-x'], {
    cwd: folder,
    input: execFileSync('git', ['archive', RELEASE], { cwd: root, maxBuffer: Infinity }),
  });
  symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'));
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: folder });
  return path.join(folder, 'dist/cli.js');
}
