// What someone sees who has just installed the VSIX.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { openWorkbench } from './code-server/launch.mjs';
import { ROOT, scratchCopy, screenshotPath, VSIX } from './scratch.mjs';

const { contributes } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));

describe('a new user', () => {
  const folder = scratchCopy('workspace');
  let workbench;
  let page;

  before(async () => {
    workbench = await openWorkbench({
      folder,
      file: path.join(folder, 'main.go'),
      vsixFiles: [VSIX],
      viewport: { width: 1366, height: 768 },
    });
    page = workbench.page;
  });
  const showStep = (hasText) => page.locator('.getting-started-step .step-title', { hasText }).click();
  afterEach(({ name }) => workbench.screenshot(screenshotPath(name)));
  after(() => workbench?.close());

  it("reads the extension's page, which has no dead link or picture", async () => {
    await page.keyboard.press('Control+Shift+X');
    await page.locator('.extension-list-item', { hasText: 'ConstLens' }).first().click();
    const readme = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await readme.locator('h2', { hasText: 'Overflows that compile' }).waitFor();
    assert.equal(await readme.locator('img, a[href]:not([href^="#"])').count(), 0);
  });

  it('can read the picture of each step of the walkthrough', async () => {
    const [{ title, steps }] = contributes.walkthroughs;
    await workbench.runCommand('Welcome: Open Walkthrough...');
    await workbench.pick(title);
    for (const step of steps.toReversed()) {
      await showStep(step.title);
      const picture = page.locator(`.getting-started-media img[alt="${step.media.altText}"]`);
      await picture.evaluate((image) => image.decode());
      // The pictures are taken at 1.5 times their size on screen.
      const scale = await picture.evaluate((image) => (1.5 * image.clientWidth) / image.naturalWidth);
      assert.ok(scale >= 0.8, `"${step.title}" is drawn at ${scale} of its size`);
      await workbench.screenshot(screenshotPath(`walkthrough ${step.id}`));
    }
  });

  it('adds a target from the walkthrough, and keeps the 32-bit one', async () => {
    await showStep('other targets');
    await page.locator('.getting-started-step .monaco-button', { hasText: 'Choose Targets' }).click();
    await workbench.pick('Choose further targets');
    await page.locator('.quick-input-title', { hasText: 'Further targets' }).waitFor();
    await workbench.quickInput().fill('windows/amd64');
    await workbench.pick('windows/amd64');
    await page.locator('.quick-input-action', { hasText: 'OK' }).click();
    const settings = path.join(folder, '.vscode/settings.json');
    const saved = () => (existsSync(settings) ? readFileSync(settings, 'utf8') : '');
    for (let tries = 0; tries < 300 && !saved().includes('also'); tries++) await page.waitForTimeout(200);
    assert.deepEqual(JSON.parse(saved()), { 'constlens.also': ['linux/386', 'windows/amd64'] });
  });

  it('opens the example from the walkthrough, and finds its overflow', async () => {
    await showStep('overflows');
    await page.locator('.getting-started-step .monaco-button', { hasText: 'Open an Example' }).click();
    await workbench.hover('int32', { line: 'return int32(n)', expecting: 'conversion-overflow' });
  });
});
