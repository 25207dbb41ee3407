import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Contents by relative path. */
export type Files = Record<string, string | Uint8Array>;

let scratch: string | undefined;

/** A new folder that holds `files`. It is removed when the process ends. */
export function temporaryFolder(files: Files = {}): string {
  if (scratch === undefined) {
    const created = (scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'constlens-test-'))));
    process.on('exit', () => rmSync(created, { recursive: true, force: true }));
  }
  const root = mkdtempSync(path.join(scratch, 'files-'));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), contents);
  }
  return root;
}
