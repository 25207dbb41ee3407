/** The server's entry in a browser, where it runs in a web worker. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { Host } from '../host';
import { serve } from '../serve';

/** The build fills in the files of data/, by name. */
declare const BUNDLED_FILES: Readonly<Record<string, string>>;

const bundled = new Map(Object.entries(BUNDLED_FILES));

const host: Host = {
  disk: undefined,
  // A browser says nothing about where the code is built, so assume the most common target.
  machine: { host: { goos: 'linux', goarch: 'amd64' }, readBundled: (name) => bundled.get(name) },
  environment: {},
  homeFolder: undefined,
  manual: undefined,
  nextTurn: turnsByMessage(),
};

const reader = new BrowserMessageReader(self);
const writer = new BrowserMessageWriter(self);
const { log } = serve(host, writer, (options) => createConnection(reader, writer, options));
self.addEventListener('unhandledrejection', ({ reason }) => log.fault('A background task', reason));

/** Schedules through a MessageChannel, because browsers delay each nested timer by 4 ms. */
function turnsByMessage(): Host['nextTurn'] {
  const { port1, port2 } = new MessageChannel();
  const callbacks: (() => void)[] = [];
  port1.onmessage = () => callbacks.shift()?.();
  return (callback) => {
    callbacks.push(callback);
    port2.postMessage(null);
  };
}
