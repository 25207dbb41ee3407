import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { go } from '../test/go/toolchain';

const FOLDER = path.join(__dirname, '../.cache/peers');

/** Each one's module, and the path of its command in that. */
const PEERS = {
  gopls: ['golang.org/x/tools/gopls', ''],
  gosec: ['github.com/securego/gosec/v2', '/cmd/gosec'],
  staticcheck: ['honnef.co/go/tools', '/cmd/staticcheck'],
};

type PeerName = keyof typeof PEERS;

/** The newest release that the installed Go can build, unless a variable such as `GOPLS` names another. */
export function findPeer(name: PeerName): { binary: string; label: string } {
  const installed = path.join(FOLDER, name);
  const binary = process.env[name.toUpperCase()] ?? installed;
  if (binary === installed && !existsSync(binary)) install(name);
  return { binary, label: `${name} ${/\tmod\t\S+\t(\S+)/.exec(go(['version', '-m', binary]))?.[1] ?? '?'}` };
}

function install(name: PeerName): void {
  const [module, command] = PEERS[name];
  const versions = go(['list', '-m', '-versions', module]).trim().split(' ');
  const releases = versions.filter((version) => /^v[\d.]+$/.test(version)).reverse();
  for (const version of releases.slice(0, 4)) {
    const { status } = spawnSync('go', ['install', `${module}${command}@${version}`], {
      env: { ...process.env, GOBIN: FOLDER },
      stdio: 'inherit',
    });
    if (status === 0) return;
  }
  throw new Error(`No recent ${name} builds with this Go. Set ${name.toUpperCase()} to the path of one.`);
}
