/** What it costs to check a fix against the packages that import it, beside checking the whole workspace once. */
import { findingsOf } from '../server/src/findings/findings';
import { memoryWorkspace } from '../test/support/memory-workspace';
import { milliseconds, printTable } from './figures';

const [PACKAGES, FUNCTIONS] = [1000, 50];
const FAULTY = 'internal/sizes/sizes.go';

export function benchFixes(): void {
  const whole = workspaceWith(PACKAGES);
  const all = processorTime(() => whole.names.forEach((name) => findingsOf(whole.workspace.analyze(name))));
  const rows = [0, 10, 100, PACKAGES].map((importers) => {
    const [finding] = findingsOf(workspaceWith(importers).workspace.analyze(FAULTY));
    const [first, again] = [1, 2].map(() =>
      processorTime(() => {
        if (!finding.fixes().some(({ title }) => title.includes('int64'))) throw new Error('The fix was withheld.');
      }),
    );
    return [
      `${importers}`,
      ...[first, again].map((time) => `${milliseconds(time)} (${((100 * time) / all).toFixed(1)}%)`),
    ];
  });
  const title = `Processor time to check a fix, and its share of the ${milliseconds(all)} that ${PACKAGES} packages take`;
  printTable(title, ['Packages that use the name', 'First time', 'Again'], rows);
}

/** Each package has one file of 300 lines. In an importer, one function uses the constant. */
function workspaceWith(importers: number) {
  const files: Record<string, string> = { [FAULTY]: 'package sizes\n\nconst Batch int = 1 << 33\n' };
  const functions = Array.from(
    { length: FUNCTIONS },
    (_, i) =>
      `func F${i}(b []byte, n int) int {\n\tfor _, c := range b {\n\t\tn += int(c) * ${i}\n\t}\n\treturn n\n}\n`,
  );
  const use = 'import "example.com/m/internal/sizes"\n\nfunc Rows() int64 { return int64(sizes.Batch) }\n';
  for (let index = 0; index < PACKAGES; index++) {
    files[`p${index}/p.go`] = `package p\n\n${index < importers ? use : ''}${functions.join('')}`;
  }
  return { names: Object.keys(files), workspace: memoryWorkspace(files) };
}

function processorTime(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}
