import { LanguageClient } from 'vscode-languageclient/node';

/** The runner fills this in when it bundles the file. */
declare const GOPLS_PATH: string;

/** The tests start and stop the client. */
export function activate(): LanguageClient {
  return new LanguageClient('gopls', { command: GOPLS_PATH }, { documentSelector: ['go'] });
}
