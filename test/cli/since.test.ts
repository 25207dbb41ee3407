import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { jsonLines, runCli } from '../support/built-cli';
import { temporaryFolder } from '../support/temporary-files';
import { ENV, OVERFLOW, project } from './project';

const needsShell = { skip: process.platform === 'win32' };

const go = (...lines: string[]) => `package p\n\n${lines.join('\n')}\n`;
const states = (...names: string[]) =>
  go('type State int', 'const (', '\tQueued State = iota', ...names.map((name) => `\t${name}`), ')');

function git(cwd: string, ...args: string[]): void {
  const options = [
    'user.name=a',
    'user.email=a@example.com',
    'commit.gpgsign=false',
    'core.autocrlf=false',
    'protocol.file.allow=always',
  ];
  execFileSync('git', [...options.flatMap((option) => ['-c', option]), ...args], { cwd, stdio: 'pipe' });
}

/** A committed module. `change` writes files, or with null removes them. */
function committed(files: Record<string, string>) {
  const { root, run } = project(files);
  function commit(): void {
    git(root, 'add', '.');
    git(root, 'commit', '-qm', 'A commit');
  }
  function change(changes: Record<string, string | null>): void {
    for (const [name, text] of Object.entries(changes)) {
      const file = path.join(root, name);
      mkdirSync(path.dirname(file), { recursive: true });
      if (text === null) rmSync(file);
      else writeFileSync(file, text);
    }
  }
  function news(...args: string[]): string[] {
    const { status, stdout, stderr } = run(['check', '--since', 'HEAD', '--format', 'json', ...args]);
    const rows = jsonLines(stdout);
    assert.equal(status, rows.length > 0 ? 1 : 0, stderr);
    return rows.map(({ file, line, code }) => `${String(file).replaceAll(path.sep, '/')}:${line} ${code}`);
  }
  git(root, 'init', '-q');
  commit();
  return { root, run, commit, change, news };
}

test('old findings are left out wherever their lines have moved, and do not fail the run', () => {
  const { change, news } = committed({ 'a.go': go('const old = 2 ^ 16'), 'same.go': OVERFLOW });
  assert.deepEqual(news(), []);
  change({
    'a.go': go('const added = 10 ^ 9', '', 'const old = 2^16 // A size.').replaceAll('\n', '\r\n'),
    'b.go': go('var b int8 = 300'),
  });
  assert.deepEqual(news(), ['a.go:3 xor-as-power', 'b.go:3 overflow']);
});

test('of two equal lines, the one in the new place is new', () => {
  const body = (name: string) => [`func ${name}() int {`, '\treturn 2 ^ 16', '}'];
  const { change, news } = committed({ 'a.go': go(...body('f')) });
  change({ 'a.go': go(...body('g'), ...body('f')) });
  assert.deepEqual(news(), ['a.go:4 xor-as-power']);
  change({ 'a.go': go(...body('renamed')) });
  assert.deepEqual(news(), []);
  change({ 'a.go': go('func f() int {', '\treturn 1 << 16', '}', 'var other = 2 ^ 16') });
  assert.deepEqual(news(), ['a.go:6 xor-as-power']);
});

test('a finding may move to another file or package, but a copy of it is new', () => {
  const [first, second] = ['const a = 2 ^ 16', 'const b = 10 ^ 3'];
  const { change, news } = committed({ 'a.go': go(first, second), 'old/c.go': OVERFLOW });
  change({ 'a.go': go(first), 'b.go': go(second), 'old/c.go': null, 'new/d.go': OVERFLOW, 'copy/a.go': go(first) });
  assert.deepEqual(news(), ['copy/a.go:3 xor-as-power']);
  assert.deepEqual(news('copy', 'b.go'), ['copy/a.go:3 xor-as-power']);
});

test('a changed constant gives a new finding in a file that has not changed', () => {
  const user = go('import "example.com/p/limits"', 'var small int8 = limits.Most');
  const { change, news } = committed({ 'a.go': user, 'limits/l.go': 'package limits\n\nconst Most = 100\n' });
  change({ 'limits/l.go': 'package limits\n\nconst Most = 300\n' });
  assert.deepEqual(news(), ['a.go:4 overflow']);
});

test("the revision is checked with today's configuration, ignored files and submodules", () => {
  const { root, commit, change, news } = committed({
    '.gitignore': 'made.go\n',
    'made.go': go('const Made = 300'),
    'a.go': go('var small int8 = Made', 'var big int = 1 << 40'),
    '.constlens.json': '{"also": []}',
  });
  const inner = temporaryFolder({ 'inner.go': OVERFLOW });
  for (const args of ['init -q', 'add .', 'commit -qm First']) git(inner, ...args.split(' '));
  git(root, 'submodule', 'add', inner, 'inner');
  commit();
  change({ '.constlens.json': '{"also": ["linux/arm"]}' });
  assert.deepEqual(news(), []);
});

