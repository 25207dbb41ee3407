import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { ARRAY_CASES, arrayProgram } from '../check/array-cases';
import { newModule } from './toolchain';

test('the compiler rejects just the array types that the cases say are too large for 386', () => {
  const cwd = newModule(Object.fromEntries(ARRAY_CASES.map(([code], index) => [`p${index}/p.go`, arrayProgram(code)])));
  const env = { ...process.env, GOOS: 'linux', GOARCH: '386' };
  const { stderr } = spawnSync('go', ['build', './...'], { cwd, env, encoding: 'utf8' });
  const verdicts = ARRAY_CASES.map(([code], index) => [code, new RegExp(`^# .*/p${index}$`, 'm').test(stderr)]);
  assert.deepEqual(verdicts, ARRAY_CASES);
});
