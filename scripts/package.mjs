// Makes the VSIX from a finished build. Usage: node scripts/package.mjs
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { writeNotices } from './notices.mjs';

/** It is installed beside the Go extension, and must cost next to nothing. */
const MAX_VSIX_BYTES = 2_000_000;

const root = fileURLToPath(new URL('..', import.meta.url));

/** Packs a copy of the project, with the manifest and the front page of an installed extension. */
export async function packageExtension({
  dist = path.join(root, 'dist'),
  out = path.join(root, 'constlens.vsix'),
} = {}) {
  const stage = mkdtempSync(path.join(tmpdir(), 'constlens-vsix-'));
  try {
    writeNotices(dist);
    cpSync(dist, path.join(stage, 'dist'), { recursive: true });
    for (const name of ['.vscodeignore', 'LICENSE', 'client', 'data', 'examples', 'schemas', 'syntaxes']) {
      cpSync(path.join(root, name), path.join(stage, name), { recursive: true });
    }
    writeFileSync(
      path.join(stage, 'package.json'),
      withoutNpmFields(readFileSync(path.join(root, 'package.json'), 'utf8')),
    );
    // VS Code shows a page's relative pictures and links only by way of a repository address, so this page has none.
    cpSync(path.join(root, 'client/README.md'), path.join(stage, 'README.md'));
    await createVSIX({ cwd: stage, packagePath: out, dependencies: false, allowMissingRepository: true });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
  const { size } = statSync(out);
  if (size > MAX_VSIX_BYTES) throw new Error(`${out} has ${size} bytes, and may have ${MAX_VSIX_BYTES}.`);
  return out;
}

function withoutNpmFields(manifest) {
  return JSON.stringify(
    { ...JSON.parse(manifest), bin: undefined, scripts: undefined, devDependencies: undefined },
    null,
    2,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await packageExtension();
