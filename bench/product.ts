import { execFileSync } from 'node:child_process';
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
