import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Environment } from '../../server/src/workspace/environment';
import { UsageError } from '../../server/src/workspace/errors';
import { MemoryFileSystem, type MemoryEntry } from '../support/memory-file-system';
import { resolveOptions, type GivenOptions } from '../../server/src/workspace/options';
import { declaring, importing, valueIn } from './probes';

function resolve(files: Record<string, MemoryEntry>, env: Environment, given: GivenOptions = {}) {
  return resolveOptions(given, env, new MemoryFileSystem(files));
}

function goroot(path: string): Record<string, string> {
  return { [`${path}/src/runtime/a.go`]: '', [`${path}/bin/go`]: '' };
}

test('the target comes from the flags, the environment, the file of `go env -w`, and the host, in that order', () => {
  const files = { '/h/.config/go/env': 'GOOS=plan9\r\nGOARCH=arm\n' };
  assert.deepEqual(resolve(files, {}).platform, { goos: 'linux', goarch: 'amd64' });
  assert.deepEqual(resolve(files, { HOME: '/h', GOOS: '' }).platform, { goos: 'plan9', goarch: 'arm' });
  assert.equal(resolve(files, { HOME: '/h', GOENV: 'off' }).platform.goos, 'linux');
  assert.equal(resolve(files, { HOME: '/h', GOOS: 'netbsd' }).platform.goos, 'netbsd');
  assert.equal(resolve(files, { GOOS: 'netbsd' }, { goos: 'freebsd' }).platform.goos, 'freebsd');
});

test('a bad target or GOROOT is refused by name', () => {
  const cases: [GivenOptions, RegExp][] = [
    [{ goos: 'beos' }, /GOOS "beos".*linux/],
    [{ goarch: 'x64' }, /GOARCH "x64".*amd64/],
    [{ also: ['arm'] }, /"arm" is not a target/],
    [{ also: ['linux/arm', 'none'] }, /"none" is not a target/],
    [{ goroot: '/nowhere' }, /\/nowhere is not a GOROOT/],
  ];
  for (const [given, message] of cases) {
    assert.throws(
      () => resolve({}, {}, given),
      (error) => error instanceof UsageError && message.test(error.message),
    );
  }
});

test('GOROOT comes from the flag, CONSTLENS_GOROOT, GOROOT, and PATH, in that order', () => {
  const files = { ...goroot('/a'), ...goroot('/b'), ...goroot('/c'), ...goroot('/d') };
  const env = { CONSTLENS_GOROOT: '/b', GOROOT: '/c', PATH: '/bin:/d/bin' };
  assert.equal(resolve(files, env, { goroot: '/a/' }).goroot, '/a');
  assert.equal(resolve(files, env).goroot, '/b');
  assert.equal(resolve(files, { ...env, CONSTLENS_GOROOT: '' }).goroot, '/c');
  assert.equal(resolve(files, { PATH: env.PATH, GOROOT: '/gone' }).goroot, '/d');
  assert.equal(resolve(files, env, { goroot: 'none' }).goroot, undefined);
  assert.equal(resolve(files, {}).goroot, undefined);
});

test('the `go` on PATH leads to its tree as each kind of installation lays it out', () => {
  const layouts: [program: string, entry: MemoryEntry, root: string, more?: Record<string, MemoryEntry>][] = [
    ['/usr/bin', { linkTo: '../lib/go-1.19/bin/go' }, '/usr/lib/go-1.19'],
    ['/usr/bin', '', '/usr/lib/golang'],
    ['/brew/bin', { linkTo: '/Cellar/go/1.22/bin/go' }, '/Cellar/go/1.22/libexec', { '/Cellar/go/1.22/bin/go': '' }],
    ['/snap/bin', { linkTo: '/usr/bin/snap' }, '/snap/go/current', { '/usr/bin/snap': '' }],
    ['/h/.asdf/shims', '', '/h/.asdf/installs/golang/1.22.0/go', goroot('/h/.asdf/installs/golang/1.9.0/go')],
    ['/h/mise/shims', { linkTo: '/bin/mise' }, '/h/mise/installs/go/1.22.0', { '/bin/mise': '' }],
    ['/h/.goenv/shims', '', '/h/.goenv/versions/1.22.0'],
  ];
  for (const [directory, entry, root, more] of layouts) {
    assert.equal(resolve({ [`${directory}/go`]: entry, ...goroot(root), ...more }, { PATH: directory }).goroot, root);
  }
  assert.equal(resolve({ '/opt/bin/go': '#!/bin/sh' }, { PATH: '/opt/bin' }).goroot, undefined);
});

