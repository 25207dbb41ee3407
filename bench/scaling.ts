/** Whether time and memory grow in proportion to the input. */
import { temporaryFolder } from '../test/support/temporary-files';
import { runCheck } from './check';
import { benchCodeActions } from './code-actions';
import { median, megabytes, milliseconds, printTable, times } from './figures';

const ROUNDS = 5;

const repeated = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join('');

/** Ten lines that use the declarations before them. */
const unit = (index: number) => `
const limit${index} = ${index % 100} << 4
type record${index} struct{ size uint16 }
func (r record${index}) grow(by uint16) uint16 {
	if r.size > limit${index >> 1} {
		return record${index >> 1}{size: 3}.grow(by + 1)
	}
	return r.size*2 + by
}
`;

const file = (first: number, count: number) => `package p\n${repeated(count, (index) => unit(first + index))}`;

export const INPUTS: [string, (scale: number) => Record<string, string>][] = [
  ['A file of 5,000 lines', (scale) => ({ 'p.go': file(0, 500 * scale) })],
  [
    'A `const` block of 5,000 rows',
    (scale) => ({
      'p.go': `package p\nconst (\n\tfirst int32 = iota * 3\n${repeated(5000 * scale, (row) => `\trow${row}\n`)})\n`,
    }),
  ],
  [
    'A package of 50 files of 500 lines',
    (scale) =>
      Object.fromEntries(Array.from({ length: 50 * scale }, (_, index) => [`p${index}.go`, file(50 * index, 50)])),
  ],
];

export async function benchScaling(): Promise<void> {
  const idle = measure({ 'p.go': 'package p\n' });
  const rows = INPUTS.map(([name, make]) => {
    const [usual, tenfold] = [measure(make(1)), measure(make(10))];
    const growth = (key: 'time' | 'memory', show: (value: number) => string) => {
      const [before, after] = [usual[key] - idle[key], tenfold[key] - idle[key]];
      return `${show(before)} → ${show(after)} (${times(after / before)})`;
    };
    return [name, growth('time', milliseconds), growth('memory', megabytes)];
  });
  printTable('`check` at ten times the size, less the cost of an empty file', ['Input', 'Time', 'Peak memory'], rows);
  await benchCodeActions();
}

function measure(files: Record<string, string>) {
  const folder = temporaryFolder({ 'go.mod': 'module p\n\ngo 1.22\n', ...files });
  const runs = Array.from({ length: ROUNDS }, () => runCheck([folder]));
  return { time: median(runs.map((run) => run.time)), memory: median(runs.map((run) => run.memory)) };
}
