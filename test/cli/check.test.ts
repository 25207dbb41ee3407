import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsonLines } from '../support/built-cli';
import { OVERFLOW, project } from './project';

const BREAKS_32_BITS = 'package p\n\nvar big int = 1 << 40\n';
const HINT = 'package p\n\nvar most int64 = 9223372036854775807\n';

test('exits 1 on an error or a warning, and 0 on anything less', () => {
  const statusOf = (text: string) => project({ 'a.go': text }).run(['check']).status;
  assert.deepEqual([OVERFLOW, BREAKS_32_BITS, HINT].map(statusOf), [1, 1, 0]);
  assert.deepEqual(project({ 'a.go': 'package p\n' }).run(['check']), { status: 0, stdout: '', stderr: '' });
});

test('a path is a file, one package or a tree', () => {
  const { found } = project({
    'a.go': OVERFLOW,
    'sub/b.go': OVERFLOW,
    'sub/c/c.go': OVERFLOW,
    'testdata/d.go': OVERFLOW,
  });
  assert.deepEqual(found(), ['a.go overflow', 'sub/b.go overflow', 'sub/c/c.go overflow']);
  assert.deepEqual(found('sub'), ['sub/b.go overflow']);
  assert.deepEqual(found('sub/...', 'sub/b.go'), ['sub/b.go overflow', 'sub/c/c.go overflow']);
  assert.deepEqual(found('testdata/d.go'), ['testdata/d.go overflow']);
});

test('says so where the paths hold no file to check', () => {
  const { status, stderr } = project({ 'sub/a.go': OVERFLOW }).run(['check', '.']);
  assert.equal(status, 0);
  assert.match(stderr, /no Go files/);
  const excluded = project({ 'a.go': OVERFLOW, '.constlens.json': '{"exclude": ["a.go"]}' }).run(['check', 'a.go']);
  assert.match(excluded.stderr, /excluded/);
});

test('the target and the tags choose the files, unless a file is named', () => {
  const { found } = project({
    'a_windows.go': OVERFLOW,
    'b.go': `//go:build x && y\n\n${OVERFLOW}`,
    'c_test.go': OVERFLOW,
  });
  assert.deepEqual(found(), ['c_test.go overflow']);
  assert.deepEqual(found('--no-tests', '--goos', 'windows'), ['a_windows.go overflow']);
  assert.deepEqual(found('--no-tests', '--tags', 'x,y'), ['b.go overflow']);
  assert.deepEqual(found('a_windows.go'), ['a_windows.go overflow']);
});

test('files that only a further target builds are checked for that target, and list leaves them out', () => {
  const { found, rows } = project({
    'a_windows.go': BREAKS_32_BITS,
    'b/b_darwin.go': OVERFLOW,
    'c/c_386.go': `${BREAKS_32_BITS}const C = 1\n`,
    'd/d.go': '//go:build !linux\n\npackage p\n\nimport "unsafe"\n\nconst _ = 4 - unsafe.Sizeof(0)\n',
  });
  assert.deepEqual(found(), ['c/c_386.go overflow']);
  assert.deepEqual(found('--also', 'windows/386'), ['a_windows.go overflow', 'c/c_386.go overflow']);
  assert.deepEqual(found('--also', 'windows/*', '.'), ['a_windows.go overflow-on-target']);
  assert.deepEqual(found('--also', 'all', 'b'), ['b/b_darwin.go overflow']);
  assert.deepEqual(rows('list'), []);
});

test('--min-severity hides findings but keeps the exit code, and --rule changes both', () => {
  const { found, run } = project({ 'a.go': BREAKS_32_BITS, 'b.go': HINT });
  assert.deepEqual(found('--min-severity', 'info'), ['a.go overflow-on-target']);
  const { status, stdout, stderr } = run(['check', '--min-severity', 'error']);
  assert.deepEqual({ status, stdout }, { status: 1, stdout: '' });
  assert.match(stderr, /hides 1 warning/);
  const relaxed = run(['check', '--rule', 'overflow-on-target=info', '--rule', 'use-math-constant=off']);
  assert.equal(relaxed.status, 0);
  assert.match(relaxed.stdout, /^a\.go:3:15: info: .*\n$/);
});

test('--goarch, GOARCH and --also set the targets', () => {
  const { found, run } = project({ 'a.go': BREAKS_32_BITS });
  assert.match(run(['check']).stdout, /linux\/386.*\(overflow-on-target\)/);
  assert.match(run(['check', '--also', 'linux/arm64,linux/arm']).stdout, /linux\/arm\b/);
  assert.deepEqual(found('--also', 'none'), []);
  assert.deepEqual(found('--goarch', '386'), ['a.go overflow']);
  assert.match(run(['check'], { GOARCH: 'arm' }).stdout, /\(overflow\)/);
});

test('.constlens.json gives targets, tags, rules and excluded paths, and flags win over it', () => {
  const { found, run } = project({
    '.constlens.json':
      '\ufeff// Ours.\n{"also": [], "tags": ["x"], "rules": {"use-math-constant": "warning"}, "exclude": ["gen/..."],}',
    'a.go': BREAKS_32_BITS,
    'b.go': `//go:build x\n\n${HINT}`,
    'gen/c.go': OVERFLOW,
  });
  assert.deepEqual(found(), ['b.go use-math-constant']);
  assert.equal(run(['check']).status, 1);
  assert.deepEqual(found('--also', 'linux/386', '--tags', 'y'), ['a.go overflow-on-target']);
});

const BROKEN: [string, string | Buffer, RegExp][] = [
  ['b.go', Buffer.from(`\ufeff${OVERFLOW}`, 'utf16le'), /b\.go.*UTF-16/],
  ['b.go', Buffer.from('package p // café\n', 'latin1'), /b\.go.*Latin-1/],
  ['go.mod', 'module example.com/p\n\nrequire (\n\toops\n', /go\.mod/],
  ['.constlens.json', '{"alos": []}', /\.constlens\.json.*alos/],
];

for (const [name, contents, message] of BROKEN) {
  test(`a fault that matches ${message} is named once, the rest is checked, and the exit code is 2`, () => {
    const { run } = project({ 'a.go': OVERFLOW, 'c.go': 'package p\n\nconst c = missing\n', [name]: contents });
    const { status, stdout, stderr } = run(['check', '--format', 'json']);
    assert.equal(status, 2);
    assert.deepEqual(
      jsonLines(stdout).map((row) => row.file),
      ['a.go'],
    );
    assert.equal(stderr.split('\n').filter((line) => message.test(line)).length, 1, stderr);
  });
}
