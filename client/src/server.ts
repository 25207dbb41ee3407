import { CancellationTokenSource, Disposable, EventEmitter, languages, Uri, window, workspace } from 'vscode';
import type { CancellationToken, LogOutputChannel, TextDocument } from 'vscode';
import { DidChangeConfigurationNotification, State } from 'vscode-languageclient';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type {
  CommitRequests,
  CustomMethod,
  CustomNotifications,
  ParamsOf,
  ResultOf,
} from '../../server/src/lsp/protocol';
import { codeActionsBeside } from './code-actions';
import { CommittedTexts } from './committed-texts';
import { linkToExplanation } from './explanation-link';
import { serveFiles } from './file-reader';
import { FirstHover } from './hover';
import { clientState, onDidChangeSettings } from './settings';
import { Squiggles } from './squiggles';

/** Makes the client that starts the server, as a process or as a worker. */
export type ClientMaker = (options: LanguageClientOptions) => BaseLanguageClient;

/** Other schemes show old versions of files, which belong to no package. */
function servedDocuments(): { language: string; scheme: string }[] {
  const schemes = new Set(['file', 'untitled', ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme)]);
  return Array.from(schemes, (scheme) => ({ language: 'go', scheme }));
}

export function isServed(document: TextDocument): boolean {
  return languages.match(servedDocuments(), document) > 0;
}

/** The language server, and the way to talk to it. */
export class Server {
  private readonly statusChanged = new EventEmitter<void>();
  /** Fires when the server may have something new to say of the active document. */
  readonly onDidChangeStatus = this.statusChanged.event;
  readonly client: BaseLanguageClient;
  /** The client reads it at each start. */
  private readonly selector = servedDocuments();
  private readonly squiggles = new Squiggles();
  private readonly committedTexts = new CommittedTexts(
    (uri, text) => this.notify('constlens/committedText', { uri: uri.toString(), text }),
    () => this.notify('constlens/commitChanged', undefined),
  );
  private readonly hover: FirstHover;
  private readonly listeners: Disposable;

  constructor(makeClient: ClientMaker, log: LogOutputChannel) {
    this.client = makeClient({
      documentSelector: this.selector,
      outputChannel: log,
      initializationOptions: clientState,
      middleware: {
        handleDiagnostics: (uri, diagnostics) => {
          this.squiggles.set(uri, diagnostics.map(linkToExplanation));
          if (uri.toString() === window.activeTextEditor?.document.uri.toString()) this.statusChanged.fire();
        },
        // FirstHover answers instead.
        provideHover: () => undefined,
        // VS Code asks for hints again when another server registers its providers.
        provideInlayHints: (document, range, token, next) => {
          this.keepHoverFirst();
          return next(document, range, token);
        },
        provideCodeActions: (document, ...rest) =>
          codeActionsBeside(this.squiggles.hiddenIn(document.uri), document, ...rest),
        didOpen: async (document, next) => {
          await next(document);
          this.committedTexts.follow(document.uri);
        },
        didClose: (document, next) => {
          this.committedTexts.forget(document.uri);
          return next(document);
        },
      },
    });
    this.hover = new FirstHover(this.client, this.selector, this.squiggles);
    this.listeners = Disposable.from(
      this.hover,
      // gopls publishes diagnostics for each open file once it has started.
      languages.onDidChangeDiagnostics(() => this.keepHoverFirst()),
      this.statusChanged,
      this.squiggles,
      this.committedTexts,
      serveFiles(this.client),
      this.client.onRequest('constlens/readCommitted', ({ uri }: CommitRequests['constlens/readCommitted']['params']) =>
        this.committedTexts.read(Uri.parse(uri)),
      ),
      this.client.onNotification('constlens/statusChanged', () => this.statusChanged.fire()),
      onDidChangeSettings(() => this.announceSettings()),
      workspace.onDidChangeWorkspaceFolders(() => this.serveNewSchemes()),
      this.client.onDidChangeState(({ newState }) => {
        if (newState === State.Stopped) this.squiggles.clear();
        if (newState === State.Running) this.hover.register();
        this.statusChanged.fire();
      }),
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

  private notify<Method extends keyof CustomNotifications>(method: Method, params: CustomNotifications[Method]): void {
    if (this.client.state !== State.Stopped) void this.client.sendNotification(method, params);
  }

  private keepHoverFirst(): void {
    if (clientState().besideGopls) this.hover.moveToFront();
  }

  private serveNewSchemes(): void {
    const added = servedDocuments().filter(({ scheme }) => !this.selector.some((known) => known.scheme === scheme));
    this.selector.push(...added);
    if (added.length > 0) void this.restart();
  }
}
