// These need no Go, but they are slow, and npm fetches the build's dependencies. pip fetches pre-commit.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { load } from 'js-yaml';
import { temporaryFolder } from '../support/temporary-files';

const ROOT = path.join(__dirname, '../..');
const COMMIT = 'git -c user.name=test -c user.email=test@example.com commit -qm Test';
const QUICK_NPM = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
const NOT_IN_A_CLONE = /^(\.git|node_modules|dist|\.cache|\.vscode-test)$|\.(tgz|vsix)$/;

describe('installed outside the checkout, constlens check works', () => {
  const clone = temporaryFolder();
  const gitUrl = `git+${pathToFileURL(clone)}`;

  before(() => {
    cpSync(ROOT, clone, { recursive: true, filter: (file) => !NOT_IN_A_CLONE.test(path.relative(ROOT, file)) });
    shell(`git init -q && git add . && ${COMMIT}`, clone);
  });

  test('from the tarball of a fresh clone', () => {
    const packed = temporaryFolder();
    shell(`npm pack --pack-destination "${packed}"`, clone);
    assertChecks(installGlobally(path.join(packed, readdirSync(packed)[0])));
  });

  test('from a git URL, into a project', () => {
    const project = temporaryFolder({ 'package.json': '{}' });
    shell(`npm install "${gitUrl}"`, project);
    assertChecks(path.join(project, 'node_modules/.bin/constlens'));
  });

  test('from a git URL, globally', () => assertChecks(installGlobally(gitUrl)));

  test('as the GitHub Action builds it, with a few packages', () => {
    const checkout = temporaryFolder();
    shell(`git clone -q "${clone}" .`, checkout);
    const { runs } = load(readFileSync(path.join(checkout, 'action.yml'), 'utf8'));
    shell(runs.steps.find(({ name }) => name === 'Build ConstLens').run, checkout);
    assert.ok(readdirSync(path.join(checkout, 'node_modules')).length < 10);
    assertChecks(path.join(checkout, 'dist/cli.js'));
  });

  for (const version of ['3.6.2', '4.6.0']) {
    test(`as a hook of pre-commit ${version}`, { skip: process.platform === 'win32' }, () => {
      const python = temporaryFolder();
      shell(`python3 -m venv . && bin/pip install -q pre-commit==${version}`, python);
      const rev = execSync('git rev-parse HEAD', { cwd: clone, encoding: 'utf8' }).trim();
      // Any other version of the language would make pre-commit download a Node.
      const hooks = ['constlens', 'constlens-new'].map((id) => ({ id, language_version: 'system' }));
      const cwd = temporaryFolder({
        '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: clone, rev, hooks }] }),
        'go.mod': 'module m\n',
        'limit.go': 'package p\n\nconst most = 100\n',
        'user.go': 'package p\n\nvar _ int8 = most\n',
      });
      const env = { ...process.env, ...QUICK_NPM, PRE_COMMIT_HOME: temporaryFolder() };
      shell(`git init -q && "${python}/bin/pre-commit" install`, cwd, env);
      const commit = () => spawnSync(`git add . && ${COMMIT}`, { cwd, env, shell: true, encoding: 'utf8' });
      const first = commit();
      assert.equal(first.status, 0, first.stderr);
      writeFileSync(path.join(cwd, 'limit.go'), 'package p\n\nconst most = 300\n');
      const { status, stderr } = commit();
      assert.equal(status, 1);
      assert.equal(stderr.match(/^user\.go:3:.*\(overflow\)$/gm)?.length, hooks.length, stderr);
    });
  }
});

function installGlobally(source: string): string {
  const prefix = temporaryFolder();
  shell(`npm install --global --prefix "${prefix}" "${source}"`, temporaryFolder());
  return path.join(prefix, process.platform === 'win32' ? '' : 'bin', 'constlens');
}

/** The run needs the bundled API, and starts a worker thread. */
function assertChecks(program: string) {
  const text = 'package p\n\nimport "math"\n\nvar _ int8 = math.MaxInt16\n';
  const cwd = temporaryFolder({ 'a/a.go': text, 'b/b.go': text });
  const command = `"${program}" check --goroot none --jobs 2`;
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
  assert.deepEqual({ status, stderr }, { status: 1, stderr: '' });
  assert.equal(stdout.match(/\(overflow\)/g)?.length, 2);
}

function shell(command: string, cwd: string, env = { ...process.env, ...QUICK_NPM }) {
  execSync(command, { cwd, env, stdio: 'pipe' });
}
