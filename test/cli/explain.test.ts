import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explanationOf } from '../../server/src/features/explanations';
import { CODES } from '../../server/src/rules/codes';
import { runCli } from '../support/built-cli';

test("explain prints the code's section of the manual", () => {
  assert.deepEqual(runCli(['explain', 'xor-as-power']), {
    status: 0,
    stdout: `${explanationOf('xor-as-power')}\n`,
    stderr: '',
  });
});

test('explain alone gives each code its severity and a sentence', () => {
  const rows = runCli(['explain'])
    .stdout.trimEnd()
    .split('\n')
    .map((line) => line.split(/ {2,}/));
  assert.deepEqual(
    rows.map((row) => row.slice(0, 2)),
    Object.entries(CODES),
  );
  for (const [, , summary] of rows) assert.match(summary, /^\S+ .+\.$/);
});
