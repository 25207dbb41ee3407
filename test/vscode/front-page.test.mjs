// What someone sees who has just installed the VSIX.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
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
      await page.locator('.getting-started-step .step-title', { hasText: step.title }).click();
      const picture = page.locator(`.getting-started-media img[alt="${step.media.altText}"]`);
      await picture.evaluate((image) => image.decode());
      // The pictures are taken at 1.5 times their size on screen.
      const scale = await picture.evaluate((image) => (1.5 * image.clientWidth) / image.naturalWidth);
      assert.ok(scale >= 0.8, `"${step.title}" is drawn at ${scale} of its size`);
      await workbench.screenshot(screenshotPath(`walkthrough ${step.id}`));
    }
  });

  it('adds a target from the walkthrough, and keeps the 32-bit one', async () => {
    const showStep = (hasText) => page.locator('.getting-started-step .step-title', { hasText }).click();
    await showStep('other targets');
    await page.locator('.getting-started-step .monaco-button', { hasText: 'Choose Targets' }).click();
    await workbench.pick('Choose further targets');
    await page.locator('.quick-input-title', { hasText: 'Further targets' }).waitFor();
    await workbench.quickInput().fill('windows/amd64');
    await workbench.pick('windows/amd64');
    await page.locator('.quick-input-action', { hasText: 'OK' }).click();
    await page.locator('.getting-started-step .monaco-button', { hasText: 'Choose Targets' }).click();
    await workbench.quickPickRow(/Choose further targets\s*linux\/386, windows\/amd64/).waitFor();
    await page.keyboard.press('Escape');
    assert.match(readFileSync(path.join(folder, '.vscode/settings.json'), 'utf8'), /linux\/386/);
    await showStep('overflows');
  });

  it('opens the example from the walkthrough, and finds its overflow', async () => {
    await page.locator('.getting-started-step .monaco-button', { hasText: 'Open an Example' }).click();
    await workbench.hover('int32', { line: 'return int32(n)', expecting: 'conversion-overflow' });
  });
});
