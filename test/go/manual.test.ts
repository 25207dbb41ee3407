import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { isCompileError } from '../../server/src/rules/codes';
import { ALL_CODES, exampleOf } from '../warnings/manual-examples';
import { goErrors, newModule } from './toolchain';

/** The codes whose example Go rejects. */
function rejected(label: 'Bad' | 'Good', goarch: string, codes = ALL_CODES): string[] {
  const cwd = newModule(Object.fromEntries(codes.map((code) => [`${code}/example.go`, exampleOf(code, label)])));
  return [...new Set(goErrors(['./...'], { cwd, goarch }).map(({ file }) => path.basename(path.dirname(file))))].sort();
}

test("the manual's good examples compile", () => {
  assert.deepEqual(rejected('Good', 'amd64'), []);
  assert.deepEqual(rejected('Good', '386'), []);
});

test("Go rejects just those of the manual's bad examples that show an error", () => {
  // The example of a limit is a string of a gigabyte.
  const codes = ALL_CODES.filter((code) => code !== 'limit');
  const errors = codes.filter(isCompileError);
  assert.deepEqual(rejected('Bad', 'amd64', codes), errors.toSorted());
  assert.deepEqual(rejected('Bad', '386', codes), [...errors, 'overflow-on-target'].sort());
});
