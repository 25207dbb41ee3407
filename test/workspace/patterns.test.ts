import assert from 'node:assert/strict';
import { test } from 'node:test';
import { expandPatterns, type PatternOptions } from '../../server/src/workspace/patterns';
import { memoryWorkspace, ROOT, type MemoryOptions } from '../support/memory-workspace';

const NAMES = 'a.go a_test.go a_windows.go b/b.go b/c/c.go _x/x.go .x/x.go testdata/t.go vendor/v/v.go nested/n.go';

function expand(patterns: string[], more = {}, options: MemoryOptions & PatternOptions = {}): string[] {
  const files = Object.fromEntries(NAMES.split(' ').map((name) => [name, 'package p']));
  const others = { 'nested/go.mod': 'module n', 'b/loop': { linkTo: '..' }, 'notes.txt': '' };
  const groups = expandPatterns(memoryWorkspace({ ...files, ...others, ...more }, options), patterns, ROOT, options);
  return groups.map((group) => group.join(' ').replaceAll(`${ROOT}/`, ''));
}

test('a directory is one package, and dir/... is all that `go` would match', () => {
  assert.deepEqual(expand(['b']), ['b/b.go']);
  assert.deepEqual(expand(['./...']), ['a.go a_test.go', 'b/b.go', 'b/c/c.go']);
  assert.deepEqual(expand(['...'], {}, { tests: false }), ['a.go', 'b/b.go', 'b/c/c.go']);
  assert.deepEqual(expand(['testdata/...', 'vendor']), ['testdata/t.go']);
});

test('a named file is taken even if the target excludes it, and no file is taken twice', () => {
  assert.deepEqual(expand(['a_windows.go', '.', '/project/a.go']), ['a.go a_test.go a_windows.go']);
});

test('nested modules are entered within a go.work, from outside any module, or on request', () => {
  assert.ok(expand(['./...'], { 'go.work': 'use .\nuse ./nested' }).includes('nested/n.go'));
  assert.ok(expand(['./...'], {}, { nestedModules: true }).includes('nested/n.go'));
  assert.ok(expand(['./...'], { '.constlens.json': '{"nestedModules": true}' }).includes('nested/n.go'));
  assert.deepEqual(expand(['/...']), ['a.go a_test.go', 'b/b.go', 'b/c/c.go']);
});

test('what the config excludes or go.mod ignores is left out', () => {
  assert.deepEqual(expand(['b/...', 'b/b.go'], { '.constlens.json': '{"exclude": ["b.go"]}' }), ['b/c/c.go']);
  assert.deepEqual(expand(['b/...'], { 'go.mod': 'module m\nignore c' }), ['b/b.go']);
  assert.deepEqual(expand(['b/...'], { 'go.mod': 'module m\nignore ./c' }), ['b/b.go', 'b/c/c.go']);
});

test('an unreadable file is kept, so that it is reported', () => {
  assert.deepEqual(expand(['b'], { 'b/x.go': new Error('permission denied') }), ['b/b.go b/x.go']);
});

test('a wrong path is refused by name', () => {
  assert.throws(() => expand(['gone/...']), /gone\/: no such file or directory/);
  assert.throws(() => expand(['notes.txt']), /notes\.txt: not a Go file/);
  assert.throws(() => expand(['a.go/...']), /not a directory/);
});

test('wildcards are expanded, since the shells of Windows leave that to the program', () => {
  assert.deepEqual(expand(['*.go']), ['a.go a_test.go a_windows.go']);
  assert.deepEqual(expand(['b/?/*']), ['b/c/c.go']);
  assert.deepEqual(expand(['n*/...']), ['nested/n.go']);
  assert.throws(() => expand(['z*.go']), /z\*\.go: no such file/);
});

test('where the disk ignores letter case, another spelling is the same file, and is still excluded', () => {
  const files = { 'a.go': 'package p', 'gen/g.go': 'package g', '.constlens.json': '{"exclude": ["gen"]}' };
  const workspace = memoryWorkspace(files);
  const realPath = workspace.fs.realPath.bind(workspace.fs);
  workspace.fs.realPath = (file) => realPath(file.toLowerCase());
  assert.deepEqual(expandPatterns(workspace, ['.', 'A.GO', 'GEN', 'Gen/G.go'], '/Project'), [[`${ROOT}/a.go`]]);
});
