import assert from 'node:assert/strict';
import { test } from 'node:test';
import { memoryWorkspace, ROOT, type MemoryOptions } from '../support/memory-workspace';
import { declaring, importing, platformsOf, valueIn, valueOf } from './probes';

function builds(name: string, header: string, options: MemoryOptions = {}, body = ''): boolean {
  const files = { [name]: `${header}\n\npackage p\n${body}`, '/usr/bin/gcc': '' };
  return memoryWorkspace(files, options).filesBuiltIn(ROOT).length === 1;
}

function holds(constraint: string, options?: MemoryOptions): boolean {
  return builds('a.go', `//go:build ${constraint}`, options);
}

test('a file name chooses by its last one or two words', () => {
  const built = ['a.go', 'windows.go', 'a_linux.go', 'a_amd64.go', 'a_linux_amd64_test.go', 'a_windows_x.go'];
  for (const name of [...built, 'a_unix.go', 'windows_amd64.go', 'a_arm_linux.go']) assert.ok(builds(name, ''), name);
  const excluded = ['a_windows.go', 'a_386.go', 'a_linux_arm.go', 'a_darwin_amd64.go', 'a_js_test.go', 'a_sparc.go'];
  for (const name of [...excluded, 'a_windows.pb.go', '_a.go', '.a.go']) assert.ok(!builds(name, ''), name);
});

test('a constraint has the operators and the precedence of Go', () => {
  for (const line of ['linux', '!windows', 'unix && gc', 'linux || windows && 386', '!(linux && 386)', 'go1.1']) {
    assert.ok(holds(line), line);
  }
  for (const line of ['ignore', '(linux || windows) && 386', '!linux', 'gccgo', 'go1.999', 'go1.01', 'constructor']) {
    assert.ok(!holds(line), line);
  }
});

test('a malformed or enormous constraint excludes its file', () => {
  for (const line of ['linux &&', '(linux', 'linux)', 'linux amd64', 'linux | unix', '('.repeat(200_000)]) {
    assert.ok(!holds(line), line.slice(0, 20));
  }
});

test('+build lines count only where there is no //go:build', () => {
  assert.ok(builds('a.go', '// +build windows linux,!386'));
  assert.ok(!builds('a.go', '// +build linux\n// +build 386'));
  assert.ok(builds('a.go', '//go:build linux\n// +build windows'));
});

test('android, ios and illumos build the files of their parent system', () => {
  for (const [goos, parent] of Object.entries({ android: 'linux', ios: 'darwin', illumos: 'solaris' })) {
    assert.ok(builds(`a_${parent}.go`, `//go:build ${parent} && unix`, { goos }), goos);
    assert.ok(!builds(`a_${goos}.go`, '', { goos: parent }), parent);
  }
  assert.ok(!holds('unix', { goos: 'windows' }));
});

test('cgo is on for the host if it has a C compiler, unless CGO_ENABLED says otherwise', () => {
  const env = { PATH: '/usr/bin' };
  assert.ok(holds('cgo', { env }));
  assert.ok(!holds('cgo', { env: { PATH: '/bin' } }));
  assert.ok(!holds('cgo', { env: { ...env, CGO_ENABLED: '0' } }));
  assert.ok(!holds('cgo', { env, goarch: 'arm' }));
  assert.ok(holds('cgo', { env: { CGO_ENABLED: '1' }, goarch: 'arm' }));
  assert.ok(builds('a.go', '', { env }, 'import "C"'));
  assert.ok(!builds('a.go', '', {}, 'import "C"'));
});

test('feature levels include those below them', () => {
  assert.ok(holds('amd64.v1 && !amd64.v2'));
  assert.ok(holds('amd64.v2 && amd64.v3 && !amd64.v4', { env: { GOAMD64: 'v3' } }));
  assert.ok(holds('arm.5 && arm.6 && !arm.7', { goarch: 'arm', env: { GOARM: '6,softfloat' } }));
  assert.ok(
    holds('arm64.v8.6 && arm64.v9.0 && !arm64.v8.7 && !arm64.v9.2', { goarch: 'arm64', env: { GOARM64: 'v9.1' } }),
  );
  assert.ok(holds('386.sse2 && !386.softfloat', { goarch: '386' }));
});

test('experiments follow the release, the platform and GOEXPERIMENT', () => {
  assert.ok(holds('goexperiment.regabiargs && !goexperiment.arenas'));
  assert.ok(!holds('goexperiment.regabiargs', { goarch: '386' }));
  assert.ok(holds('goexperiment.arenas && !goexperiment.dwarf5', { env: { GOEXPERIMENT: 'arenas,nodwarf5' } }));
});

test("one platform's tool tags among the user's mean nothing on another", () => {
  const tags = ['amd64.v1,goexperiment.regabiargs', 'mine'];
  assert.ok(holds('mine && !amd64.v1 && !goexperiment.regabiargs', { goarch: '386', tags }));
});

