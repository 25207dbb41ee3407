// Takes the walkthrough's pictures from real VS Code, after `npm run package`.
// Usage: node scripts/walkthrough-pictures.mjs
import path from 'node:path';
import { openWorkbench } from '../test/vscode/code-server/launch.mjs';
import { ROOT, scratchCopy, VSIX } from '../test/vscode/scratch.mjs';

/** On a screen of 1366 pixels the walkthrough draws a picture 434 wide, so a wider window would be hard to read. */
const VIEWPORT = { width: 520, height: 700 };

const SETTINGS = {
  'constlens.target': 'linux/amd64',
  'editor.fontSize': 14,
  'editor.folding': false,
  'editor.glyphMargin': false,
  'editor.hover.above': false,
  'editor.lightbulb.enabled': 'off',
  'editor.lineNumbersMinChars': 2,
  'editor.matchBrackets': 'never',
  'editor.occurrencesHighlight': 'off',
  'editor.renderLineHighlight': 'none',
  'editor.scrollbar.horizontal': 'hidden',
  'editor.scrollbar.vertical': 'hidden',
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.showTabs': 'none',
  'workbench.statusBar.visible': false,
};

const folder = scratchCopy('../../examples');
const file = path.join(folder, 'tour/tour.go');
const workbench = await openWorkbench({ folder, file, vsixFiles: [VSIX], settings: SETTINGS, scale: 1.5 });
const { page } = workbench;
try {
  await workbench.runCommand('View: Close Primary Side Bar');
  await page.setViewportSize(VIEWPORT);
  // VS Code lets a hover run a little past the edge of so narrow a window.
  await page.addStyleTag({
    content: `.monaco-hover, .monaco-hover-content { max-width: ${VIEWPORT.width - 24}px !important }`,
  });
  await workbench.goToLine(18);
  await workbench.squiggles('warning').first().waitFor();
  await takeHover('overflows', 'int32', 'return int32(n)', 'func Offset');
  await workbench.goToLine(45);
  await takeHover('constants', '5', 'const Granted', 'Read Permission');

  await workbench.hideHover();
  await workbench.runCommand('ConstLens: Check Workspace');
  await page.locator('.notification-toast', { hasText: 'ConstLens found' }).waitFor();
  await workbench.runCommand('Notifications: Clear All Notifications');
  // In a narrow view, each message would be cut to make room for its code.
  await page.setViewportSize({ width: 1200, height: 380 });
  await workbench.runCommand('View: Toggle Maximized Panel');
  await page.mouse.move(0, 0);
  await take('workspace', page.locator('.part.panel'), page.locator('.part.panel'));

  await page.setViewportSize({ ...VIEWPORT, width: 780 });
  await workbench.runCommand('ConstLens: Choose Targets');
  await workbench.pick('Choose further targets');
  await workbench.quickPickRow('first-class').waitFor();
  await workbench.screenshot(pathOf('targets'), { around: [page.locator('.quick-input-widget')], margin: 0 });
} finally {
  await workbench.close();
}

async function takeHover(step, word, line, topLine) {
  const hover = await workbench.hover(word, { line });
  await hover.getByText('Checking for quick fixes').waitFor({ state: 'hidden' });
  await take(step, workbench.line(topLine).first(), hover);
}

/** The left of the window, from one element down to another. */
async function take(step, first, last) {
  const [top, bottom] = await Promise.all([first.boundingBox(), last.boundingBox()]);
  const clip = { x: 0, y: top.y, width: VIEWPORT.width, height: bottom.y + bottom.height - top.y };
  await page.screenshot({ path: pathOf(step), animations: 'disabled', clip });
}

function pathOf(step) {
  return path.join(ROOT, 'client/walkthrough', `${step}.png`);
}
