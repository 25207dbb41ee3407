import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const VSIX = path.join(ROOT, 'constlens.vsix');

/** A copy of a folder beside this file, for the tests to change. It is removed when the process ends. */
export function scratchCopy(name) {
  const copy = realpathSync(mkdtempSync(path.join(tmpdir(), `constlens-${path.basename(name)}-`)));
  process.on('exit', () => rmSync(copy, { recursive: true, force: true }));
  cpSync(fileURLToPath(new URL(name, import.meta.url)), copy, { recursive: true });
  return copy;
}

export function screenshotPath(title) {
  return path.join(ROOT, '.cache/screenshots', `${title.replace(/\W+/g, '-')}.png`);
}
