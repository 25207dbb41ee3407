// Runs code-server on the loopback interface, with a profile of its own that is removed afterwards.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installCodeServer } from './install.mjs';

// Ending by way of `exit` lets the handler below stop the server, which a terminal's Ctrl+C does not reach.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

/** Resolves with `{ host, stop() }` once it listens. */
export async function startCodeServer({ vsixFiles, settings, restricted }) {
  const profile = mkdtempSync(join(tmpdir(), 'constlens-profile-'));
  mkdirSync(join(profile, 'data/User'), { recursive: true });
  writeFileSync(join(profile, 'data/User/settings.json'), JSON.stringify(settings));
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const command = [
    installCodeServer(),
    `--config=${join(profile, 'config.yaml')}`,
    `--user-data-dir=${join(profile, 'data')}`,
    `--extensions-dir=${join(profile, 'extensions')}`,
  ];
  for (const vsix of vsixFiles) execFileSync(process.execPath, [...command, '--install-extension', vsix], { env });

  command.push('--bind-addr=127.0.0.1:0', '--auth=none', '--disable-telemetry', '--disable-update-check');
  if (!restricted) command.push('--disable-workspace-trust');
  // Detached, so that it and its extension hosts form one process group to end.
  const server = spawn(process.execPath, command, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  return { host: await hostOf(server), stop };
}

function hostOf(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output += chunk;
      const host = /HTTP server listening on http:\/\/([\d.:]+)\//.exec(output)?.[1];
      if (host) resolve(host);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('exit', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}
