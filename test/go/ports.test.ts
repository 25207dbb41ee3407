/**
 * `--also all` on three public projects with breaks planted in them, port by port. go/types, which is the part of
 * `go vet` that finds such breaks, judges every line on every port. `go vet` itself has to compile the library for a
 * port first, so it judges only those in CONSTLENS_VET, which takes what `--also` does.
 */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { errorReport } from '../../server/src/findings/compile-errors';
import { lineOf } from '../../server/src/queries/lines';
import type { FurtherTargetsContext } from '../../server/src/rules/rule';
import { missingOnTarget } from '../../server/src/rules/targets/missing-on-target';
import { overflowOnTarget } from '../../server/src/rules/targets/overflow-on-target';
import { platformName } from '../../server/src/workspace/analysis';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { expandPatterns } from '../../server/src/workspace/patterns';
import { parsePlatforms } from '../../server/src/workspace/targets/platforms';
import { Workspace } from '../../server/src/workspace/workspace';
import { jsonLines, runCli } from '../support/built-cli';
import { temporaryFolder } from '../support/temporary-files';
import { go, goErrors } from './toolchain';

const PROJECTS = {
  fsnotify: 'github.com/fsnotify/fsnotify@v1.9.0',
  pty: 'github.com/creack/pty@v1.1.24',
  procfs: 'github.com/prometheus/procfs@v0.16.1',
};
const PATTERNS = Object.keys(PROJECTS).map((name) => `./${name}/...`);

/** Each leaves linux/amd64 as it was. An edit replaces a text, adds a file, or removes one. */
const PLANTED: Record<string, [file: string, before?: string, after?: string]> = {
  'a port loses its file': ['pty/pty_netbsd.go'],
  'a port renames a function': ['pty/pty_freebsd.go', 'func open()', 'func openPair()'],
  'a port renames a method': ['fsnotify/backend_fen.go', 'func (w *fen) handleEvent(', 'func (w *fen) handle('],
  'a port renames a field': ['pty/ztypes_freebsd_arm.go', '\tLen ', '\tSize '],
  'a constraint forgets a port': ['fsnotify/backend_other.go', ' && !openbsd', ''],
  'a conversion goes from a file of one port': ['pty/pty_solaris.go', 'syscall.Fstat(int(fd)', 'syscall.Fstat(fd'],
  'a field has another type': [
    'procfs/fs_statfs_type.go',
    'return stat.Type == 0x9fa0',
    'magic := int64(0x9fa0)\n\treturn stat.Type == magic',
  ],
  'an array has other elements': [
    'procfs/bcache/release_linux.go',
    '',
    'package bcache\n\nimport "syscall"\n\nfunc release(u *syscall.Utsname) []int8 {\n\treturn u.Release[:]\n}\n',
  ],
  'a constant needs 64 bits': ['procfs/xfs/size.go', '', 'package xfs\n\nvar largest = 1 << 40\n'],
  'names of the library are missing': [
    'procfs/nfs/signals.go',
    '',
    'package nfs\n\nimport "syscall"\n\nvar reload = syscall.SIGUSR1\nvar wait = syscall.EpollWait\n',
  ],
  'a package is only for Linux': ['fsnotify/poll/poll_linux.go', '', 'package poll\n\nconst In, Out = 1, 4\n'],
  'and another imports it': [
    'fsnotify/loop/loop.go',
    '',
    'package loop\n\nimport "github.com/fsnotify/fsnotify/poll"\n\nvar _ = poll.In\nvar _ = poll.Out\n',
  ],
};

/** What the manual says is missed. */
const MISSED = /imported and not used|declared and not used|does not implement|missing function body/;

const PORTS = go(['tool', 'dist', 'list']).trim().split('\n');
const VETTED = (process.env.CONSTLENS_VET ?? 'linux/386,windows/amd64').split(',').flatMap(parsePlatforms);

/** A package as `go list` describes it. */
interface Listed {
  Dir: string;
  ImportPath: string;
  Error?: object;
  DepsErrors?: object[];
  Deps?: string[];
  TestImports?: string[];
}

let cwd: string;
/** By port, each `file:line` that is reported for it. */
const reported = new Map(PORTS.map((port) => [port, new Set<string>()]));
const placeOf = (file: string, line: number) => `${path.relative(cwd, path.resolve(cwd, file))}:${line}`;

before(() => {
  cwd = temporaryFolder();
  for (const [name, version] of Object.entries(PROJECTS)) {
    copy(JSON.parse(go(['mod', 'download', '-json', version], { cwd })).Dir, path.join(cwd, name));
  }
  go(['work', 'init', ...Object.keys(PROJECTS)], { cwd });
  go(['mod', 'download'], { cwd });
  for (const [name, old, fresh] of Object.values(PLANTED)) plant(path.join(cwd, name), old, fresh);
  collectPlaces();
});

