// These need no Go, but they are slow, and npm fetches the build's dependencies.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { temporaryFolder } from '../support/temporary-files';

const ROOT = path.join(__dirname, '../..');
const NOT_IN_A_CLONE = /^(\.git|node_modules|dist|\.cache|\.vscode-test)$|\.(tgz|vsix)$/;

describe('installed outside the checkout, constlens check works', () => {
  const clone = temporaryFolder();
  const gitUrl = `git+${pathToFileURL(clone)}`;

  before(() => {
    cpSync(ROOT, clone, { recursive: true, filter: (file) => !NOT_IN_A_CLONE.test(path.relative(ROOT, file)) });
    shell('git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm Test', clone);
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

function shell(command: string, cwd: string) {
  const quick = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
  execSync(command, { cwd, env: { ...process.env, ...quick }, stdio: 'pipe' });
}
