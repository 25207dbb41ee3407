import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unmetWants } from '../support/marks';
import { project } from './project';

const { run } = project({});

const ANSWERS: [args: string[], status: number, wants: string[]][] = [
  [['math.MaxUint32 + 1'], 0, ['4294967296', 'untyped int']],
  [['-1'], 0, ['-1']],
  [['-128', '--as', 'int8'], 0, ['-128', 'int8']],
  [['--as=uint8', '-1'], 1, ['uint8', '255']],
  [['7', '-', '10'], 0, ['-3']],
  [['90 * time.Minute'], 0, ['1h30m0s']],
  [['11', '--as', 'time.Month'], 0, ['November']],
  [['math.MaxInt', '--goarch', '386'], 0, ['2147483647']],
  [['int16(0xFFFE)'], 1, ['65534', '-2']],
];

for (const [args, status, wants] of ANSWERS) {
  test(`eval ${args.join(' ')}`, () => {
    const result = run(['eval', ...args]);
    assert.deepEqual([result.status, result.stderr], [status, '']);
    assert.deepEqual(unmetWants(result.stdout, wants), [], result.stdout);
  });
}

for (const args of [['1 +'], ['nothing'], ['1', '--as', 'nothing']]) {
  test(`eval ${args.join(' ')} has no answer`, () => {
    const { status, stdout, stderr } = run(['eval', ...args]);
    assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
    assert.match(stderr, /^constlens: \S/);
  });
}

test("a string's control characters are not printed", () => {
  const { stdout } = run(['eval', '`\x1b[2J\x9b`']);
  assert.match(stdout, /x1b/);
  assert.doesNotMatch(stdout.replaceAll('\n', ''), /\p{Cc}/u);
});
