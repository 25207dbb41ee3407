import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { project } from './project';

const constrained = (line: string) => `//go:build ${line}\n\npackage p\n`;

const { run } = project({
  'a.go': 'package p\n\nimport (\n\t_ "example.com/absent"\n\t_ "math"\n\t_ "unsafe"\n)\n',
  'a_windows.go': 'package p\n',
  'a_arm64.go': 'package p\n',
  'a_386.go': 'package p\n',
  'a_zos.go': 'package p\n',
  'b.go': constrained('!linux'),
  'c.go': constrained('e2e && slow'),
  'd_test.go': constrained('e2e'),
  'e.go': 'package p\n\nimport "C"\n',
  'f.go': constrained('ignore'),
  'g.go': constrained('!go1.5'),
  '_hidden.go': 'package p\n',
  'excluded.go': constrained('never'),
  '.constlens.json': '{"exclude": ["excluded.go"]}',
  'tools/go.mod': 'module tools\n',
  'tools/deep/t.go': 'package deep\n',
  'pictures/go.mod': 'module pictures\n',
});

function noteOf(args: string[], cgo = '0'): string[] {
  const { status, stdout, stderr } = run(['check', ...args], { CGO_ENABLED: cgo });
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
  return stderr.replaceAll(path.sep, '/').split('\n').slice(0, -1);
}

const MISSING = '  1 import not found (example.com/absent): their names stay unknown; try go mod download';

test('a run says what it did not check, and still exits 0', () => {
  assert.deepEqual(noteOf([]), [
    'constlens: not checked:',
    '  3 files for other targets (windows, linux/arm64): use --also linux/arm64,windows/amd64,linux/386',
    '  2 files behind build tags (e2e, slow): add them to --tags',
    '  1 file with cgo: set CGO_ENABLED=1',
    '  3 files with other constraints (zos, ignore, !go1.5): name a file to check it',
    '  1 nested module (tools): add --nested-modules',
    MISSING,
  ]);
});

test('following its advice leaves only the import', () => {
  const args = [
    '--also',
    'linux/arm64,windows/amd64,linux/386',
    '--tags',
    'e2e,slow',
    './...',
    'a_zos.go',
    'f.go',
    'g.go',
    '--nested-modules',
  ];
  assert.deepEqual(noteOf(args, '1'), ['constlens: not checked:', MISSING]);
});

test('it speaks only of what the paths name', () => {
  assert.deepEqual(noteOf(['b.go', 'tools/...']), []);
});

test('--require-imports fails where an import was not found, and only there', () => {
  const { status, stderr } = run(['check', '--require-imports']);
  assert.equal(status, 2);
  assert.match(stderr, /--require-imports: example\.com\/absent was not found/);
  assert.equal(run(['check', '--require-imports', 'b.go']).status, 0);
});

test('sarif and annotations say what was not checked', () => {
  const [{ invocations }] = JSON.parse(run(['check', '--format', 'sarif']).stdout).runs;
  const text = `Not checked: ${MISSING.trim()}`;
  assert.deepEqual(invocations[0].toolExecutionNotifications.at(-1), { level: 'warning', message: { text } });
  assert.equal(invocations[0].executionSuccessful, true);
  assert.ok(run(['check', '--format', 'github']).stdout.endsWith(`::notice title=constlens::${text}\n`));
});

test('a long list is cut after its commonest words', () => {
  const tags = ['a', 'b', 'c', 'd', 'e', 'e'];
  const { stderr } = project(Object.fromEntries(tags.map((tag, index) => [`${index}.go`, constrained(tag)]))).run([
    'check',
  ]);
  assert.match(stderr, /6 files behind build tags \(e, a, b and 2 more\)/);
});

test('a cgo file of another port needs that port first', () => {
  const { stderr } = project({ 'a.go': constrained('cgo && freebsd'), 'b.go': 'package p\n' }).run(['check']);
  assert.equal(
    stderr,
    'constlens: not checked:\n  1 file for other targets (freebsd): use --also freebsd/amd64,linux/386\n',
  );
});

test('the advice keeps the further targets that were chosen', () => {
  const { stderr } = project({ 'a_aix.go': 'package p\n', 'b.go': 'package p\n' }).run([
    'check',
    '--also',
    'first-class',
  ]);
  assert.match(stderr, /use --also aix\/ppc64,first-class\n/);
});

test('a function that is too large for the run-time rules is named', () => {
  const body = `${'for i := 0; i < n; i++ {\n'.repeat(60)}n--\n${'}\n'.repeat(60)}`;
  const { stderr } = project({
    'a.go': `package p\n\nfunc deep(n int) uint8 {\n${body}return uint8(n + 300)\n}\n`,
  }).run(['check']);
  assert.match(stderr, /1 function too large for run-time warnings \(deep in a\.go\)/);
});
