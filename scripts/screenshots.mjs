// Takes the pictures in docs/images from real VS Code, after a build.
// Usage: node scripts/screenshots.mjs [--all] [--out FOLDER] [--dist FOLDER]
// With --all it takes every kind of hover in both themes, for review.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { openWorkbench } from '../test/vscode/code-server/launch.mjs';
import { packageExtension } from './package.mjs';

const LIGHT = 'Light Modern';
const DARK = 'Dark Modern';

/** Each hovers on `word` in the line of the tour that holds `line`. Those with a theme are in the docs. */
const SHOTS = [
  { name: 'overview', word: 'int32', line: 'return int32(n)', theme: DARK, wholeEditor: true },
  { name: 'default-type', word: 'MaxUint64', line: 'fmt.Println(math' },
  { name: 'range', word: 'level', line: 'uint8(level * 2)', theme: DARK },
  { name: 'wrap', word: '0xFFFE', line: 'int16(0xFFFE)', theme: LIGHT },
  { name: 'float', word: 'Price', line: 'Price ', theme: DARK },
  { name: 'flags', word: '5', line: 'Pet(5)', theme: DARK },
  { name: 'run-time', word: 'uint8', line: 'uint8(minus)', theme: LIGHT },
  { name: 'targets', word: 'MaxUint32', line: 'len(data)', theme: LIGHT },
  { name: 'iota', word: 'Fish', line: 'Fish' },
  { name: 'size', word: 'CacheSize', line: 'CacheSize ' },
  { name: 'duration', word: 'Timeout', line: 'Timeout ' },
  { name: 'fraction', word: 'Third', line: 'Third ' },
  { name: 'string', word: 'Markup', line: 'Markup =' },
  { name: 'rune', word: 'Glyph', line: 'Glyph ' },
  { name: 'huge', word: 'Vast', line: 'Vast ' },
  { name: 'part', word: '<<', line: 'Vast ' },
  { name: 'file-mode', word: '644', line: 'os.Chmod' },
  { name: 'non-member', word: '13', line: 'time.Month(13)' },
  { name: 'conversion', word: 'int32', line: 'int32(size)' },
  { name: 'enum-type', word: 'Errno', line: 'syscall.Errno' },
  { name: 'float-type', word: 'float32', line: 'Price ' },
  { name: 'int-type', word: 'int', line: 'count int' },
  { name: 'type-parameter', word: 'T', line: 'T cmp.Ordered' },
];

const SETTINGS = {
  'editor.fontSize': 14,
  'editor.hover.above': false,
  'editor.lightbulb.enabled': 'off',
  'editor.matchBrackets': 'never',
  'editor.occurrencesHighlight': 'off',
  'editor.minimap.enabled': false,
  'editor.renderLineHighlight': 'none',
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
};

const root = fileURLToPath(new URL('..', import.meta.url));
const { values: flags } = parseArgs({
  options: { all: { type: 'boolean' }, out: { type: 'string' }, dist: { type: 'string' } },
});
const out = flags.out ?? path.join(root, 'docs/images');
const scratch = mkdtempSync(path.join(os.tmpdir(), 'constlens-screenshots-'));
try {
  await takeAll();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function takeAll() {
  const folder = path.join(scratch, 'tour');
  const file = path.join(folder, 'tour.go');
  cpSync(path.join(root, 'scripts/screenshot-tour'), folder, { recursive: true });
  mkdirSync(out, { recursive: true });
  const lines = readFileSync(file, 'utf8').split('\n');
  const vsix = await packageExtension({ dist: flags.dist, out: path.join(scratch, 'constlens.vsix') });
  const viewport = { width: 1280, height: 1000 };
  const workbench = await openWorkbench({ folder, file, vsixFiles: [vsix], settings: SETTINGS, viewport, scale: 1.5 });
  try {
    for (const theme of [LIGHT, DARK]) {
      await workbench.setTheme(theme);
      for (const shot of SHOTS.filter((each) => flags.all || each.theme === theme)) {
        await workbench.goToLine(lines.findIndex((line) => line.includes(shot.line)) + 1);
        await take(workbench, shot, flags.all ? `${shot.name}-${theme.split(' ')[0].toLowerCase()}` : shot.name);
      }
    }
  } finally {
    await workbench.close();
  }
}

async function take(workbench, { word, line, wholeEditor }, name) {
  const textOf = (held) => workbench.line(held).first().locator('> span');
  await workbench.page.locator('.monaco-editor .squiggly-error').first().waitFor({ state: 'attached' });
  const hover = await workbench.hover(word, { line });
  await hover.getByText('Checking for quick fixes').waitFor({ state: 'hidden' });
  const around = [hover, textOf(line), ...(wholeEditor ? [textOf('type Pet')] : [])];
  await workbench.screenshot(path.join(out, `${name}.png`), { around, margin: wholeEditor ? 12 : 2 });
  const scrolls = await hover
    .locator('.monaco-hover-content')
    .evaluate((box) => box.scrollHeight > box.clientHeight + 1);
  console.log(`${name}.png${scrolls ? ': the hover scrolls' : ''}`);
}
