// Runs suite/ inside VS Code's extension host, with a stand-in for the Go extension beside ours.
import path from 'node:path';
import { test } from 'node:test';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { runExtensionTests } from './code-server/launch.mjs';
import { buildStandIn, bundle } from './go-stand-in.mjs';
import { ROOT, scratchCopy, screenshotPath, VSIX } from './scratch.mjs';

/** Far above the minute that the suite takes, and a first download. */
const TIMEOUT_MS = 20 * 60_000;

test('the suite passes in the extension host', { timeout: TIMEOUT_MS }, async () => {
  const folder = scratchCopy('workspace');
  const standIn = await buildStandIn();
  const tests = path.join(standIn, 'suite.js');
  await bundle('suite/index.ts', tests);

  const vscodeExecutablePath = await desktopVsCode();
  const screenshot = screenshotPath('beside gopls');
  if (!vscodeExecutablePath)
    return runExtensionTests({ folder, vsixFiles: [VSIX], extension: standIn, tests, screenshot });
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: [ROOT, standIn],
    extensionTestsPath: tests,
    launchArgs: [folder],
  });
});

async function desktopVsCode() {
  if (process.env.CONSTLENS_VSCODE === 'code-server') return undefined;
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    console.log(`Desktop VS Code cannot be downloaded (${error}), so code-server stands in.`);
    return undefined;
  }
}
