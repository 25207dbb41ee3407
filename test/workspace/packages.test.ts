import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mayDeclare } from '../../server/src/workspace/files/may-declare';
import { analyzeText, memoryWorkspace } from '../support/memory-workspace';
import { declaring, importing, problemCount, valueIn, valueOf } from './probes';

const USES_N = 'package main\nconst X = N\n';

test('a file sees its siblings, but not those of another package or tests', () => {
  assert.equal(valueIn({ 'main.go': USES_N, 'n.go': declaring(1, 'main') }), '1');
  assert.equal(valueIn({ 'main.go': USES_N, 'n.go': declaring(1, 'other') }), undefined);
  assert.equal(valueIn({ 'main.go': USES_N, 'n_test.go': declaring(1, 'main') }), undefined);
  assert.equal(valueIn({ 'main.go': USES_N, '_n.go': declaring(1, 'main') }), undefined);
});

test("in a folder of loose programs the file's own names win", () => {
  const program = (n: number) => `package main\nconst N = ${n}\nconst X = N\nfunc main() {}\n`;
  assert.equal(valueIn({ 'a.go': program(1), 'main.go': program(2), 'z.go': program(3) }), '2');
});

test('an import gets the package that the directory is named after, and never a stray program', () => {
  const main = importing('example.com/m/dep');
  assert.equal(valueIn({ 'main.go': main, 'dep/a.go': declaring(1, 'other'), 'dep/b.go': declaring(2) }), '2');
  assert.equal(valueIn({ 'main.go': main, 'dep/a.go': declaring(1, 'main'), 'dep/b.go': declaring(2, 'b') }), '2');
});

test('an ignored program stands with ignored helpers, and its imports leave their ignored files out', () => {
  const ignored = (text: string) => `//go:build ignore\n\n${text}`;
  const files = {
    'main.go': ignored('package main\nimport "example.com/m/dep"\nconst X = max(N, dep.N)\nfunc main() {}'),
    'helper.go': ignored(declaring(1, 'main')),
    'another.go': ignored(`${declaring(50, 'main')}func max(a, b int) int\nfunc main() {}`),
    'built.go': declaring(60, 'main'),
    'dep/a.go': ignored(declaring(70)),
    'dep/b.go': declaring(2),
  };
  assert.equal(valueIn(files), '2');
});

test('tests see their package, and external tests see its test files too', () => {
  const workspace = memoryWorkspace({
    'dep/a.go': 'package dep\nconst hidden = 7',
    'dep/export_test.go': declaring('hidden'),
    'dep/b_test.go': importing('example.com/m/dep', 'dep_test'),
    'main.go': importing('example.com/m/dep'),
  });
  assert.equal(valueOf(workspace.analyze('dep/export_test.go').primary, 'N'), '7');
  assert.equal(valueOf(workspace.analyze('dep/b_test.go').primary), '7');
  assert.equal(valueOf(workspace.analyze('dep/b_test.go').primary, 'hidden'), undefined);
  assert.equal(valueOf(workspace.analyze('main.go').primary), undefined);
});

test('a type is the same for an external test and for the packages that the test imports', () => {
  const workspace = memoryWorkspace({
    'dep/a.go': 'package dep\ntype T int\nconst A T = 1',
    'dep/export_test.go': 'package dep',
    'user/a.go': 'package user\nimport "example.com/m/dep"\nconst B dep.T = 2',
    'dep/b_test.go': 'package dep_test\nimport ("example.com/m/dep"; "example.com/m/user")\nconst X = dep.A + user.B',
  });
  assert.equal(valueOf(workspace.analyze('user/a.go').primary, 'B'), '2');
  const { primary } = workspace.analyze('dep/b_test.go');
  assert.deepEqual([valueOf(primary), problemCount(primary)], ['3', 0]);
});

test('files with no package clause, outside a module, or not on disk work', () => {
  const workspace = memoryWorkspace({ 'n.go': declaring(1, 'main'), '/loose/n.go': declaring(2, 'main') });
  const valueAt = (path: string, text: string) => {
    workspace.setOverlay(path, text);
    return valueOf(workspace.analyze(path).primary);
  };
  assert.equal(valueAt('/project/bare.go', 'const X = 5'), '5');
  assert.equal(valueAt('/project/new.go', USES_N), '1');
  assert.equal(valueAt('/loose/new.go', USES_N), '2');
  assert.equal(valueAt('/project/no/such/folder/a.go', 'package a\nconst X = 6'), '6');
  assert.equal(valueAt('/project/script', 'package main\nconst X = 7'), '7');
  assert.equal(valueAt('/project/script', 'package main\nconst X = 8'), '8');
});

test('untitled buffers have the library, and no siblings', () => {
  const workspace = memoryWorkspace({});
  workspace.setOverlay('untitled:1', 'package main\nimport "math"\nconst N = math.MaxInt8');
  workspace.setOverlay('untitled:2', USES_N);
  assert.equal(valueOf(workspace.analyze('untitled:1').primary, 'N'), '127');
  assert.equal(valueOf(workspace.analyze('untitled:2').primary), undefined);
});

