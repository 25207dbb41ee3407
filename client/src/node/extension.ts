/** The extension's entry on the desktop and on a remote host, where the server is a process. */
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from '../activate';

export { deactivate } from '../activate';

/** The server opens no connection, and Node would read extra certificates before all else. */
const SERVER_ENVIRONMENT = { NODE_EXTRA_CA_CERTS: '' };

export function activate(context: ExtensionContext): Promise<void> {
  const module = context.asAbsolutePath('dist/cli.js');
  const server = { module, args: ['lsp'], transport: TransportKind.stdio, options: { env: SERVER_ENVIRONMENT } };
  return activateWith(context, (options) => new LanguageClient('constlens', 'ConstLens', server, options));
}
