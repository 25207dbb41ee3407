// Uses the VSIX in a Git repository, with VS Code's own Git extension.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { openWorkbench } from './code-server/launch.mjs';
import { scratchCopy, screenshotPath, VSIX } from './scratch.mjs';

const STATES = 'package main\n\ntype State int\n\nconst (\n\tQueued State = iota\n\tRunning\n\tDone\n)\n';

describe('renumbering', () => {
  const folder = scratchCopy('workspace');
  const file = path.join(folder, 'state.go');
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: folder });
  let workbench;

  before(async () => {
    writeFileSync(file, STATES);
    git('init', '--quiet');
    git('add', '.');
    git('commit', '--quiet', '--message', 'Add the states');
    writeFileSync(file, STATES.replace('\tRunning', '\tPaused\n\tRunning'));
    workbench = await openWorkbench({ folder, file, vsixFiles: [VSIX], settings: { 'git.enabled': true } });
  });
  afterEach(({ name }) => workbench.screenshot(screenshotPath(`renumbering ${name}`)));
  after(() => workbench?.close());

  it('warns of a row that the last commit did not have', async () => {
    await workbench.squiggles('warning').waitFor();
    await workbench.hover('Paused', { expecting: /Running from 1 to 2 and Done from 2 to 3/ });
  });

  it('offers to move the row, or to pin the old values', async () => {
    await workbench.click('Paused');
    const titles = await (await workbench.quickFixes()).allInnerTexts();
    assert.match(titles[0], /Move Paused to the end/);
    assert.match(titles[1], /Pin the old values/);
  });

  it('restores the values with one key', async () => {
    await workbench.page.keyboard.press('Enter');
    await workbench.line(/Paused\s*→\s3/).waitFor();
    await workbench.squiggles('warning').waitFor({ state: 'detached' });
    await workbench.runCommand('File: Revert File');
    await workbench.squiggles('warning').waitFor();
  });

  it('follows a commit, and a reset', async () => {
    git('commit', '--quiet', '--all', '--message', 'Add a state');
    await workbench.runCommand('Git: Refresh');
    await workbench.squiggles('warning').waitFor({ state: 'detached' });
    git('reset', '--quiet', '--soft', 'HEAD~');
    await workbench.runCommand('Git: Refresh');
    await workbench.squiggles('warning').waitFor();
  });

  it('warns as a row is typed', async () => {
    git('commit', '--quiet', '--message', 'Add a state');
    await workbench.runCommand('Git: Refresh');
    await workbench.squiggles('warning').waitFor({ state: 'detached' });
    await workbench.click('Running');
    await workbench.page.keyboard.press('End');
    await workbench.page.keyboard.type('\nFailed');
    await workbench.hover('Failed', { expecting: /Done from 3 to 4/ });
  });

  it('is found in a closed file by Check Workspace', async () => {
    await workbench.runCommand('File: Save All Files');
    await workbench.runCommand('View: Close All Editors');
    await workbench.runCommand('ConstLens: Check Workspace');
    await workbench.page.locator('.notification-toast', { hasText: 'ConstLens found' }).waitFor();
    await workbench.page.locator('.markers-panel .monaco-list-row', { hasText: 'Adding Failed' }).waitFor();
  });
});
