/** Runs the commands of the GitHub Action and of the pre-commit hook. */
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { load } from 'js-yaml';
import { bin, scripts } from '../../package.json';
import { runCli } from '../support/built-cli';
import { temporaryFolder } from '../support/temporary-files';

const ROOT = path.join(__dirname, '../..');
const action = load(readFileSync(path.join(ROOT, 'action.yml'), 'utf8'));
const [hook] = load(readFileSync(path.join(ROOT, '.pre-commit-hooks.yaml'), 'utf8'));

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
    env: { ...process.env, ...env, GITHUB_ACTION_PATH: ROOT, GITHUB_WORKSPACE: root },
    encoding: 'utf8',
  });
}

const BACKEND = { 'working-directory': 'backend' };

test('the action builds with a script of the project', () => {
  assert.ok(Object.hasOwn(scripts, /^npm run --silent (\w+)$/.exec(action.runs.steps[0].run)![1]));
});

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

test('the hook checks the files that it is given, and prints only what fails it', () => {
  const cwd = repository();
  const [program, ...args] = hook.entry.split(' ');
  assert.ok(Object.hasOwn(bin, program));
  const clean = runCli([...args, 'backend/hint.go'], { cwd });
  assert.deepEqual([clean.status, clean.stdout], [0, '']);
  const faulty = runCli([...args, 'backend/hint.go', 'backend/power.go'], { cwd });
  assert.equal(faulty.status, 1);
  assert.match(faulty.stdout, /^backend\/power\.go:3:14: warning: .*\n$/);
  assert.deepEqual(
    ['a.go', 'vendor/x/a.go', 'p/testdata/a.go', 'vendors/a.go'].map((name) => new RegExp(hook.exclude).test(name)),
    [false, true, true, false],
  );
});
