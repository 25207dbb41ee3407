// Installs the VSIX and uses it as a person would, in Restricted Mode. Screenshots go to .cache/screenshots.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { openWorkbench } from './code-server/launch.mjs';
import { scratchCopy, screenshotPath, VSIX } from './scratch.mjs';

describe('the installed VSIX', () => {
  let workbench;
  let page;
  const statusItem = (text) => workbench.statusItem(text);
  const squiggle = (severity) => workbench.squiggles(severity).first();

  before(async () => {
    const folder = scratchCopy('workspace');
    const settings = { 'constlens.target': 'linux/amd64' };
    writeFileSync(path.join(folder, 'closed/.constlens.json'), '{\n  // No such key.\n  "colour": true,\n}\n');
    workbench = await openWorkbench({
      folder,
      file: path.join(folder, 'main.go'),
      vsixFiles: [VSIX],
      settings,
      restricted: true,
    });
    page = workbench.page;
  });
  afterEach(({ name }) => workbench.screenshot(screenshotPath(name)));
  after(() => workbench?.close());

  it('shows squiggles, a hint and its targets', async () => {
    await statusItem('Restricted Mode').waitFor();
    await squiggle('error').waitFor();
    await squiggle('warning').waitFor();
    await workbench.line(/1\s<<\s10\s*→\s1_?024/).waitFor();
    await statusItem('linux/amd64 + linux/386').waitFor();
  });

  it('shows a hover', async () => {
    const text = await (await workbench.hover('0xFFFE', { expecting: 'math.MaxInt16' })).innerText();
    assert.match(text, /65_?534/);
    assert.match(text, /overflows int16/);
  });

  it('fixes a limit with one key', async () => {
    await workbench.click('9223372036854775807');
    assert.match(await (await workbench.quickFixes()).first().innerText(), /math\.MaxInt64/);
    await page.keyboard.press('Enter');
    await workbench.line(/forever\sint64\s=\smath\.MaxInt64/).waitFor();
    await workbench.line(/import\s"math"/).waitFor();
  });

  it('evaluates as one types', async () => {
    await workbench.runCommand('ConstLens: Evaluate Expression');
    await page.locator('.quick-input-title', { hasText: 'Evaluate' }).waitFor();
    await workbench.quickInput().pressSequentially('Size*4 - 1');
    await workbench.quickPickRow('0b111111111111').waitFor();
  });

  it('copies the value', async () => {
    await workbench.pick('copy hex');
    await statusItem('Copied').waitFor();
    assert.equal(await page.evaluate('navigator.clipboard.readText()'), '0xFFF');
  });

  it('picks other targets from the status bar', async () => {
    await statusItem('linux/386').click();
    await workbench.pick('Change the target');
    await page.locator('.quick-input-title', { hasText: 'The target to check for' }).waitFor();
    await workbench.quickInput().fill('linux/arm');
    await workbench.pick('linux/arm');
    await statusItem('linux/arm + linux/386').waitFor();
    await squiggle('warning').waitFor({ state: 'detached' });
  });

  it('turns further targets off', async () => {
    await workbench.runCommand('ConstLens: Choose Targets');
    await workbench.pick('Choose further targets');
    await page.locator('.quick-input-title', { hasText: 'Further targets' }).waitFor();
    await workbench.pick('linux/386');
    await page.locator('.quick-input-action', { hasText: 'OK' }).click();
    await statusItem(/linux\/arm\s*$/).waitFor();
  });

  it('picks a group of targets', async () => {
    await workbench.runCommand('ConstLens: Choose Targets');
    await workbench.pick('Choose further targets');
    await page.locator('.quick-input-title', { hasText: 'Further targets' }).waitFor();
    await workbench.pick('first-class');
    await page.locator('.quick-input-action', { hasText: 'OK' }).click();
    assert.match(await workbench.tooltipOf('linux/arm + 7 more'), /windows\/386/);
  });

  it('fills the Problems view', async () => {
    await workbench.runCommand('ConstLens: Check Workspace');
    await page.locator('.markers-panel .monaco-list-row', { hasText: 'closed.go' }).first().waitFor();
  });

  it('says that a restart has emptied the list, and fills it again on a click', async () => {
    const closed = page.locator('.markers-panel .monaco-list-row', { hasText: 'closed.go' }).first();
    await workbench.runCommand('ConstLens: Restart Server');
    await closed.waitFor({ state: 'detached' });
    await statusItem('open files only').click();
    await closed.waitFor();
    await statusItem('open files only').waitFor({ state: 'hidden' });
  });

  it('shows its log', async () => {
    await workbench.runCommand('ConstLens: Show Log');
    await page.locator('.output-view .view-line', { hasText: 'example.com/demo' }).first().waitFor();
  });

  it('leads from a diagnostic to its explanation', async () => {
    await (await workbench.hover('0xFFFE', { expecting: 'math.MaxInt16' })).locator('a.code-link').click();
    await page.locator('.tab', { hasText: 'overflow.md' }).waitFor();
    await page
      .frameLocator('iframe.webview')
      .frameLocator('#active-frame')
      .locator('h2', { hasText: 'overflow' })
      .waitFor();
  });

  it('checks .constlens.json against its schema, comments allowed', async () => {
    await workbench.openFile('.constlens.json');
    await workbench.hover('colour', { expecting: 'colour is not allowed' });
    await statusItem('JSON with Comments').waitFor();
  });
});
