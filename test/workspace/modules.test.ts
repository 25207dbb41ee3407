import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compareVersions } from '../../server/src/workspace/modules/versions';
import { memoryWorkspace } from '../support/memory-workspace';
import { declaring, importing, valueIn, valueOf } from './probes';

const CACHE = '/home/u/go/pkg/mod';
const env = { HOME: '/home/u' };

function goMod(lines: string, version = '1.22'): string {
  return `module example.com/m\n\ngo ${version}\n\n${lines}\n`;
}

/** A module that imports version 1.0.0 of a dependency, whose N is 1. */
const DEPENDENT = {
  'go.mod': goMod('require x.org/dep v1.0.0'),
  'main.go': importing('x.org/dep'),
  [`${CACHE}/x.org/dep@v1.0.0/n.go`]: declaring(1),
  [`${CACHE}/x.org/dep@v1.10.0/n.go`]: declaring(10),
};

test('the module cache has the required version, wherever the environment puts it', () => {
  assert.equal(valueIn(DEPENDENT, { env }), '1');
  assert.equal(valueIn(DEPENDENT, { env: { GOPATH: '/home/u/go:/other' } }), '1');
  assert.equal(valueIn(DEPENDENT, { env: { GOMODCACHE: CACHE, GOPATH: '/other' } }), '1');
  assert.equal(valueIn(DEPENDENT), undefined);
});

test('upper case is escaped, and a major version is part of the module path', () => {
  const files = {
    'go.mod': goMod('require (\n\t"x.org/Big" v1.0.0\n\tx.org/Big/v2 v2.0.0-RC1 // indirect\n)'),
    'main.go': importing('x.org/Big/v2/Sub'),
    [`${CACHE}/x.org/!big/v2@v2.0.0-!r!c1/Sub/n.go`]: declaring(2),
  };
  assert.equal(valueIn(files, { env }), '2');
});

test('the longest module path that has the package wins', () => {
  const files = {
    'go.mod': goMod('require x.org/a v1.0.0\nrequire x.org/a/b v1.0.0'),
    [`${CACHE}/x.org/a@v1.0.0/b/c/n.go`]: declaring(1),
    [`${CACHE}/x.org/a@v1.0.0/b/d/n.go`]: declaring(2),
    [`${CACHE}/x.org/a/b@v1.0.0/c/n.go`]: declaring(3),
  };
  assert.equal(valueIn({ ...files, 'main.go': importing('x.org/a/b/c') }, { env }), '3');
  assert.equal(valueIn({ ...files, 'main.go': importing('x.org/a/b/d') }, { env }), '2');
});

test('replace leads to a directory or another module, for one version or all', () => {
  const replaced = (lines: string) =>
    valueIn(
      { ...DEPENDENT, 'go.mod': goMod(`require x.org/dep v1.0.0\n${lines}`), '/my fork/n.go': declaring(5) },
      { env },
    );
  assert.equal(replaced('replace x.org/dep => "../my fork"'), '5');
  assert.equal(replaced('replace x.org/dep => x.org/dep v1.10.0'), '10');
  assert.equal(replaced('replace x.org/dep v0.9.0 => "../my fork"'), '1');
  assert.equal(replaced('replace (\nx.org/dep => x.org/dep v1.10.0\nx.org/dep v1.0.0 => `/my fork`\n)'), '5');
});

test("a dependency's imports get the main module's versions", () => {
  const files = {
    ...DEPENDENT,
    'go.mod': goMod('require x.org/dep v1.10.0\nrequire x.org/top v1.0.0'),
    'main.go': importing('x.org/top'),
    [`${CACHE}/x.org/top@v1.0.0/go.mod`]: 'module x.org/top\nrequire x.org/dep v1.0.0',
    [`${CACHE}/x.org/top@v1.0.0/n.go`]: `${importing('x.org/dep', 'top')}const N = X`,
  };
  assert.equal(valueIn(files, { env }), '10');
});

test("an old go.mod leaves indirect requirements to its dependencies' own", () => {
  const files = {
    ...DEPENDENT,
    'go.mod': goMod('require x.org/top v1.0.0', '1.16'),
    [`${CACHE}/cache/download/x.org/top/@v/v1.0.0.mod`]: 'require x.org/dep v1.0.0\nrequire x.org/mid v1.0.0',
    [`${CACHE}/x.org/mid@v1.0.0/go.mod`]: 'require x.org/dep v1.10.0\nrequire x.org/top v1.0.0',
  };
  assert.equal(valueIn(files, { env }), '10');
  const excluding = goMod('require x.org/top v1.0.0\nexclude x.org/dep v1.10.0', '1.16');
  assert.equal(valueIn({ ...files, 'go.mod': excluding }, { env }), '1');
});

