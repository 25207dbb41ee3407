import { commands } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

/** The runner fills this in when it bundles the file. */
declare const GOPLS_PATH: string;

/** The tests start and stop the client. */
export function activate(): LanguageClient {
  const documentSelector = [{ language: 'go', scheme: 'file' }];
  const client = new LanguageClient('gopls', { command: GOPLS_PATH }, { documentSelector });
  commands.registerCommand('go.languageserver.restart', () => (client.isRunning() ? client.restart() : client.start()));
  return client;
}
