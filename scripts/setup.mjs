// Installs the dependencies where any is missing or out of date, so that every npm script works on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

// Install scripts would run our own `prepare` again. The other flags undo what an outer npm command passes down,
// such as `npm install --global` of a git URL or `npm pack --dry-run`.
const INSTALL =
  'npm ci --ignore-scripts --include=dev --no-global --location=project --no-dry-run --no-audit --no-fund';

function manifestIn(folder) {
  const file = path.join(root, folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

const wanted = Object.entries(manifestIn('.').devDependencies);
if (wanted.some(([name, version]) => manifestIn(`node_modules/${name}`)?.version !== version)) {
  console.error('Installing dependencies...');
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_prefix$/i.test(name)));
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync(INSTALL, { cwd: root, env, shell: true, stdio: ['ignore', process.stderr, 'inherit'] });
  if (status !== 0) {
    console.error('Could not install the dependencies.');
    process.exitCode = 1;
  }
}
