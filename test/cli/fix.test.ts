import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { rewriteFile } from '../../server/src/cli/rewrite-file';
import { preloading, project } from './project';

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

test('names a read-only file, and still reports its findings', () => {
  const { root, run, read } = project({ 'a.go': BEFORE });
  chmodSync(path.join(root, 'a.go'), 0o444);
  const { status, stdout, stderr } = run(['check', '--fix']);
  assert.equal(status, 2);
  assert.match(stderr, /a\.go: not fixed: it is read-only\n/);
  assert.match(stdout, /use-math-constant/);
  assert.equal(read('a.go'), BEFORE);
});

test('gives a plain reason where it cannot write, and leaves no temporary file', () => {
  for (const [code, reason] of [
    ['ENOSPC', 'the disk is full'],
    ['EACCES', 'no permission to write to its directory'],
  ]) {
    const { root, run, read } = project({ 'a.go': BEFORE });
    const { status, stderr } = run(['check', '--fix'], { NODE_OPTIONS: preloading('faulty-write.mjs'), FAULT: code });
    assert.deepEqual(
      [status, stderr.split('\n')[0], read('a.go')],
      [2, `constlens: a.go: not fixed: ${reason}`, BEFORE],
    );
    assert.deepEqual(readdirSync(root).sort(), ['a.go', 'go.mod']);
  }
});

for (const jobs of ['1', '2']) {
  test(`a signal in the middle of a write ends the run and leaves no temporary file, with ${jobs} jobs`, onUnix, () => {
    const names = Array.from({ length: 30 }, (_, index) => `p${index}/a.go`);
    const { root, run, read } = project(Object.fromEntries(names.map((name) => [name, BEFORE])));
    const env = { NODE_OPTIONS: preloading('faulty-write.mjs'), FAULT: 'SIGINT' };
    assert.equal(run(['check', '--fix', '--jobs', jobs], env).status, null);
    assert.deepEqual(new Set(names.map(read)), new Set([AFTER, BEFORE]));
    assert.deepEqual(
      readdirSync(root, { recursive: true }).filter((name) => name.includes('.tmp')),
      [],
    );
  });
}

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