test('an import cycle ends', () => {
  const files = {
    'main.go': importing('example.com/m/a'),
    'a/a.go': 'package a\nimport "example.com/m/b"\nconst N = b.N\nconst M = 4',
    'b/b.go': 'package b\nimport "example.com/m/a"\nconst N = a.M',
  };
  assert.equal(valueIn(files), '4');
  assert.equal(valueIn({ ...files, 'b/b.go': 'package b\nimport "example.com/m/a"\nconst N = a.N' }), undefined);
});

test('canImport refuses what is missing, internal, a program, or closes a cycle on any target', () => {
  const workspace = memoryWorkspace({
    'a/a.go': 'package a',
    'a/a_test.go': 'package a_test',
    'a/internal/x/x.go': 'package x',
    'b/b.go': importing('example.com/m/c', 'b'),
    'b/internal/x/x.go': 'package x',
    'c/c.go': 'package c',
    'c/c_plan9.go': importing('example.com/m/a', 'c'),
    'tool/main.go': 'package main',
  });
  const analysis = workspace.analyze('a/a.go');
  for (const path of ['math', 'unsafe', 'example.com/m/a/internal/x']) assert.ok(analysis.canImport(path), path);
  for (const path of ['nothing', 'internal/abi', 'syscall/js']) assert.ok(!analysis.canImport(path), path);
  for (const name of ['a', 'b', 'b/internal/x', 'tool']) assert.ok(!analysis.canImport(`example.com/m/${name}`), name);
  assert.ok(workspace.analyze('a/a_test.go').canImport('example.com/m/b'));
});

test('siblings include tests and other targets, and those of a draft see the draft', () => {
  const workspace = memoryWorkspace({
    'a.go': declaring(1, 'm'),
    'b_windows.go': 'package m\nconst X = N',
    'c_test.go': importing('example.com/m', 'm_test'),
    'gen.go': 'package main',
  });
  const analysis = workspace.analyze('a.go');
  const valuesOf = (from: typeof analysis) => from.siblings().map((sibling) => valueOf(sibling.primary));
  assert.deepEqual(valuesOf(analysis.withText(declaring(2, 'm'))), ['2', '2']);
  assert.deepEqual(valuesOf(analysis), ['1', '1']);
  assert.equal(workspace.analyze('a.go').primary.facts, analysis.primary.facts);
});

test('the bundled API differs by platform, and serves only what is common where Go has no port', () => {
  const text =
    'package p\nimport ("math"; "math/bits"; "syscall")\nconst X, Y, Z = syscall.O_CREAT, bits.UintSize, math.MaxInt8';
  const values = (goos: string, goarch: string) =>
    ['X', 'Y', 'Z'].map((name) => valueOf(analyzeText(text, { goos, goarch }).primary, name));
  assert.deepEqual(values('linux', 'arm'), ['64', '32', '127']);
  assert.deepEqual(values('darwin', 'arm64'), ['512', '64', '127']);
  assert.deepEqual(values('zos', 's390x'), [undefined, undefined, '127']);
});

test('the scope of an expression imports the library by name', () => {
  const { file } = memoryWorkspace({}).analyzeExpressionScope();
  const paths = new Map(file.imports.map((spec) => [spec.alias?.name, spec.path]));
  assert.deepEqual(
    ['unsafe', 'rand', 'http', 'abi', 'v2'].map((name) => paths.get(name)),
    ['unsafe', 'math/rand', 'net/http', undefined, undefined],
  );
});

test('the search for a declaration finds every form, and passes over plain uses', () => {
  const groups = [
    'const (\r\n\tN = 1\r\n)',
    'const(N=1)',
    'var (A int; N int)',
    'var A, N int',
    'const (\nA = iota\nN)',
  ];
  for (const text of [
    ...groups,
    'const N = 1',
    'type\tN int',
    'func N()',
    'func\nN()',
    'func (t T)N()',
    'var /* c */ N int',
    'var a, b, c, d, e, f, N int',
    'func (\nt T,\n) N()',
    'type N[T any] int',
    'type N(int)',
    'type (\n\tN(int)\n)',
    "var s = `{` /* { */\nfunc f() { _ = '{' }\nconst (\n\tN = 1\n)",
    'func unclosed() {\nconst (\n\tN = 1\n)',
    'var (\nN <-chan int)',
  ]) {
    assert.ok(mayDeclare(text, 'N'), text);
  }
  for (const text of [
    'const NN = 1',
    'const éN = 1',
    'var x = p.N',
    '// N is',
    'return N',
    'var x N',
    'myvar N',
    'func f() {\n\tN(1)\n}',
    'var s = "{" // {\ntype T struct {\n\tN int\n}',
    '\tN := 1',
    '\tN.f()',
    'func f() N {',
    'f(a, N)',
  ]) {
    assert.ok(!mayDeclare(text, 'N'), text);
  }
});
