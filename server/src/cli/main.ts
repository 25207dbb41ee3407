/** The entry of `constlens`. It reads the arguments, and loads only the bundle that the command needs. */
import path from 'node:path';
import { version } from '../../../package.json';
import type * as Server from '../lsp/server';
import { UsageError } from '../workspace/errors';
import { parseArguments } from './arguments';
import { loadBundle } from './code-cache';
import type * as Commands from './commands';
import { EXIT } from './exit-code';
import { HELP } from './help';
import { complain, print, printAside } from './output';
import { tuneV8, type BundleName } from './v8-flags';

main().catch((error: unknown) => {
  complain(error instanceof Error ? error.message : String(error));
  if (error instanceof UsageError) printAside('Run "constlens --help" for usage.\n');
  process.exitCode = EXIT.failure;
});

async function main(): Promise<void> {
  const invocation = parseArguments(process.argv.slice(2));
  if (invocation === 'help') {
    await print(HELP);
  } else if (invocation === 'version') {
    await print(`constlens ${version}\n`);
  } else if (invocation.command === 'lsp') {
    const { startServer } = load('server', 'lsp') as typeof Server;
    startServer(invocation.targets);
  } else {
    const { COMMANDS } = load('commands', invocation.command) as typeof Commands;
    process.exitCode = await COMMANDS[invocation.command](invocation);
  }
}

function load(name: BundleName, command: string): unknown {
  tuneV8(name);
  const bundle = loadBundle(path.join(__dirname, `${name}.js`), command);
  bundle.keepCache();
  return bundle.exports;
}
