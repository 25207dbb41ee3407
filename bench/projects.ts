/** `check` on public modules: the cost of every port, and the memory for a large vendor tree. */
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { go } from '../test/go/toolchain';
import { temporaryFolder } from '../test/support/temporary-files';
import { runCheck } from './check';
import { comparison, median, megabytes, milliseconds, printTable, timed, times } from './figures';

/** It imports little, so `go vet` can build its imports for every port in minutes. */
const SMALL_PROJECT = 'go.etcd.io/bbolt@v1.4.3';
const LARGE_PROJECT = 'github.com/nats-io/nats-server/v2@v2.11.6';
const PROJECT_TO_VENDOR = 'github.com/prometheus/prometheus@v0.313.2';
const ROUNDS = 5;

export function benchPorts(): void {
  const small = copyOf(SMALL_PROJECT, (file) => !file.endsWith('_test.go'));
  const projects = {
    [`${SMALL_PROJECT}, its main package`]: small,
    [`${LARGE_PROJECT}, with tests`]: `${copyOf(LARGE_PROJECT)}/...`,
  };
  const runs = Object.entries(projects).map(([name, pattern]) => ({ name, ...measure(pattern) }));
  printTable(
    'From one target to `--also all`',
    ['Project', 'Time', 'Peak memory'],
    runs.map(({ name, one, all }) => [
      name,
      `${milliseconds(one.time)} → ${milliseconds(all.time)} (${times(all.time / one.time)})`,
      `${megabytes(one.memory)} → ${megabytes(all.memory)} (${times(all.memory / one.memory)})`,
    ]),
  );

  const ports = go(['tool', 'dist', 'list']).trim().split('\n');
  const vetEveryPort = () => {
    for (const [GOOS, GOARCH] of ports.map((port) => port.split('/')))
      spawnSync('go', ['vet', '.'], { cwd: small, env: { ...process.env, GOOS, GOARCH, CGO_ENABLED: '0' } });
  };
  // The first loop fills Go's build cache, and the edit leaves only the package itself to be vetted again.
  vetEveryPort();
  appendFileSync(path.join(small, 'db.go'), '\nconst _ = 0\n');
  printTable(
    `Every port of ${SMALL_PROJECT} after an edit`,
    ['Peer', 'ConstLens', 'Peer', 'Ratio'],
    [
      comparison(
        `\`go vet\` for each of ${ports.length} ports, warm build cache`,
        runs[0].all.time,
        timed(vetEveryPort),
      ),
    ],
  );
}

export function benchVendor(): void {
  const project = copyOf(PROJECT_TO_VENDOR, (file) => !path.basename(file).startsWith('go.work'));
  go(['mod', 'vendor'], { cwd: project });
  const vendor = path.join(project, 'vendor');
  const lines = readdirSync(vendor, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.go') && statSync(path.join(vendor, name)).isFile())
    .reduce((sum, name) => sum + readFileSync(path.join(vendor, name), 'utf8').split('\n').length - 1, 0);
  const { time, memory } = runCheck([`${vendor}/...`]);
  printTable(
    '`check` on a vendor tree',
    ['Dependencies of', 'Lines', 'Time', 'Peak memory'],
    [[PROJECT_TO_VENDOR, lines.toLocaleString('en'), milliseconds(time), megabytes(memory)]],
  );
}

/** The two take turns, so that a slow spell of the machine falls on both. */
function measure(pattern: string) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    ['none', 'all'].map((also) => runCheck(['--also', also, pattern])),
  );
  const [one, all] = [0, 1].map((index) => ({
    time: median(rounds.map((runs) => runs[index].time)),
    memory: median(rounds.map((runs) => runs[index].memory)),
  }));
  return { one, all };
}

/** A copy that may be written to, with its dependencies downloaded. */
function copyOf(module: string, filter = (_file: string) => true): string {
  const folder = temporaryFolder();
  cpSync(JSON.parse(go(['mod', 'download', '-json', module], { cwd: folder })).Dir, folder, {
    recursive: true,
    filter,
  });
  execFileSync('chmod', ['-R', 'u+w', folder]);
  go(['mod', 'download'], { cwd: folder });
  return folder;
}