test('an inserted member renumbers, in a renamed file too, and an appended one does not', () => {
  const { change, news } = committed({ 'a.go': states('Running', 'Done') });
  change({ 'a.go': states('Running', 'Done', 'Paused') });
  assert.deepEqual(news(), []);
  change({ 'a.go': states('Paused', 'Running', 'Done') });
  assert.deepEqual(news(), ['a.go:6 enum-renumbered']);
  assert.deepEqual(news('--rule', 'enum-renumbered=off'), []);
  change({ 'a.go': null, 'sub/b.go': states('Paused', 'Running', 'Done') });
  assert.deepEqual(news('--jobs', '2'), ['sub/b.go:6 enum-renumbered']);
});

test('explicit values that are rewritten with iota must come out the same', () => {
  const { change, news } = committed({ 'a.go': go('const (', '\tA = 1', '\tB = 2', ')', 'const C = 4') });
  change({ 'a.go': go('const (', '\tA = 1 << iota', '\tB', '\tC', ')') });
  assert.deepEqual(news(), []);
  change({ 'a.go': go('const (', '\tA = 1 + iota', '\tB', '\tC', ')') });
  assert.deepEqual(news(), ['a.go:6 enum-renumbered']);
  change({ 'a.go': null, 'b.go': go('const (', '\tA = iota', '\tB', ')') });
  assert.deepEqual(news(), ['b.go:4 enum-renumbered']);
});

test('REV...HEAD is the merge base, and where nothing came before every finding is new', () => {
  const { root, run, change, commit } = committed({ 'a.go': OVERFLOW });
  const statusSince = (revision: string) => run(['check', '--since', revision]).status;
  git(root, 'branch', 'topic');
  git(root, 'checkout', '-qb', 'trunk');
  change({ 'a.go': go() });
  commit();
  git(root, 'checkout', '-q', 'topic');
  assert.deepEqual(['trunk', 'trunk...HEAD', 'trunk...'].map(statusSince), [1, 0, 0]);
  assert.deepEqual(['4b825dc642cb6eb9a060e54bf8d69288fbee4904', '0'.repeat(40)].map(statusSince), [1, 1]);
  git(root, 'checkout', '-q', '--orphan', 'apart');
  assert.equal(statusSince('HEAD'), 1);
  commit();
  assertRefused(root, 'trunk...HEAD', /has no merge base/);
});

test('a moved module or submodule makes nothing new, nor does a file that git ignores', () => {
  const { root, run, commit, change, news } = committed({
    '.gitignore': 'made.go\n',
    'made.go': OVERFLOW,
    'old/go.mod': 'module old\n',
    'old/.constlens.json': '{"rules": {"unchecked-conversion": "warning"}}',
    'old/a.go': go('func f(n int) int8 { return int8(n) }'),
  });
  const inner = temporaryFolder({ 'inner.go': go('const size = 2 ^ 16') });
  for (const args of ['init -q', 'add .', 'commit -qm First']) git(inner, ...args.split(' '));
  git(root, 'submodule', 'add', inner, 'inner');
  commit();
  git(root, 'mv', 'inner', 'moved');
  git(root, 'mv', 'old', 'new');
  assert.deepEqual(news('--nested-modules'), []);
  change({ 'moved/more.go': go('const more = 10 ^ 9') });
  assert.deepEqual(news(), ['moved/more.go:3 xor-as-power']);

  git(root, 'update-index', '--cacheinfo', `160000,${'1'.repeat(40)},moved`);
  git(root, 'commit', '-qm', 'A commit that the submodule lacks');
  const { status, stderr } = run(['check', '--since', 'HEAD']);
  assert.equal(status, 0);
  assert.match(stderr, /not checked:[^]*submodule moved: fetch its earlier commit/);
});

