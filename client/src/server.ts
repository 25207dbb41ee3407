import { CancellationTokenSource, Disposable, EventEmitter, languages } from 'vscode';
import type { CancellationToken, LogOutputChannel, TextDocument, Uri } from 'vscode';
import { DidChangeConfigurationNotification, LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import type { CustomMethod, ParamsOf, ResultOf } from '../../server/src/lsp/protocol';
import { linkToExplanation } from './explanation-link';
import { clientState, onDidChangeSettings } from './settings';
import { Squiggles } from './squiggles';

const GO_DOCUMENTS = [
  { language: 'go', scheme: 'file' },
  { language: 'go', scheme: 'untitled' },
];

/** The server opens no connection, and Node would read extra certificates before all else. */
const SERVER_ENVIRONMENT = { NODE_EXTRA_CA_CERTS: '' };

export function isServed(document: TextDocument): boolean {
  return languages.match(GO_DOCUMENTS, document) > 0;
}

/** The language server's process, and the way to talk to it. */
export class Server {
  private readonly checked = new EventEmitter<Uri>();
  /** Fires when a document's diagnostics have arrived. */
  readonly onDidCheck = this.checked.event;
  readonly client: LanguageClient;
  private readonly squiggles = new Squiggles();
  private readonly listeners: Disposable;

  constructor(module: string, log: LogOutputChannel) {
    this.client = new LanguageClient(
      'constlens',
      'ConstLens',
      { module, args: ['lsp'], transport: TransportKind.stdio, options: { env: SERVER_ENVIRONMENT } },
      {
        documentSelector: GO_DOCUMENTS,
        outputChannel: log,
        initializationOptions: clientState,
        middleware: {
          handleDiagnostics: (uri, diagnostics) => {
            this.squiggles.set(uri, diagnostics.map(linkToExplanation));
            this.checked.fire(uri);
          },
        },
      },
    );
    this.listeners = Disposable.from(
      this.checked,
      this.squiggles,
      onDidChangeSettings(() => this.announceSettings()),
      this.client.onDidChangeState(({ newState }) => newState === State.Stopped && this.squiggles.clear()),
    );
  }

  /** Starts it, whether it runs, has failed or has never run. */
  async restart(): Promise<void> {
    // A server that hangs makes `stop` fail, and is killed all the same.
    if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
    await this.client.start();
  }

  request<Method extends CustomMethod>(
    method: Method,
    params: ParamsOf<Method>,
    token: CancellationToken = new CancellationTokenSource().token,
  ): Promise<ResultOf<Method>> {
    return this.client.sendRequest(method, params, token);
  }

  async dispose(): Promise<void> {
    this.listeners.dispose();
    await this.client.dispose();
  }

  /** The server then asks for each folder's settings. */
  private announceSettings(): void {
    if (this.client.state === State.Stopped) return;
    void this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: clientState() });
  }
}