test("an installed GOROOT takes the bundled API's place, with its own default experiments", () => {
  const files = {
    ...goroot('/go'),
    '/go/src/internal/goversion/goversion.go': 'package goversion\nconst Version = 24\n',
    '/go/src/internal/buildcfg/exp.go': 'baseline := goexperiment.Flags{\n\tSwissMap: true,\n\tArenas: false,\n}',
    '/go/src/math/n.go': `//go:build goexperiment.swissmap && !goexperiment.arenas && !go1.25\n\n${declaring(1, 'math')}`,
    'main.go': importing('math'),
  };
  assert.equal(valueIn(files, { goroot: '/go' }), '1');
});

test("go.mod's go and toolchain lines select a toolchain in the module cache", () => {
  const release = (path: string, version: string, n: number) => ({
    ...goroot(path),
    [`${path}/VERSION`]: `go${version}\n`,
    [`${path}/src/math/n.go`]: declaring(n, 'math'),
  });
  const downloaded = (version: string, n: number) =>
    release(`/h/go/pkg/mod/golang.org/toolchain@v0.0.1-go${version}.linux-amd64`, version, n);
  const files = { ...release('/go', '1.22.2', 1), ...downloaded('1.23.0', 2), ...downloaded('1.24.1', 3) };
  const valueWith = (lines: string, more: Environment = {}, main = importing('math')) =>
    valueIn(
      { ...files, 'go.mod': `module m\n${lines}\n`, 'main.go': main },
      { env: { HOME: '/h', PATH: '/go/bin', ...more } },
    );
  assert.equal(valueWith('go 1.21'), '1');
  assert.equal(valueWith('go 1.23.0'), '2');
  assert.equal(valueWith('go 1.21\ntoolchain go1.24.1'), '3');
  assert.equal(valueWith('go 1.21\ntoolchain go1.24.1', { GOTOOLCHAIN: 'local' }), '1');
  assert.equal(valueWith('go 1.21', { GOTOOLCHAIN: 'go1.23.0' }), '2');
  assert.equal(valueWith('go 1.23.0', { CONSTLENS_GOROOT: '/go' }), '1');
  // That release is not downloaded, and the bundled API is newer than the installed Go.
  assert.equal(valueWith('go 1.25.0', {}, importing('crypto/mlkem').replace('dep.N', 'dep.SeedSize')), '64');
});

test('build flags are read as go reads them', () => {
  const flagsOf = (GOFLAGS: string, ...buildFlags: string[]) => resolve({}, { GOFLAGS }, { buildFlags }).flags;
  assert.deepEqual(flagsOf('"-tags=a b" -v').tags, ['a', 'b']);
  assert.deepEqual(flagsOf('-tags=a', "-tags='b'").tags, ['b']);
  assert.deepEqual(flagsOf('', '--tags', 'a,b').tags, ['a', 'b']);
  assert.deepEqual(flagsOf('-race').sanitizers, ['race']);
  assert.deepEqual(flagsOf('-race', '-race=false').sanitizers, []);
  assert.deepEqual(flagsOf('', '-gcflags', '-race').sanitizers, []);
});

test("only the system's default C compiler, or CC, counts", () => {
  const counts = (name: string, goos: string, env: Environment = {}) =>
    resolveOptions(
      {},
      { PATH: '/bin', ...env },
      new MemoryFileSystem({ [`/bin/${name}`]: '' }, { goos, goarch: 'amd64' }),
    ).hasCCompiler;
  assert.deepEqual([counts('gcc', 'linux'), counts('clang', 'linux')], [true, false]);
  assert.deepEqual([counts('gcc', 'darwin'), counts('clang', 'darwin')], [false, true]);
  assert.equal(counts('clang', 'linux', { CC: 'clang' }), true);
});

test('on Windows a variable may be in any case, and an entry of PATH in quotes', () => {
  const files = { 'C:\\a;b\\go\\bin\\go.exe': '', 'C:\\a;b\\go\\src\\runtime\\a.go': '' };
  const fs = new MemoryFileSystem(files, { goos: 'windows', goarch: 'amd64' });
  const { goroot, platform } = resolveOptions({}, { Path: 'C:\\x;"C:\\a;b\\go\\bin"', GoArch: 'arm64' }, fs);
  assert.deepEqual([goroot?.toLowerCase(), platform.goarch], ['c:\\a;b\\go', 'arm64']);
});
