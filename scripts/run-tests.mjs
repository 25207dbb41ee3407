// Runs a suite of node:test files. Usage: node scripts/run-tests.mjs unit|go [FLAGS FOR NODE]
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const SUITES = {
  unit: (folder) => folder !== 'go' && folder !== 'vscode',
  go: (folder) => folder === 'go',
};

const [suite, ...flags] = process.argv.slice(2);
if (!Object.hasOwn(SUITES, suite)) fail('Usage: node scripts/run-tests.mjs unit|go');
if (suite === 'go' && spawnSync('go', ['version']).status !== 0) fail('These tests need Go on the PATH.');

// Node 20 neither expands globs nor looks for TypeScript files itself.
const files = readdirSync(path.join(root, 'test'), { recursive: true })
  .filter((file) => file.endsWith('.test.ts') && SUITES[suite](file.split(path.sep)[0]))
  .map((file) => path.join('test', file))
  .sort();
if (files.length === 0) fail(`The ${suite} suite has no tests.`);

const loaders = ['--import', 'tsx', '--require', './test/support/markdown-loader.cjs'];
const { status } = spawnSync(process.execPath, [...loaders, '--test', '--test-reporter=spec', ...flags, ...files], {
  cwd: root,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;

function fail(message) {
  console.error(message);
  process.exit(2);
}
