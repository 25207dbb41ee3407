// Bundles the command line, the server and the extension. Usage: node scripts/build.mjs [--out DIR] [--check-only]
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values } = parseArgs({
  options: { out: { type: 'string', default: path.join(root, 'dist') }, 'check-only': { type: 'boolean' } },
});
const out = path.resolve(values.out);

// cli.js only reads the arguments, and then loads commands.js or server.js: see server/src/cli/main.ts.
const BUNDLES = [
  { name: 'cli', entry: 'server/src/cli/main.ts', executable: true },
  { name: 'commands', entry: 'server/src/cli/commands.ts' },
  { name: 'worker', entry: 'server/src/cli/worker.ts' },
  { name: 'server', entry: 'server/src/lsp/server.ts' },
  { name: 'extension', entry: 'client/src/node/extension.ts' },
  { name: 'browser-extension', entry: 'client/src/browser/extension.ts', platform: 'browser' },
  {
    name: 'browser-server',
    entry: 'server/src/lsp/browser/worker.ts',
    platform: 'browser',
    format: 'iife',
    define: { BUNDLED_FILES: JSON.stringify(bundledFiles()) },
  },
];

mkdirSync(out, { recursive: true });
const metafile = { inputs: {}, outputs: {} };
const wanted = BUNDLES.filter(({ entry }) => !values['check-only'] || entry.startsWith('server/src/cli/'));
await Promise.all(wanted.map(bundle));
replaceFile('meta.json', JSON.stringify(metafile));
linkBundledApi();

async function bundle({ name, entry, executable, platform = 'node', format = 'cjs', define }) {
  try {
    const result = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: path.join(out, `${name}.js`),
      bundle: true,
      platform,
      target: platform === 'node' ? 'node20' : 'es2023',
      format,
      define,
      // The CommonJS entry of jsonc-parser hides its imports from a bundler.
      mainFields: ['module', 'main'],
      external: ['vscode'],
      loader: { '.md': 'text' },
      banner: { js: executable ? '#!/usr/bin/env node' : '' },
      // Names stay, so that stack traces and profiles can be read.
      minifySyntax: true,
      minifyWhitespace: true,
      lineLimit: 200,
      plugins: name === 'server' ? [deferBuiltins(['crypto', 'child_process'])] : [],
      legalComments: 'none',
      metafile: true,
      write: false,
      logLevel: 'warning',
    });
    replaceFile(`${name}.js`, asciiOnly(result.outputFiles[0].text), executable ? 0o755 : 0o644);
    Object.assign(metafile.inputs, result.metafile.inputs);
    Object.assign(metafile.outputs, result.metafile.outputs);
  } catch (error) {
    console.error(`Could not build ${name}.js${error.errors ? '' : `: ${error.message}`}`);
    process.exitCode = 1;
  }
}

/** A worker cannot read a file at once, so it carries the library's API. */
function bundledFiles() {
  const api = path.join(root, 'data/api');
  return Object.fromEntries(
    readdirSync(api).map((name) => [`api/${name}`, readFileSync(path.join(api, name), 'utf8')]),
  );
}

/** The protocol's library requires these as it loads, for functions that the server never calls. */
function deferBuiltins(names) {
  const filter = new RegExp(`^(${names.join('|')})$`);
  return {
    name: 'defer-builtins',
    setup(builder) {
      builder.onResolve({ filter }, ({ path }) => ({ path, namespace: 'deferred' }));
      builder.onLoad({ filter, namespace: 'deferred' }, ({ path }) => ({
        contents: `module.exports = new Proxy({}, { get: (_, name) => require('node:${path}')[name] });`,
      }));
    },
  };
}

/** V8 holds ASCII in half the memory, and esbuild leaves other characters in regular expressions and tagged templates. */
function asciiOnly(code) {
  return code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A server that starts during the build sees the old file or the new one, never half of it. */
function replaceFile(name, contents, mode) {
  const temporary = path.join(out, `${name}.${process.pid}.tmp`);
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path.join(out, name));
}

/** The bundles look for data/ beside their own folder. */
function linkBundledApi() {
  const link = path.join(out, '..', 'data');
  const data = path.join(root, 'data');
  if (existsSync(data) && !existsSync(link)) symlinkSync(data, link, 'junction');
}