for (const port of PORTS) {
  test(`go/types rejects the lines that are reported for ${port}`, (t) => {
    const [goos, goarch] = port.split('/');
    const errors = goErrors(PATTERNS, { cwd, goos, goarch });
    const rejected = new Map(errors.map(({ file, line, text }) => [placeOf(file, line), text!]));
    const found = [...reported.get(port)!].filter((place) => !place.includes('_test.go'));
    assert.deepEqual(
      found.filter((place) => !rejected.has(place)),
      [],
    );
    assert.deepEqual(
      [...rejected].filter(([place, text]) => !found.includes(place) && !MISSED.test(text)),
      [],
    );
    t.diagnostic(`${found.length} of ${rejected.size} lines`);
  });
}

for (const { goos, goarch } of VETTED) {
  test(`go vet fails in the packages that are reported for ${goos}/${goarch}`, (t) => {
    const options = { cwd, goos, goarch };
    const packages = jsonLines<Listed>(
      go(['list', '-e', '-json=Dir,ImportPath,Error,DepsErrors,Deps,TestImports', ...PATTERNS], options).replace(
        /\n(?!\{)/g,
        '',
      ),
    );
    // One package that cannot be loaded would stop the whole run.
    const loadable = packages
      .filter(({ Error, DepsErrors }) => !Error && !DepsErrors)
      .map(({ ImportPath }) => ImportPath);
    const { stderr } = spawnSync('go', ['vet', '-atomic', '-gcflags=all=-N -l -dwarf=false', ...loadable], {
      cwd,
      env: { ...process.env, GOOS: goos, GOARCH: goarch, CGO_ENABLED: '0' },
      encoding: 'utf8',
    });
    if (stderr.includes('requires external (cgo) linking')) return t.skip('go vet needs a C compiler for this port');
    const places = reported.get(`${goos}/${goarch}`)!;
    const errors = [...stderr.matchAll(/^(?:vet: )?(\S+\.go):(\d+):\d+: (.*)/gm)];
    const missed = errors.filter(
      ([, file, line, text]) => !places.has(placeOf(file, Number(line))) && !MISSED.test(text),
    );
    assert.deepEqual(
      missed.map(([whole]) => whole),
      [],
    );

    const broken = packages.filter(
      ({ Dir, DepsErrors }) => DepsErrors || errors.some(([, file]) => path.dirname(path.resolve(cwd, file)) === Dir),
    );
    // go vet does not reach a package that needs a broken one.
    const fails = ({ ImportPath, Deps = [], TestImports = [] }: Listed) =>
      broken.some((other) => [ImportPath, ...Deps, ...TestImports].includes(other.ImportPath));
    const failing = packages.filter(fails).map(({ Dir }) => path.relative(cwd, Dir));
    assert.deepEqual(
      [...places].filter((place) => !failing.includes(path.dirname(place))),
      [],
      stderr,
    );
  });
}

test('the command line has a finding in each of those files, and one for all the names that a file lacks', () => {
  const { stdout } = runCli(['check', '--format', 'json', '--also', 'all', ...PATTERNS], {
    cwd,
    env: { CGO_ENABLED: '0' },
  });
  const rows = jsonLines<{ file: string; code: string }>(stdout).filter(({ code }) => code.endsWith('-on-target'));
  const files = [...reported.values()].flatMap((places) => [...places].map((place) => place.split(':')[0]));
  assert.deepEqual(new Set(rows.map(({ file }) => path.normalize(file))), new Set(files));
  assert.ok(new Set(files).size >= Object.keys(PLANTED).length);
  assert.equal(rows.filter(({ file }) => file.endsWith('signals.go')).length, 1);
});

/** A finding joins a file's places, and cuts a long list of targets short. So the rules are asked for each place. */
function collectPlaces() {
  const fs = new NodeFileSystem();
  const given = { goos: 'linux', goarch: 'amd64', also: ['all'] };
  const workspace = new Workspace(fs, resolveOptions(given, { ...process.env, CGO_ENABLED: '0' }, fs));
  for (const file of expandPatterns(workspace, PATTERNS, cwd, { everyTarget: true }).flat()) {
    const analysis = workspace.analyze(file);
    const context: FurtherTargetsContext = {
      analysis,
      errorReport: (problem, facts) => errorReport(problem, facts, analysis),
      withoutIgnored: () => [],
    };
    for (const { start, platforms } of [missingOnTarget, overflowOnTarget].flatMap((rule) =>
      rule.furtherTargets!(context),
    )) {
      for (const platform of platforms!) {
        reported.get(platformName(platform))?.add(placeOf(file, lineOf(analysis.file, start) + 1));
      }
    }
  }
}

/** The module cache is read-only, and a plain copy would be too. */
function copy(from: string, to: string) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if (entry.isFile()) writeFileSync(target, readFileSync(source));
    else if (entry.name !== 'testdata') copy(source, target);
  }
}

function plant(file: string, old: string | undefined, fresh = '') {
  if (old === undefined) return rmSync(file);
  mkdirSync(path.dirname(file), { recursive: true });
  const text = old === '' ? '' : readFileSync(file, 'utf8');
  assert.ok(text.includes(old), `${file} lacks ${old}`);
  writeFileSync(file, text.replace(old, fresh));
}