test("today's version of a dependency stands for an earlier one that is not downloaded", () => {
  const seed = (type: string) => `package dep\n\nfunc Seed(n ${type}) {}\n`;
  const user = (module: string, version: string) => ({
    'go.mod': `module m\n\ngo 1.22\n\nrequire ${module} ${version}\n`,
    'a.go': go(`import "${module}"`, 'func init() { dep.Seed(1 << 40) }'),
  });
  const { run, change } = committed(user('example.com/dep', 'v1.0.0'));
  const cache = { 'example.com/dep@v1.1.0/d.go': seed('int'), 'example.com/dep/v2@v2.0.0/d.go': seed('int') };
  const check = (more = {}) =>
    run(['check', '--since', 'HEAD'], { GOMODCACHE: temporaryFolder({ ...cache, ...more }) });
  for (const raised of [user('example.com/dep', 'v1.1.0'), user('example.com/dep/v2', 'v2.0.0')]) {
    change(raised);
    const { status, stderr } = check();
    assert.equal(status, 0);
    assert.match(stderr, /not checked:\n.*go mod download example\.com\/dep@v1\.0\.0/);
    assert.equal(check({ 'example.com/dep@v1.0.0/d.go': seed('int64') }).status, 1);
  }
});

test('git runs as often for many changed files as for one', needsShell, () => {
  const files = (text: string) => Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`${name}/a.go`, text]));
  const { run, change } = committed(files(states('Running')));
  const bin = temporaryFolder({ git: `#!/bin/sh\necho >> "$0.log"\nPATH='${process.env.PATH}' exec git "$@"\n` });
  chmodSync(path.join(bin, 'git'), 0o755);
  function countOfRuns(): number {
    writeFileSync(path.join(bin, 'git.log'), '');
    assert.equal(run(['check', '--since', 'HEAD'], { PATH: bin }).status, 1);
    return statSync(path.join(bin, 'git.log')).size;
  }
  change({ 'a/a.go': states('Paused', 'Running') });
  const forOne = countOfRuns();
  change(files(states('Paused', 'Running')));
  assert.equal(countOfRuns(), forOne);
});

function assertRefused(cwd: string, revision: string, message: RegExp, env = {}): void {
  const { status, stdout, stderr } = runCli(['check', `--since=${revision}`], { cwd, env: { ...ENV, ...env } });
  assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
  assert.match(stderr, message);
}

test('no git, no repository, no such revision and a shallow clone each get their own error', () => {
  const { root, change, commit } = committed({ 'a.go': OVERFLOW });
  change({ 'b.go': go() });
  commit();
  assertRefused(root, 'HEAD', /needs git on PATH/, { PATH: '' });
  assertRefused(project({ 'a.go': OVERFLOW }).root, 'HEAD', /is not in a git repository/);
  for (const name of ['nowhere', '', '--all', 'HEAD:a.go', 'HEAD~1..HEAD'])
    assertRefused(root, name, /unknown revision/);
  const clone = temporaryFolder({});
  git(clone, 'clone', '-q', '--depth', '1', pathToFileURL(root).href, '.');
  assertRefused(clone, 'HEAD~1', /shallow clone lacks the revision "HEAD~1"/);
});

test('a partial clone downloads nothing, and says which file it lacks', () => {
  const { root, change, commit } = committed({ 'a.go': OVERFLOW });
  change({ 'a.go': `${OVERFLOW}\nconst added = 1\n` });
  commit();
  git(root, 'config', 'uploadpack.allowFilter', 'true');
  const clone = temporaryFolder({});
  git(clone, 'clone', '-q', '--filter=blob:none', pathToFileURL(root).href, '.');
  assertRefused(clone, 'HEAD~1', /a\.go of HEAD~1: this partial clone lacks it/);
  assert.equal(runCli(['check', '--since', 'HEAD'], { cwd: clone, env: ENV }).status, 0);
});

test('nothing that the repository names is run, nor a git inside it', needsShell, () => {
  const { root, run, change } = committed({ 'a.go': OVERFLOW, '.gitattributes': '*.go filter=spy diff=spy\n' });
  const mark = path.join(root, 'ran');
  const spies = ['bin/git', '.git/hooks/post-index-change', '.git/hooks/reference-transaction'];
  change({
    ...Object.fromEntries(spies.map((name) => [name, `#!/bin/sh\ntouch '${mark}'\n`])),
    'a.go': go('var b int8 = 400'),
  });
  for (const name of spies) chmodSync(path.join(root, name), 0o755);
  const keys = 'core.fsmonitor core.pager diff.external diff.spy.textconv filter.spy.clean filter.spy.smudge';
  for (const key of keys.split(' ')) git(root, 'config', key, path.join(root, spies[0]));

  const inside = path.join(root, 'bin');
  assert.equal(run(['check', '--since', 'HEAD'], { PATH: `bin:${inside}:${process.env.PATH}` }).status, 1);
  assertRefused(root, 'HEAD', /does not run .*bin.git, which is in the repository/, { PATH: inside });
  assert.equal(existsSync(mark), false);
});
