// Opens real VS Code, served by code-server, in headless Chromium.
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findProgram } from './find-program.mjs';
import { startCodeServer } from './server.mjs';
import { Workbench } from './workbench.mjs';

/** The workbench takes about 15 s to load on an idle machine, and far longer on a busy one. */
const PATIENCE_MS = 120_000;

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/**
 * Shows `file`, a path or a URI, in a `folder` or a `workspace` file, and resolves with a Workbench, which the caller closes.
 * Further options: `vsixFiles` to install, user `settings`, `restricted` for Restricted Mode, `viewport` and `scale`.
 */
export async function openWorkbench({ folder, workspace, file, ...options }) {
  const session = await startSession(options);
  try {
    await session.open(folder ? { folder } : { workspace }, { openFile: file });
    await session.page.locator('.editor-instance .view-line').first().waitFor();
    return new Workbench(session.page, session.close);
  } catch (error) {
    await session.close();
    throw error;
  }
}

/**
 * Runs a module that exports `run()`, as @vscode/test-electron does, and rejects if it fails. A browser's workbench
 * takes only one `extension` from a folder, so any others are installed. The last view is saved as `screenshot`.
 */
export async function runExtensionTests({ folder, vsixFiles, extension, tests, screenshot }) {
  const session = await startSession({ vsixFiles });
  try {
    let exit;
    const exitCode = new Promise((resolve) => (exit = resolve));
    await session.page.exposeFunction('codeAutomationLog', (level, args) => {
      if (level !== 'debug' && level !== 'trace') console.log(...args);
    });
    await session.page.exposeFunction('codeAutomationExit', exit);
    session.page.once('crash', () => exit(1));
    await session.open({ folder }, { extensionDevelopmentPath: extension, extensionTestsPath: tests });
    const failed = (await exitCode) !== 0;
    await session.page.screenshot({ path: screenshot });
    if (failed) throw new Error('The extension tests failed.');
  } finally {
    await session.close();
  }
}

async function startSession({ vsixFiles = [], settings, restricted, viewport = { width: 1280, height: 800 }, scale }) {
  const executablePath = findProgram('Chromium', ['chromium', 'chromium-browser', 'google-chrome']);
  const server = await startCodeServer({ vsixFiles, settings: { ...QUIET_SETTINGS, ...settings }, restricted });
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await browser.newPage({ viewport, deviceScaleFactor: scale, permissions, locale: 'en-US' });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.route(
    (url) => url.host !== server.host,
    (route) => route.abort(),
  );
  const remote = (path) =>
    path.includes('://') ? path : `vscode-remote://${server.host}${pathToFileURL(path).pathname}`;
  return {
    page,
    async open(place, paths) {
      const payload = JSON.stringify(Object.entries(paths).map(([key, path]) => [key, remote(path)]));
      await page.goto(`http://${server.host}/?${new URLSearchParams({ ...place, payload })}`);
    },
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}
