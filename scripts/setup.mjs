// Installs the dependencies where any is missing or out of date, so that every npm script works on a fresh clone.
// Usage: node scripts/setup.mjs [--check-only]
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

// Install scripts would run our own `prepare` again. The other flags undo what an outer npm command passes down,
// such as `npm install --global` of a git URL or `npm pack --dry-run`.
const INSTALL =
  'npm ci --ignore-scripts --include=dev --no-global --location=project --no-dry-run --no-audit --no-fund';

// All that `build.mjs --check-only` needs. The GitHub Action installs on every run, and so takes only these.
const FOR_CHECK = ['esbuild', 'ignore', 'jsonc-parser'];
const isCheckOnly = process.argv.includes('--check-only');

function manifestIn(folder) {
  const file = path.join(root, folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** A project with fewer dependencies and the same lock file, from which npm takes their versions and checksums. */
function projectWith(dependencies) {
  const folder = path.join(root, '.cache/check-only');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    path.join(folder, 'package.json'),
    JSON.stringify({ devDependencies: Object.fromEntries(dependencies) }),
  );
  cpSync(path.join(root, 'package-lock.json'), path.join(folder, 'package-lock.json'));
  return folder;
}

const wanted = Object.entries(manifestIn('.').devDependencies).filter(
  ([name]) => !isCheckOnly || FOR_CHECK.includes(name),
);
if (wanted.some(([name, version]) => manifestIn(`node_modules/${name}`)?.version !== version)) {
  console.error('Installing dependencies...');
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_prefix$/i.test(name)));
  const cwd = isCheckOnly ? projectWith(wanted) : root;
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync(INSTALL, { cwd, env, shell: true, stdio: ['ignore', process.stderr, 'inherit'] });
  if (status !== 0) {
    console.error('Could not install the dependencies.');
    process.exitCode = 1;
  } else if (isCheckOnly) {
    cpSync(path.join(cwd, 'node_modules'), path.join(root, 'node_modules'), {
      recursive: true,
      verbatimSymlinks: true,
    });
  }
}
