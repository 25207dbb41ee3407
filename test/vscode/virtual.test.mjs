// Uses the VSIX on a virtual folder whose reads are slow and fail, with the server in a web worker and in Node.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { openWorkbench } from './code-server/launch.mjs';
import { ROOT, scratchCopy, screenshotPath, VSIX } from './scratch.mjs';

const VIRTUAL_FOLDER = 'slow-repo://host/repo';

const HOSTS = [
  { name: 'in a web worker', kind: 'web', onDisk: 'not in the workspace' },
  { name: 'in Node', kind: 'workspace', onDisk: 'not found' },
];

async function packProvider() {
  const cwd = scratchCopy('slow-provider');
  const repository = path.join(ROOT, 'test/vscode/repository');
  const files = readdirSync(repository, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((file) => [`/repo/${path.relative(repository, file)}`, readFileSync(file, 'utf8')]);
  await build({
    entryPoints: [path.join(cwd, 'extension.ts')],
    outdir: cwd,
    format: 'cjs',
    define: { FILES: JSON.stringify(Object.fromEntries(files)) },
  });
  const packagePath = path.join(cwd, 'provider.vsix');
  await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
  return packagePath;
}

const provider = await packProvider();

for (const host of HOSTS) {
  describe(`a virtual workspace, with the server ${host.name}`, () => {
    let workbench;

    before(async () => {
      const onDisk = scratchCopy('workspace');
      writeFileSync(path.join(onDisk, 'uses.go'), 'package main\n\nimport _ "x.org/y"\n\nconst Twice = 2 * Size\n');
      const workspace = path.join(onDisk, 'both.code-workspace');
      writeFileSync(workspace, JSON.stringify({ folders: [{ uri: VIRTUAL_FOLDER }, { path: '.', name: 'disk' }] }));
      workbench = await openWorkbench({
        workspace,
        file: `${VIRTUAL_FOLDER}/main.go`,
        vsixFiles: [VSIX, provider],
        settings: { 'remote.extensionKind': { 'constlens.constlens': [host.kind] }, 'constlens.target': 'linux/amd64' },
      });
    });
    afterEach(({ name }) => workbench.screenshot(screenshotPath(`virtual ${host.kind} ${name}`)));
    after(() => workbench?.close());

    it('shows what it knows while an import is cut off, and says what it waits for', async () => {
      await workbench.line(/Padding\s*→\s24/).waitFor();
      await workbench.statusItem('retrying 1 file').waitFor();
      assert.match(await workbench.tooltipOf('retrying 1 file'), /limits\.go: .*the network is down/);
      assert.equal(await workbench.squiggles('error').count(), 0);
    });

    it('finds the overflow once the import arrives, and names the dependency that is not there', async () => {
      await workbench.runCommand('Reconnect the Repository');
      await workbench.squiggles('error').waitFor();
      await workbench.statusItem('retrying').waitFor({ state: 'detached' });
      assert.match(await workbench.tooltipOf('1 import not in the workspace'), /example\.org\/elsewhere/);
    });

    it('checks the further target through vendor, and obeys .constlens.json', async () => {
      await workbench.hover('MaxOffset', { expecting: 'overflow-on-target' });
      assert.equal(await workbench.squiggles('warning').count(), 1);
    });

    it('shows a hover', async () => {
      const hover = await workbench.hover('MaxBody', { expecting: 'math.MaxInt16' });
      assert.match(await hover.innerText(), /65_?536/);
    });

    it('applies a fix that adds an import', async () => {
      await workbench.click('9223372036854775807');
      assert.match(await (await workbench.quickFixes()).first().innerText(), /math\.MaxInt64/);
      await workbench.page.keyboard.press('Enter');
      await workbench.line(/forever\sint64\s=\smath\.MaxInt64/).waitFor();
      await workbench.line(/"math"/).waitFor();
    });

    it('evaluates an expression', async () => {
      await workbench.runCommand('ConstLens: Evaluate Expression');
      await workbench.page.locator('.quick-input-title', { hasText: 'Evaluate' }).waitFor();
      await workbench.quickInput().fill('limits.MaxBody - Frame');
      await workbench.quickPickRow('0xFFE8').waitFor();
    });

    it('checks the workspace, after a restart', async () => {
      await workbench.page.keyboard.press('Escape');
      await workbench.runCommand('ConstLens: Restart Server');
      await workbench.hover('MaxBody', { expecting: 'math.MaxInt16' });
      await workbench.runCommand('ConstLens: Check Workspace');
      await workbench.page
        .locator('.notification-toast', { hasText: /found 6 problems in \d of 7 files\. It left out \d imports? / })
        .waitFor();
    });

    it('reads the folder on disk beside it', async () => {
      await workbench.page.locator('.explorer-item', { hasText: 'uses.go' }).click();
      await workbench.line(/Size\s*→\s2_?048/).waitFor();
      await workbench.statusItem(`1 import ${host.onDisk}`).waitFor();
    });
  });
}
