/** `check` on all of Go's library, against the compiler and against go/types. */
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { go } from '../test/go/toolchain';
import { temporaryFolder } from '../test/support/temporary-files';
import { runCheck } from './check';
import { comparison, median, printTable, timed } from './figures';

const ARCHITECTURES = ['amd64', '386'];
const ROUNDS = 5;

export function benchLibrary(): void {
  const common = { GOOS: 'linux', CGO_ENABLED: '0' };
  const typecheck = path.join(temporaryFolder({}), 'typecheck');
  const cwd = path.join(__dirname, 'typecheck');
  const folders = go(['list', '-f', '{{.Dir}}', 'std'], { env: common }).trim().split('\n');
  go(['build', '-o', typecheck, '.'], { cwd });
  const goTypes = (args: string[]) =>
    sum(
      ARCHITECTURES.map((GOARCH) =>
        Number(execFileSync(typecheck, args, { env: { ...process.env, ...common, GOARCH } })),
      ),
    );
  const ours = [];
  const bare = [];
  const recording = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(runCheck(['--no-tests', '--goarch', 'amd64', '--also', 'linux/386', ...folders], common).time);
    bare.push(goTypes([]));
    recording.push(goTypes(['record']));
  }
  const build = timed(() => {
    for (const GOARCH of ARCHITECTURES)
      go(['build', 'std'], { env: { ...common, GOARCH, GOCACHE: temporaryFolder({}) } });
  });
  printTable(
    "`check --no-tests` on Go's library, for amd64 and 386",
    ['Peer', 'ConstLens', 'Peer', 'Ratio', 'Target'],
    [
      comparison('A cold `go build std` for each', median(ours), build, 10),
      comparison('go/types for each, recording types and values', median(ours), median(recording), 1),
      comparison('go/types for each, recording nothing', median(ours), median(bare), 1),
    ],
  );
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each);
}
