import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { cacheFileOf, compile, loadBundle } from '../../server/src/cli/code-cache';
import { temporaryFolder } from '../support/temporary-files';

const SOURCE = 'exports.answer = () => 1;';

function cachedBundle(): string {
  const file = path.join(temporaryFolder({ 'bundle.js': SOURCE }), 'bundle.js');
  execFileSync(process.execPath, ['--import', 'tsx', path.join(__dirname, '../../scripts/make-code-cache.ts'), file]);
  return file;
}

const answerOf = (file: string) => (loadBundle(file) as { answer(): number }).answer();

test('V8 accepts the cache that the build makes', () => {
  const file = cachedBundle();
  const data = readFileSync(cacheFileOf(file)).subarray(SOURCE.length);
  assert.equal(compile(file, Buffer.from(SOURCE), data).cachedDataRejected, false);
  assert.equal(answerOf(file), 1);
});

test('the cache of another source of the same length is not used', () => {
  const file = cachedBundle();
  writeFileSync(file, SOURCE.replace('1', '2'));
  assert.equal(answerOf(file), 2);
});

test('a cache that is cut short is not used', () => {
  const file = cachedBundle();
  truncateSync(cacheFileOf(file), SOURCE.length + 100);
  assert.equal(answerOf(file), 1);
});