test('vendor comes before the cache from Go 1.14 on, unless GOFLAGS says otherwise', () => {
  const files = { ...DEPENDENT, 'vendor/x.org/dep/n.go': declaring(7) };
  assert.equal(valueIn(files, { env }), '7');
  assert.equal(valueIn(files, { env: { ...env, GOFLAGS: '-mod=mod' } }), '1');
  const old = { ...files, 'go.mod': goMod('require x.org/dep v1.0.0', '1.13') };
  assert.equal(valueIn(old, { env }), '1');
  assert.equal(valueIn(old, { env: { ...env, GOFLAGS: '-mod=vendor' } }), '7');
  assert.equal(valueIn({ ...files, 'go.mod': goMod('') }), '7');
});

test('go.work joins modules, takes the highest version, and has the last word on replacements', () => {
  const files = {
    ...DEPENDENT,
    '/go.work': 'go 1.22\nuse (\n\t./project\n\t./lib\n)',
    '/lib/go.mod': 'module x.org/lib\ngo 1.22\nrequire x.org/dep v1.10.0',
    '/lib/n.go': declaring(3),
    'vendor/x.org/dep/n.go': declaring(7),
  };
  assert.equal(valueIn({ ...files, 'main.go': importing('x.org/lib') }), '3');
  assert.equal(valueIn(files, { env }), '10');
  assert.equal(valueIn(files, { env: { ...env, GOWORK: 'off' } }), '7');
  assert.equal(valueIn({ ...files, '/go.work': 'use ./lib' }, { env }), '7');
  const elsewhere = { ...files, '/w/my.work': 'use ../project\nreplace x.org/dep => ../lib' };
  assert.equal(valueIn(elsewhere, { env: { GOWORK: '/w/my.work' } }), '3');
  const vendored = { ...files, '/vendor/modules.txt': '## workspace\n', '/vendor/x.org/dep/n.go': declaring(8) };
  assert.equal(valueIn(vendored, { env }), '8');
});

test('a nested module is not part of the one around it', () => {
  const files = {
    'main.go': importing('example.com/m/sub/dep'),
    'sub/go.mod': 'module other',
    'sub/a.go': importing('other/dep'),
    'sub/dep/n.go': declaring(1),
  };
  assert.equal(valueIn(files), undefined);
  assert.equal(valueOf(memoryWorkspace(files).analyze('sub/a.go').primary), '1');
});

test('an import path cannot lead out of its module', () => {
  for (const path of ['example.com/m/../dep', '../dep', '/dep', 'example.com/m//', '']) {
    assert.equal(valueIn({ 'main.go': importing(path), '/dep/n.go': declaring(1) }), undefined, path);
  }
});

test('links are followed, unsaved text is seen through them, and a cycle of them is harmless', () => {
  const workspace = memoryWorkspace({
    'main.go': importing('example.com/m/dep'),
    dep: { linkTo: '/real' },
    '/real/n.go': { linkTo: '../store/n.go' },
    '/real/loop.go': { linkTo: 'loop.go' },
    '/store/n.go': declaring(1),
    'inner/a.go': importing('example.com/m/dep'),
    '/shortcut': { linkTo: '/project/inner' },
  });
  assert.equal(valueOf(workspace.analyze('/shortcut/a.go').primary), '1');
  assert.equal(valueOf(workspace.analyze('main.go').primary), '1');
  workspace.setOverlay('/store/n.go', declaring(2));
  assert.equal(valueOf(workspace.analyze('main.go').primary), '2');
});

test('Windows paths work with either case of the drive letter', () => {
  const files = {
    'C:\\my é%#\\go.mod': goMod('require x.org/dep v1.0.0').replaceAll('\n', '\r\n'),
    'C:\\my é%#\\main.go': importing('example.com/m/a/b'),
    'C:\\my é%#\\a\\b\\n.go': declaring(0),
    'C:\\Users\\u\\go\\pkg\\mod\\x.org\\dep@v1.0.0\\n.go': declaring(1),
  };
  const host = { goos: 'windows', goarch: 'amd64' };
  const workspace = memoryWorkspace(files, { host, env: { USERPROFILE: 'c:\\Users\\u' } });
  assert.equal(valueOf(workspace.analyze('C:\\my é%#\\main.go').primary), '0');
  workspace.setOverlay('c:/my é%#/a/b/n.go', `${importing('x.org/dep', 'b')}const N = X`);
  assert.equal(valueOf(workspace.analyze('c:\\my é%#\\main.go').primary), '1');
});

