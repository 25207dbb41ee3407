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

/** Packs a copy of the project, in which the manifest and the README suit an installed extension. */
export async function packageExtension({
  dist = path.join(root, 'dist'),
  out = path.join(root, 'constlens.vsix'),
} = {}) {
  const stage = mkdtempSync(path.join(tmpdir(), 'constlens-vsix-'));
  const rewrite = (name, change) =>
    writeFileSync(path.join(stage, name), change(readFileSync(path.join(root, name), 'utf8')));
  try {
    writeNotices(dist);
    cpSync(dist, path.join(stage, 'dist'), { recursive: true });
    for (const name of ['.vscodeignore', 'LICENSE', 'client', 'data', 'schemas', 'syntaxes']) {
      cpSync(path.join(root, name), path.join(stage, name), { recursive: true });
    }
    rewrite('package.json', withoutNpmFields);
    rewrite('README.md', withoutRelativeLinks);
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

/** VS Code shows a README's relative images and links only by way of a repository address, and there is none. */
function withoutRelativeLinks(markdown) {
  return markdown
    .replace(/<picture>[^]*?<\/picture>|<img [^>]*>|!\[[^\]]*\]\((?!https:)[^)]*\)/g, '')
    .replace(/(`+)[^]*?\1|\[([^\]]*)\]\((?!https:|#)[^)]*\)/g, (whole, code, label) => (code ? whole : label));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await packageExtension();
