/** A green run means that all that was asked for was checked, and a red one gives one finding for each fault. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OVERFLOW, project } from './project';

const WIDE = 'var big int = 1 << 40\n';

test('a cgo file that builds here is checked for a further target, unless cgo is turned off', () => {
  const { run } = project({ 'c.go': `package p\n\nimport "C"\n\n${WIDE}` });
  // Only the host has cgo without being asked. The compiler is never run.
  const onHost = { GOOS: '', GOARCH: '', CC: 'cc', CGO_ENABLED: '' };
  assert.match(run(['check'], onHost).stdout, /^c\.go:5:.*overflow-on-target/);
  assert.equal(run(['check'], { ...onHost, CGO_ENABLED: '0' }).stdout, '');
});

test('./... takes a package named vendor, and not what is vendored below it', () => {
  const { found } = project({ 'internal/vendor/v.go': OVERFLOW, 'internal/vendor/x/x.go': OVERFLOW });
  assert.deepEqual(found('./...'), ['internal/vendor/v.go overflow']);
});

test('a block whose type is no constant type gets one error', () => {
  const { found } = project({ 'a.go': 'package p\n\ntype step struct{}\n\nconst (\n\ta step = iota\n\tb\n\tc\n)\n' });
  assert.deepEqual(found(), ['a.go invalid-constant']);
});

test('the order of declarations changes no finding', () => {
  const sizes = { 'n_amd64.go': 'package p\n\nconst n = 1\n', 'n_386.go': 'package p\n\nconst n = 1 << 20\n' };
  const lines = ['type s struct{ a [n]byte }', 'var One [1]s', 'var Many [1 << 12]s'];
  for (const order of [lines, lines.toReversed()]) {
    const { found } = project({ ...sizes, 'a.go': `package p\n\n${order.join('\n')}\n` });
    assert.deepEqual(found(), ['a.go overflow-on-target']);
  }
});

test('--also takes all, first-class and patterns, and one fault is one finding', () => {
  const { found } = project({
    'a.go': `package p\n\n${WIDE}`,
    'b_mips.go': OVERFLOW.replace('small', 'b'),
    'c_plan9.go': OVERFLOW.replace('small', 'c'),
    'd_windows.go': OVERFLOW.replace('small', 'd'),
  });
  const files = (also: string) =>
    found('--also', also)
      .map((finding) => finding[0])
      .join('');
  assert.deepEqual(['all', 'first-class', 'linux/*', '*/amd64', 'none'].map(files), ['abcd', 'ad', 'ab', 'cd', '']);
});

test('a name that an import declares with cgo is not missing where cgo can be turned on', () => {
  const { run } = project({
    'ring/doc.go': 'package ring\n',
    'ring/ring.go': 'package ring\n\nimport "C"\n\nconst Size = 1\n',
    'main.go': 'package main\n\nimport "example.com/p/ring"\n\nconst _ = ring.Size\n',
  });
  const onHost = { GOOS: '', GOARCH: '', CC: 'cc', CGO_ENABLED: '' };
  assert.equal(run(['check', '--also', 'linux/386'], onHost).stdout, '');
  assert.match(run(['check', '--also', 'js/wasm'], onHost).stdout, /ring\.Size does not exist/);
});
