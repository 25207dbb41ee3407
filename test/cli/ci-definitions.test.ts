/** Runs the commands of the GitHub Action and of the pre-commit hook. */
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { load } from 'js-yaml';
import { bin } from '../../package.json';
import { runCli } from '../support/built-cli';
import { temporaryFolder } from '../support/temporary-files';

const ROOT = path.join(__dirname, '../..');
const action = load(readFileSync(path.join(ROOT, 'action.yml'), 'utf8'));
const hooks = load(readFileSync(path.join(ROOT, '.pre-commit-hooks.yaml'), 'utf8'));

function repository(): string {
  const root = temporaryFolder({
    'backend/go.mod': 'module m\n\ngo 1.22\n',
    'backend/power.go': 'package m\n\nconst size = 2 ^ 16\n',
    'backend/hint.go': 'package m\n\nconst never int64 = 1<<63 - 1\n',
    'backend/a_plan9.go': 'package m\n\nvar small int8 = 300\n',
  });
  execSync('git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm a', { cwd: root });
  return root;
}

/** Runs the action's last step as a runner does. */
function runAction(root: string, given: Record<string, string>) {
  const step = action.runs.steps.at(-1);
  const expand = (text: string) =>
    text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name) => given[name] ?? action.inputs[name].default);
  const env = Object.fromEntries(Object.entries<string>(step.env).map(([name, text]) => [name, expand(text)]));
  return spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', expand(step.run)], {
    cwd: path.join(root, expand(step['working-directory'])),
    env: { ...process.env, ...env, GITHUB_ACTION_PATH: ROOT, GITHUB_WORKSPACE: root, GITHUB_STEP_SUMMARY: '' },
    encoding: 'utf8',
  });
}

const BACKEND = { 'working-directory': 'backend' };

test(
  'the action sets up Node only where the runner has none that serves',
  { skip: process.platform === 'win32' },
  () => {
    const [look, setUp] = action.runs.steps;
    function outputWith(programs: Record<string, string>): string {
      const folder = temporaryFolder({ output: '' });
      for (const [name, body] of Object.entries(programs))
        writeFileSync(path.join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
      const env = { PATH: folder, GITHUB_OUTPUT: path.join(folder, 'output') };
      assert.equal(spawnSync('/bin/bash', ['-e', '-c', look.run], { env }).status, 0);
      return readFileSync(env.GITHUB_OUTPUT, 'utf8');
    }
    const node = (version: string) =>
      `exec '${process.execPath}' -e "Object.defineProperty(process.versions, 'node', { value: '${version}' }); $2"`;
    assert.equal(setUp.if, `steps.${look.id}.outputs.found != 'true'`);
    const runners = [
      { node: node('20.1.0'), npm: '' },
      { node: node('18.20.0'), npm: '' },
      { node: node('22.0.0') },
      {},
    ];
    assert.deepEqual(runners.map(outputWith), ['found=true\n', '', '', '']);
  },
);

test("the action annotates files by their paths from the repository's root, and fails the job", () => {
  const { status, stdout } = runAction(repository(), BACKEND);
  assert.equal(status, 1);
  assert.match(stdout, /^::warning file=backend\/power\.go,line=3,/m);
  assert.doesNotMatch(stdout, /a_plan9/);
});

test('the action passes on its inputs', () => {
  const root = repository();
  assert.match(runAction(root, { ...BACKEND, also: 'plan9/*' }).stdout, /file=backend\/a_plan9\.go/);
  assert.equal(runAction(root, { ...BACKEND, args: '--rule xor-as-power=off --no-tests' }).status, 0);
  assert.equal(runAction(root, { ...BACKEND, paths: 'hint.go' }).status, 0);
  assert.equal(runAction(root, { ...BACKEND, since: 'HEAD' }).status, 0);
  writeFileSync(path.join(root, 'backend/new.go'), 'package m\n\nconst billion = 10 ^ 9\n');
  assert.deepEqual(runAction(root, { ...BACKEND, since: 'HEAD' }).stdout.match(/file=[^,]+/g), ['file=backend/new.go']);
});

test("the action's inputs are never run", () => {
  const root = repository();
  const text = '$(touch ran); touch ran';
  assert.equal(runAction(root, { paths: text, also: text, since: text, args: text }).status, 2);
  assert.ok(!existsSync(path.join(root, 'ran')));
});

test('the hooks check every module, and print only what fails them', () => {
  const cwd = repository();
  const linesOf = ({ entry, pass_filenames }) => {
    const [program, ...args] = entry.split(' ');
    assert.ok(Object.hasOwn(bin, program) && pass_filenames === false);
    return runCli(args, { cwd })
      .stdout.match(/^[^:]+/gm)
      ?.map((file) => path.basename(file));
  };
  mkdirSync(path.join(cwd, 'backend/tools'));
  writeFileSync(path.join(cwd, 'backend/tools/go.mod'), 'module tools\n');
  writeFileSync(path.join(cwd, 'backend/tools/new.go'), 'package tools\n\nconst billion = 10 ^ 9\n');
  assert.deepEqual(hooks.map(linesOf), [['power.go', 'new.go'], ['new.go']]);
  const names = ['a.go', 'backend/go.mod', '.constlens.json', 'README.md'];
  for (const { files } of hooks)
    assert.deepEqual(
      names.map((name) => new RegExp(files).test(name)),
      [true, true, true, false],
    );
});
