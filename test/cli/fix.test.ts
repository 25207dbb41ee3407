import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { rewriteFile } from '../../server/src/cli/rewrite-file';
import { project } from './project';

const BEFORE = 'package p\n\nvar most int64 = 9223372036854775807\n';
const AFTER = 'package p\n\nimport "math"\n\nvar most int64 = math.MaxInt64\n';
const onUnix = { skip: process.platform === 'win32' };

test('applies only the fixes that keep the value, reports what remains, and is idempotent', () => {
  const overflow = 'var small int8 = 300\n';
  const { root, rows, read } = project({ 'a.go': BEFORE + overflow });
  assert.deepEqual(
    rows('check', '--fix').map(({ code, line }) => [code, line]),
    [['overflow', 6]],
  );
  assert.equal(read('a.go'), AFTER + overflow);

  const written = statSync(path.join(root, 'a.go')).ino;
  rows('check', '--fix');
  assert.equal(statSync(path.join(root, 'a.go')).ino, written);
  assert.deepEqual(readdirSync(root).sort(), ['a.go', 'go.mod']);
});

test('changes nothing without the flag, or for a rule that is off', () => {
  const { run, read } = project({ 'a.go': BEFORE });
  run(['check']);
  assert.equal(read('a.go'), BEFORE);

  const configured = project({ 'a.go': BEFORE, '.constlens.json': '{"rules": {"use-math-constant": "off"}}' });
  configured.run(['check', '--fix']);
  assert.equal(configured.read('a.go'), BEFORE);
});

test('keeps a byte-order mark and CRLF', () => {
  const asSaved = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const { run, read } = project({ 'a.go': asSaved(BEFORE) });
  assert.equal(run(['check', '--fix']).status, 0);
  assert.equal(read('a.go'), asSaved(AFTER));
});

test('keeps the mode and a symbolic link', onUnix, () => {
  const { root, run, read } = project({ 'real.txt': BEFORE });
  chmodSync(path.join(root, 'real.txt'), 0o764);
  symlinkSync('real.txt', path.join(root, 'a.go'));
  run(['check', '--fix']);
  assert.equal(read('real.txt'), AFTER);
  assert.ok(lstatSync(path.join(root, 'a.go')).isSymbolicLink());
  assert.equal(statSync(path.join(root, 'real.txt')).mode & 0o777, 0o764);
});

test('leaves a file in another encoding as it is, and fixes the rest', () => {
  const foreign = { 'a.go': Buffer.from(`${BEFORE}// café\n`, 'latin1'), 'b.go': Buffer.from(BEFORE, 'utf16le') };
  const { root, run, read } = project({ ...foreign, 'sub/c.go': BEFORE });
  assert.equal(run(['check', '--fix']).status, 2);
  for (const [name, bytes] of Object.entries(foreign)) assert.deepEqual(readFileSync(path.join(root, name)), bytes);
  assert.equal(read('sub/c.go'), AFTER);
});

test('names a read-only file, and still reports its findings', { skip: process.getuid?.() === 0 }, () => {
  const { root, run, read } = project({ 'a.go': BEFORE });
  chmodSync(path.join(root, 'a.go'), 0o444);
  const { status, stdout, stderr } = run(['check', '--fix']);
  assert.equal(status, 2);
  assert.match(stderr, /a\.go: not fixed/);
  assert.match(stdout, /use-math-constant/);
  assert.equal(read('a.go'), BEFORE);
});

test('does not overwrite a file that changed since it was read', () => {
  const saved = `${BEFORE}// Saved meanwhile.\n`;
  const { root, read } = project({ 'a.go': saved });
  assert.throws(() => rewriteFile(path.join(root, 'a.go'), BEFORE, AFTER), /changed/);
  assert.equal(read('a.go'), saved);
  assert.deepEqual(readdirSync(root).sort(), ['a.go', 'go.mod']);
});

test('a vendored file and one in the module cache are left alone, even if named', () => {
  const text = 'package p\n\nvar most int64 = 9223372036854775807\n';
  const copies = ['vendor/example.com/x/x.go', 'cache/example.com/x@v1.0.0/x.go'];
  const own = 'internal/vendor/v.go';
  const { root, run, read } = project(Object.fromEntries([...copies, own].map((name) => [name, text])));
  const { status, stdout, stderr } = run(['check', '--fix', ...copies, own], { GOMODCACHE: path.join(root, 'cache') });
  assert.equal(status, 0);
  assert.deepEqual(copies.map(read), [text, text]);
  assert.match(read(own), /math\.MaxInt64/);
  assert.match(stderr, /2 files not changed/);
  assert.match(stdout, /^vendor.*: hint: .*\n$/);
});
