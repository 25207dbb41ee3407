// Installs code-server, which holds VS Code's real workbench and extension host, into a cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram } from './find-program.mjs';

/** The last release that runs on Node 20. It holds VS Code 1.100.3. */
const VERSION = '4.100.3';

/** Returns the script that starts code-server. The first call takes about a minute and needs a C++ compiler. */
export function installCodeServer() {
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'constlens', `code-server-${VERSION}`);
  const finished = join(folder, 'installed');
  if (!existsSync(finished)) {
    console.log(`Installing code-server ${VERSION} into ${folder}`);
    installInto(folder);
    writeFileSync(finished, '');
  }
  return join(folder, 'node_modules/code-server/out/node/entry.js');
}

/** The packages' own install scripts download binaries, so they are off and the native parts are built here. */
function installInto(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, 'install', '--save-exact', '--ignore-scripts', `code-server@${VERSION}`);
  npm(folder, 'rebuild', 'argon2');

  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
  link('node_modules', join(vscode, 'node_modules.asar'));
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  npm(join(vscode, 'extensions'), 'install', '--omit=dev', '--ignore-scripts');
  link(findProgram('ripgrep', ['rg']), join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
}

function npm(cwd, ...args) {
  const env = {
    ...process.env,
    npm_config_nodedir: dirname(dirname(process.execPath)),
    npm_config_build_from_source: 'true',
  };
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env, stdio: 'inherit' });
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) installCodeServer();