test('a file in a GOROOT resolves against that tree, its vendor directories and its release', () => {
  const workspace = memoryWorkspace({
    '/go/VERSION': 'go1.19.2\n',
    '/go/src/go.mod': 'module std',
    '/go/src/math/old.go': `//go:build go1.19 && !go1.20\n\n${declaring(1, 'math')}`,
    '/go/src/math/bits/a.go': 'package bits',
    '/go/src/math/uses.go': 'package math\nimport _ "math/bits"',
    '/go/src/fmt/a.go': importing('math', 'fmt'),
    '/go/src/net/a.go': importing('x.org/dep', 'net'),
    '/go/src/vendor/x.org/dep/n.go': declaring(2),
    '/go/src/cmd/go.mod': 'module cmd',
    '/go/src/cmd/vet/a.go': importing('x.org/dep'),
    '/go/src/cmd/vendor/x.org/dep/n.go': declaring(3),
  });
  const values = ['fmt', 'net', 'cmd/vet'].map((name) => valueOf(workspace.analyze(`/go/src/${name}/a.go`).primary));
  assert.deepEqual(values, ['1', '2', '3']);
  assert.ok(workspace.analyze('/go/src/fmt/a.go').canImport('math'));
  assert.ok(!workspace.analyze('/go/src/math/bits/a.go').canImport('math'));
});

test('a broken go.mod is named once, and what is sound in it still counts', () => {
  const workspace = memoryWorkspace(
    { ...DEPENDENT, 'go.mod': goMod('<<<<<<< HEAD\nrequire x.org/dep v1.0.0') },
    { env },
  );
  assert.equal(valueOf(workspace.analyze('main.go').primary), '1');
  assert.deepEqual(workspace.takeWarnings(), [
    { kind: 'module', path: '/project/go.mod', message: 'line 5 is malformed: <<<<<<< HEAD' },
  ]);
  workspace.analyze('main.go');
  assert.deepEqual(workspace.takeWarnings(), []);
});

test('the log names the library, the module and the targets, and says why an import was not found', () => {
  const lines: string[] = [];
  valueIn({ ...DEPENDENT, 'go.mod': goMod('require x.org/dep v1.5.0') }, { env, log: (line) => lines.push(line) });
  assert.match(lines[0], /example\.com\/m in \/project.*bundled API.*linux\/amd64, linux\/386/);
  assert.match(lines[1], /"x\.org\/dep".*not found.*dep@v1\.5\.0.*downloaded/);
});

test('versions are ordered semantically', () => {
  const previews = ['v1.0.0-1', 'v1.0.0-rc', 'v1.0.0-rc.2', 'v1.0.0-rc.10'];
  const ordered = ['v0.0.0-20200101000000-ab', ...previews, 'v1.0.0', 'v1.9.0', 'v1.10.0', 'v2.0.0+incompatible'];
  for (const [i, a] of ordered.entries()) {
    for (const [j, b] of ordered.entries())
      assert.equal(Math.sign(compareVersions(a, b)), Math.sign(i - j), `${a} ${b}`);
  }
});

test("in a go.work, a dependency's own go.mod raises a version", () => {
  const files = {
    ...DEPENDENT,
    'go.work': 'go 1.22\n\nuse .\nuse ./b\n',
    'b/go.mod': 'module b\n\ngo 1.22\n\nrequire x.org/y v1.0.0\n',
    [`${CACHE}/cache/download/x.org/y/@v/v1.0.0.mod`]: 'module x.org/y\n\ngo 1.22\n\nrequire x.org/dep v1.10.0\n',
  };
  assert.equal(valueIn(files, { env }), '10');
  assert.equal(valueIn(files, { env: { ...env, GOWORK: 'off' } }), '1');
});

test('-mod among the build flags wins over GOFLAGS', () => {
  const files = { ...DEPENDENT, 'vendor/modules.txt': '', 'vendor/x.org/dep/n.go': declaring(2) };
  assert.equal(valueIn(files, { env: { ...env, GOFLAGS: '-mod=vendor' }, buildFlags: ['-mod', 'mod'] }), '1');
  assert.equal(valueIn(files, { env: { ...env, GOFLAGS: '-mod=mod' }, buildFlags: ['-mod=vendor'] }), '2');
});
