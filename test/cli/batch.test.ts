import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { test } from 'node:test';
import { parseArguments, type Invocation } from '../../server/src/cli/arguments';
import { runJob } from '../../server/src/cli/jobs';
import { openWorkspace } from '../../server/src/cli/open-workspace';
import { expandPatterns } from '../../server/src/workspace/patterns';
import { CLI } from '../support/built-cli';
import { ENV, ON_TERMINAL, OVERFLOW, preloading, project } from './project';

const PACKAGES = 60;
const ROWS = 200;

/** Its output is many times what a pipe holds. */
const large = project(
  Object.fromEntries(
    Array.from({ length: PACKAGES }, (_, index) => [
      `p${index}/a.go`,
      `package p\n${Array.from({ length: ROWS }, (_, row) => `const c${row} int8 = ${300 + row}\n`).join('')}`,
    ]),
  ),
);

for (const command of ['check', 'list']) {
  test(`${command} prints all of a large output, the same on one thread and on three`, () => {
    const alone = large.run([command, '--jobs', '1']);
    assert.equal(alone.stdout.split('\n').length - 1, PACKAGES * ROWS);
    assert.deepEqual(large.run([command, '--jobs', '3']), alone);
  });

  test(`${command} ends quietly when its reader goes`, async () => {
    const child = spawn(process.execPath, [CLI, command, '--jobs', '2'], {
      cwd: large.root,
      env: { ...process.env, ...ENV },
    });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    assert.deepEqual({ status, stderr }, { status: command === 'check' ? 1 : 0, stderr: '' });
  });
}

test('an internal fault in one file does not lose the others', (t) => {
  const { root } = project({ 'a.go': OVERFLOW, 'b.go': OVERFLOW, 'c.go': OVERFLOW });
  const invocation = parseArguments(['check', '--goroot', 'none']) as Invocation;
  const workspace = openWorkspace(invocation);
  const analyze = workspace.analyze.bind(workspace);
  t.mock.method(workspace, 'analyze', (path: string) => {
    if (path.endsWith('b.go')) throw new RangeError('a fault');
    return analyze(path);
  });

  const { results, failures } = runJob('check', invocation, workspace, expandPatterns(workspace, ['.'], root)[0]);
  assert.deepEqual(
    results.map(({ reports }) => reports.length),
    [1, 1],
  );
  assert.equal(failures.length, 1);
  assert.match(failures[0], /b\.go: internal error: RangeError: a fault/);
});

test('the package of a thread that dies is named, and the others are checked', () => {
  const { run } = project({ 'a/a.go': OVERFLOW, 'b/b.go': OVERFLOW });
  const NODE_OPTIONS = `--require ${JSON.stringify(path.join(__dirname, 'dying-worker.cjs'))}`;
  const { status, stdout, stderr } = run(['check', '--jobs', '2'], { NODE_OPTIONS });
  assert.deepEqual({ status, stderr }, { status: 2, stderr: 'constlens: a: the thread died\n' });
  assert.match(stdout, /^b.b\.go:3:18: .*\n$/);
});

test('a long run shows progress on a terminal only, and wipes it at the end', () => {
  const { run } = project({ 'a/a.go': 'package a\n', 'b/b.go': 'package b\n' });
  const slowly = preloading('racing-clock.mjs');
  assert.equal(run(['check'], { NODE_OPTIONS: slowly }).stderr, '');
  const { stdout, stderr } = run(['check'], { NODE_OPTIONS: `${slowly} ${ON_TERMINAL.NODE_OPTIONS}` });
  assert.equal(stdout, '');
  assert.ok(stderr.endsWith('\r2 of 2 files\r\x1b[KNo findings in 2 files.\n'), JSON.stringify(stderr));
});