test('tags come from GOFLAGS unless they are given', () => {
  const env = { GOFLAGS: '-mod=mod -tags=a,b' };
  assert.ok(holds('a && b', { env }));
  assert.ok(holds('c && !a', { env, tags: ['c'] }));
});

test('an excluded file is checked under the nearest target that builds it', () => {
  const cases = [
    ['a_windows.go', '', ['windows/amd64']],
    ['a_386.go', '', ['linux/386']],
    ['a_js.go', '', ['js/wasm']],
    ['a_aix.go', '', ['aix/ppc64']],
    ['a_linux_sparc64.go', '', ['linux/sparc64']],
    ['a.go', '//go:build !unix', ['windows/amd64']],
    ['a.go', '//go:build darwin && arm64 && mine', ['darwin/arm64']],
    ['a.go', '//go:build arm.6', ['linux/arm']],
    ['a.go', '//go:build integration', ['linux/amd64', 'linux/386']],
    ['a.go', '//go:build cgo', ['linux/amd64', 'linux/386']],
    ['a.go', '//go:build ignore', ['linux/amd64']],
    ['a.go', '//go:build linux && windows', ['linux/amd64']],
    ['_a.go', '', ['linux/amd64']],
  ] as const;
  for (const [name, header, expected] of cases) {
    const analysis = memoryWorkspace({ [name]: `${header}\n\npackage p\nconst X = 1` }).analyze(name);
    assert.deepEqual(platformsOf(analysis), expected, name + header);
    assert.equal(valueOf(analysis.primary), '1');
  }
});

test("an excluded file's tags choose its siblings and the files of its imports", () => {
  const files = {
    'main.go': '//go:build fast\n\npackage main\nimport "example.com/m/dep"\nconst X = dep.N + N',
    'fast.go': `//go:build fast\n\n${declaring(10, 'main')}`,
    'a_slow.go': `//go:build !fast\n\n${declaring(20, 'main')}`,
    'dep/fast.go': `//go:build fast\n\n${declaring(1)}`,
    'dep/a_slow.go': `//go:build !fast\n\n${declaring(2)}`,
  };
  assert.equal(valueIn(files), '11');
});

test('each target has its own files, and they share the tree', () => {
  const analysis = memoryWorkspace({
    'main.go': importing('example.com/m/dep'),
    'dep/n_amd64.go': declaring(64),
    'dep/n_386.go': declaring(32),
  }).analyze('main.go');
  assert.deepEqual([valueOf(analysis.primary), valueOf(analysis.others[0])], ['64', '32']);
  assert.equal(analysis.others[0].facts.file, analysis.file);
});

test('the default further target is a 32-bit one, and none is checked twice', () => {
  const platforms = (options: MemoryOptions) =>
    platformsOf(memoryWorkspace({ 'a.go': 'package p' }, options).analyze('a.go'));
  assert.deepEqual(platforms({ goos: 'windows' }), ['windows/amd64', 'windows/386']);
  assert.deepEqual(platforms({ goos: 'darwin' }), ['darwin/amd64', 'linux/386']);
  assert.deepEqual(platforms({ goarch: '386' }), ['linux/386']);
  assert.deepEqual(platforms({ also: ['none'] }), ['linux/amd64']);
  assert.deepEqual(platforms({ also: ['linux/arm,linux/arm', 'linux/amd64'] }), ['linux/amd64', 'linux/arm']);
});

test('a package that plainly is not ported to a further target is not checked for it', () => {
  const workspace = memoryWorkspace({
    'main.go': 'package main',
    'other.go': importing('example.com/m/dep'),
    'dep/n_amd64.go': declaring(64),
    'dep/n_test.go': 'package dep',
    'lost/a.go': importing('example.com/missing'),
  });
  assert.deepEqual(platformsOf(workspace.analyze('main.go')), ['linux/amd64']);
  assert.deepEqual(platformsOf(workspace.analyze('dep/n_test.go')), ['linux/amd64']);
  assert.deepEqual(platformsOf(workspace.analyze('lost/a.go')), ['linux/amd64', 'linux/386']);
});

test('the language version comes from go.mod and the constraint', () => {
  const version = (goVersion: string, header = '') =>
    memoryWorkspace({ 'a.go': `${header}\n\npackage p` }, { goVersion }).analyze('a.go').goMinorVersion;
  assert.equal(version('1.16'), 16);
  assert.equal(version('1.22.3'), 22);
  assert.equal(version('1.23rc1'), 23);
  assert.equal(version('1.16', '//go:build go1.17'), 17);
  assert.equal(version('1.16', '//go:build go1.17 || linux'), 16);
  assert.equal(version('1.16', '//go:build !go1.17'), 16);
  assert.equal(version('1.24', '//go:build go1.10'), 21);
  assert.equal(memoryWorkspace({ 'go.mod': 'module m', 'a.go': '' }).analyze('a.go').goMinorVersion, 16);
  assert.equal(memoryWorkspace({ '/loose/a.go': '' }).analyze('/loose/a.go').goMinorVersion, undefined);
});
