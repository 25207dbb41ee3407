/** The server's entry in Node. */
import { createConnection, StreamMessageReader } from 'vscode-languageserver/node';
import type { GivenOptions } from '../workspace/options';
import { nodeHost } from './node/node-host';
import { WholeMessageWriter } from './node/writer';
import { serve } from './serve';

/** Serves one editor on stdio. `flags` apply wherever ConstLens's own settings say nothing. */
export function startServer(flags: GivenOptions = {}): void {
  const reader = new StreamMessageReader(process.stdin);
  const writer = new WholeMessageWriter(process.stdout);
  const { log, lifecycle } = serve(nodeHost(), writer, (options) => createConnection(reader, writer, options), flags);
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(lifecycle.isShutDown ? 0 : 1));
  process.on('uncaughtException', (error) => log.fault('A background task', error));
}
