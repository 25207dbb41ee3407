import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { jsonLines, runCli } from '../support/built-cli';
import { analyzeText } from '../support/memory-workspace';
import { temporaryFolder } from '../support/temporary-files';
import { valueOf } from '../workspace/probes';
import { actionsAt, hintsIn, hoverText } from './answers';
import { HOSTILE } from './hostile';

const LAST_LINE = 'const last int8 = 100 + 28\n';

function checkInOneGigabyte(cwd: string, notes = /^$/) {
  const env = { NODE_OPTIONS: '--max-old-space-size=1024' };
  const { stdout, stderr } = runCli(['check', '--goroot', 'none', '--format', 'json'], { cwd, env });
  assert.match(stderr, notes);
  return jsonLines(stdout);
}

for (const [name, make] of Object.entries(HOSTILE)) {
  test(`${name}: the whole file gets its answers`, () => {
    const { code, findings, result } = make();
    const text = `package p\n\n${code}\n\n${LAST_LINE}`;
    const cwd = temporaryFolder({ 'go.mod': 'module m\n\ngo 1.26\n', 'a.go': text });
    assert.deepEqual(
      checkInOneGigabyte(cwd).map((finding) => finding.code),
      [...findings, 'overflow'],
    );

    const analysis = analyzeText(text, { also: [] });
    if (result) assert.equal(valueOf(analysis.primary, 'result'), result);
    const lastSum = text.lastIndexOf('+');
    hoverText(analysis, text.indexOf('const') + 'const '.length);
    hoverText(analysis, text.length >> 1);
    hintsIn(analysis);
    assert.match(hoverText(analysis, lastSum) ?? '', /128/);
    // Each fix checks the file again, which on the huge ones would take most of this suite's time.
    if (text.length < 100_000) assert.notDeepEqual(actionsAt(analysis, lastSum), []);
  });
}

test('a cycle of imports leaves the rest to be checked', () => {
  const cwd = temporaryFolder({
    'go.mod': 'module m\n',
    'a/a.go': `package a\nimport "m/b"\nconst N = b.N\ntype T b.T\nvar v T = 1\n${LAST_LINE}`,
    'b/b.go': `package b\nimport "m/a"\nconst N = a.N\ntype T a.T\n${LAST_LINE}`,
  });
  const overflows = checkInOneGigabyte(cwd).filter(({ code }) => code === 'overflow');
  assert.deepEqual(
    overflows.map(({ line }) => line),
    [6, 5],
  );
});

test('cycles of symbolic links are not followed for ever', { skip: process.platform === 'win32' }, () => {
  const cwd = temporaryFolder({
    'go.mod': 'module m\n',
    'a/a.go': `package a\nimport "m/b"\nconst N = b.N\n${LAST_LINE}`,
  });
  symlinkSync('..', path.join(cwd, 'a/up'));
  symlinkSync('c', path.join(cwd, 'b'));
  symlinkSync('b', path.join(cwd, 'c'));
  assert.deepEqual(
    checkInOneGigabyte(cwd, /^constlens: not checked:\n {2}1 import not found \(m\/b\).*\n$/).map(({ line }) => line),
    [4],
  );
});
