// Builds the stand-in for the Go extension, which runs the real gopls.
import { homedir } from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { findProgram } from './code-server/find-program.mjs';
import { ROOT, scratchCopy } from './scratch.mjs';

/** Resolves with the extension's folder. */
export async function buildStandIn() {
  const folder = scratchCopy('go-stand-in');
  await bundle('go-stand-in/extension.ts', path.join(folder, 'extension.js'));
  return folder;
}

export function bundle(entry, outfile) {
  const gopls = findProgram('gopls', ['gopls'], [path.join(process.env.GOPATH || path.join(homedir(), 'go'), 'bin')]);
  return build({
    entryPoints: [path.join(ROOT, 'test/vscode', entry)],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    define: { GOPLS_PATH: JSON.stringify(gopls) },
  });
}
