// Runs a suite of node:test files, or those whose path holds one of the words.
// Usage: node scripts/run-tests.mjs unit|go [WORD...] [--FLAG-FOR-NODE...]
//
// The files are bundled once and share a few processes. A process for each would spend most of its time loading the
// sources, and running them before V8 has optimized them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const SUITES = {
  unit: (file) => !/^test\/(go|vscode)\//.test(file),
  go: (file) => file.startsWith('test/go/'),
};
/** Takes as long as dozens of other files together, and fills the heap. */
const HEAVY = 'test/robustness/hostile.test.ts';
/** A larger young generation spares the checker's trees many collections. */
const NODE_OPTIONS = ['--enable-source-maps', '--max-semi-space-size=64', '--test', '--test-reporter=spec'];

const [suite, ...rest] = process.argv.slice(2);
const flags = rest.filter((each) => each.startsWith('-'));
const words = rest.filter((each) => !each.startsWith('-'));
if (!Object.hasOwn(SUITES, suite)) fail('Usage: node scripts/run-tests.mjs unit|go [WORD...]');
if (suite === 'go' && spawnSync('go', ['version']).status !== 0) fail('These tests need Go on the PATH.');

const all = readdirSync(path.join(root, 'test'), { recursive: true })
  .map((file) => `test/${file.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('.test.ts') && SUITES[suite](file))
  .sort();
for (const word of words) {
  if (!all.some((file) => file.includes(word))) fail(`No test file of the ${suite} suite has "${word}" in its path.`);
}
const files = all.filter((file) => words.length === 0 || words.some((word) => file.includes(word)));

// The bundle must lie under the root, to find node_modules.
mkdirSync(path.join(root, '.cache'), { recursive: true });
const out = mkdtempSync(path.join(root, '.cache', 'tests-'));
try {
  await bundle();
  const shares = writeShares();
  const args = [...NODE_OPTIONS, `--test-concurrency=${shares.length}`, ...flags, ...shares];
  // The command line keeps its code cache here, and leaves the user's alone.
  const env = { ...process.env, CONSTLENS_CACHE: path.join(out, 'code-cache') };
  const { status } = spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' });
  process.exitCode = status ?? 1;
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
} finally {
  rmSync(out, { recursive: true, force: true });
}

/** The bundle exports, for each test file, a function that loads it. */
function bundle() {
  const loaders = files.map((file) => `${JSON.stringify(file)}: () => require(${JSON.stringify(`./${file}`)})`);
  return build({
    stdin: { contents: `module.exports = { ${loaders.join(', ')} };`, resolveDir: root },
    outfile: path.join(out, 'bundle.cjs'),
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    loader: { '.md': 'text' },
    sourcemap: true,
    sourcesContent: false,
    plugins: [{ name: 'own-folders', setup: (builder) => builder.onLoad({ filter: /\.ts$/ }, withOwnFolder) }],
    logLevel: 'error',
  });
}

/** In a bundle `__dirname` would be the bundle's folder. The declaration goes on the first line, so no line moves. */
function withOwnFolder({ path: file }) {
  const text = readFileSync(file, 'utf8');
  if (!text.includes('__dirname')) return undefined;
  return { contents: `const __dirname = ${JSON.stringify(path.dirname(file))}; ${text}`, loader: 'ts' };
}

/** Deals the files out among the processes, and writes a script for each. */
function writeShares() {
  const count = Math.min(availableParallelism(), 5);
  const light = files.filter((file) => file !== HEAVY);
  const shares = Array.from({ length: count }, (_, share) => light.filter((_, index) => index % count === share));
  return [...shares, files.filter((file) => file === HEAVY)]
    .filter((share) => share.length > 0)
    .map((share, index) => {
      const script = path.join(out, `share-${index + 1}.cjs`);
      const run = `require('node:test').describe(file, () => void require('./bundle.cjs')[file]())`;
      writeFileSync(script, `for (const file of ${JSON.stringify(share)}) ${run};\n`);
      return script;
    });
}

function fail(message) {
  console.error(message);
  process.exit(2);
}
