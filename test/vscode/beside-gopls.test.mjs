// The hover that ConstLens and the real gopls share, as it is drawn.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { createVSIX } from '@vscode/vsce';
import { openWorkbench } from './code-server/launch.mjs';
import { buildStandIn } from './go-stand-in.mjs';
import { scratchCopy, screenshotPath, VSIX } from './scratch.mjs';

const SOURCE = `package main

import (
\t"fmt"
\t"math"
\t"time"
)

func pause() {
\ttime.Sleep(250 * time.Millisecond)
\tfmt.Println(math.MaxInt64)
}
`;

/** Three lines of text, and their padding. */
const MAX_HEIGHT = 70;

describe('the hover beside gopls', () => {
  let workbench;

  before(async () => {
    const cwd = await buildStandIn();
    const packagePath = path.join(cwd, 'go.vsix');
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
    const folder = scratchCopy('workspace');
    const file = path.join(folder, 'pause.go');
    writeFileSync(file, SOURCE);
    const settings = { 'constlens.target': 'linux/amd64' };
    const viewport = { width: 1366, height: 768 };
    workbench = await openWorkbench({ folder, file, vsixFiles: [VSIX, packagePath], settings, viewport });
  });
  afterEach(({ name }) => workbench.screenshot(screenshotPath(`hover ${name}`)));
  after(() => workbench?.close());

  /** gopls underlines the imports once it runs. ConstLens hears of its start only a moment after that. */
  async function goplsHasStarted() {
    await workbench.page.locator('.monaco-editor .detected-link').first().waitFor();
    await workbench.page.waitForTimeout(3000);
  }

  /** Ours is short, and both it and the declaration below it are in sight. */
  async function assertSeen(word) {
    const hover = await workbench.hover(word, { expecting: /^(?=[^]*holds)(?=[^]*pkg\.go\.dev)/ });
    const parts = [
      hover,
      hover.locator('.hover-row', { hasText: / = [^]* holds / }).last(),
      hover.locator('.monaco-tokenized-source', { hasText: /^const\s/ }),
    ];
    const [whole, ours, theirs] = await Promise.all(parts.map((part) => part.boundingBox()));
    assert.ok(ours.y < theirs.y, 'ours comes first');
    assert.ok(ours.height <= MAX_HEIGHT, `ours is ${ours.height} pixels high`);
    assert.ok(theirs.y + theirs.height <= whole.y + whole.height, "gopls's declaration is in sight");
  }

  it('comes first and is short, when gopls starts last', async () => {
    await workbench.hover('Millisecond', { expecting: 'holds' });
    await workbench.runCommand('Go: Restart Language Server');
    await goplsHasStarted();
    await assertSeen('Millisecond');
  });

  it('is short under a message too', () => assertSeen('MaxInt64'));

  it('comes first after a restart of ConstLens, and then of gopls', async () => {
    for (const command of ['ConstLens: Restart Server', 'Go: Restart Language Server']) {
      await workbench.hideHover();
      await workbench.runCommand(command);
      // Until the old server has stopped, its hover would pass.
      await workbench.page.waitForTimeout(3000);
      await goplsHasStarted();
      await assertSeen('Millisecond');
    }
  });
});
