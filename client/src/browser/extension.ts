/** The extension's entry in a browser, where the server is a web worker. */
import { Uri, workspace, type ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { activateWith } from '../activate';

export { deactivate } from '../activate';

export function activate(context: ExtensionContext): Promise<void> {
  let script: string | undefined;
  let worker: Worker | undefined;
  // A worker cannot end itself when it hangs, so each start ends the one before.
  const startWorker = async (): Promise<MessageTransports> => {
    worker?.terminate();
    script ??= await scriptUrl(context.extensionUri);
    worker = new Worker(script, { name: 'ConstLens' });
    // VS Code wraps `Worker`, so the client's `instanceof` would not know one.
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  };
  context.subscriptions.push({ dispose: () => worker?.terminate() });
  return activateWith(context, (options) => new LanguageClient('constlens', 'ConstLens', startWorker, options));
}

/** VS Code refuses to start a worker from the URI of an extension that is installed on a remote host. */
async function scriptUrl(extension: Uri): Promise<string> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'dist/browser-server.js'));
  return URL.createObjectURL(new Blob([new TextDecoder().decode(bytes)], { type: 'text/javascript' }));
}
