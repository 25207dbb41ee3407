/** `check` on all of Go's library, against the compiler, go/types and other linters. */
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { go } from '../test/go/toolchain';
import { temporaryFolder } from '../test/support/temporary-files';
import { runCheck } from './check';
import { comparison, median, printTable, timed } from './figures';
import { findPeer } from './peers';
import { RELEASE_LABEL, releasedCli } from './product';
import { LIBRARY } from './scenarios';

const ARCHITECTURES = ['amd64', '386'];
const COMMON = { GOOS: 'linux', CGO_ENABLED: '0' };
const ROUNDS = 3;

export function benchLibrary(): void {
  const typecheck = path.join(temporaryFolder({}), 'typecheck');
  const cwd = path.join(__dirname, 'typecheck');
  go(['build', '-o', typecheck, '.'], { cwd });
  const goTypes = (args: string[]) =>
    sum(
      ARCHITECTURES.map((GOARCH) =>
        Number(execFileSync(typecheck, args, { env: { ...process.env, ...COMMON, GOARCH } })),
      ),
    );
  const ours = [];
  const released = [];
  const bare = [];
  const recording = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(checkLibrary());
    released.push(checkLibrary(releasedCli()));
    bare.push(goTypes([]));
    recording.push(goTypes(['record']));
  }
  const build = timed(() => {
    for (const GOARCH of ARCHITECTURES)
      go(['build', 'std'], { env: { ...COMMON, GOARCH, GOCACHE: temporaryFolder({}) } });
  });
  printTable(
    "`check --no-tests` on Go's library, for amd64 and 386",
    ['Peer', 'ConstLens', 'Peer', 'Ratio'],
    [
      comparison('A cold `go build std` for each', median(ours), build),
      comparison('go/types for each, recording types and values', median(ours), median(recording)),
      comparison('go/types for each, recording nothing', median(ours), median(bare)),
      comparison(RELEASE_LABEL, median(ours), median(released)),
    ],
  );
}

export function benchLinters(): void {
  const [gosec, staticcheck] = [findPeer('gosec'), findPeer('staticcheck')];
  // Both linters read what this leaves in Go's build cache.
  go(['list', '-export', 'std'], { env: COMMON });
  const lint = (binary: string, args: string[], env = {}) =>
    timed(() => {
      const options = { cwd: LIBRARY, env: { ...process.env, ...COMMON, ...env }, maxBuffer: Infinity };
      const { status, stdout, stderr } = spawnSync(binary, args, options);
      // Each has findings on the library, and so exits with 1.
      if (status !== 1 || stdout.length === 0) throw new Error(`${binary} failed: ${stderr.subarray(-500)}`);
    });
  const ownCache = { STATICCHECK_CACHE: temporaryFolder() };
  const peers: [string, number][] = [
    [`${gosec.label}, G115 alone`, lint(gosec.binary, ['-quiet', '-include=G115', ...libraryFolders()])],
    [staticcheck.label, lint(staticcheck.binary, ['-tests=false', 'std'], ownCache)],
    ['staticcheck again, from its own cache of results', lint(staticcheck.binary, ['-tests=false', 'std'], ownCache)],
  ];
  const ours = median(Array.from({ length: ROUNDS }, () => checkLibrary()));
  printTable(
    "`check --no-tests` on Go's library for two targets, and linters for one",
    ['Peer', 'ConstLens', 'Peer', 'Ratio'],
    peers.map(([name, time]) => comparison(name, ours, time)),
  );
}

function checkLibrary(cli?: string): number {
  return runCheck(['--no-tests', '--goarch', 'amd64', '--also', 'linux/386', ...libraryFolders()], COMMON, cli).time;
}

function libraryFolders(): string[] {
  return go(['list', '-f', '{{if .GoFiles}}{{.Dir}}{{end}}', 'std'], { env: COMMON }).trim().split('\n');
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each);
}
