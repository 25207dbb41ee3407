/** A small LSP client for any server on stdio. The tests and the benchmark use it. */
import { spawn, type ChildProcessWithoutNullStreams, type SpawnOptionsWithoutStdio } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type CancellationToken,
  type InitializeParams,
  type InitializeResult,
  type MessageConnection,
  type MessageWriter,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';

/** Only a fault, or a very busy machine, takes this long. */
const PATIENCE_MS = 120_000;

/** A URI stays as it is. */
export function uriOf(path: string): string {
  return isUri(path) ? path : pathToFileURL(path).href;
}

export function isUri(name: string): boolean {
  return /^[\w-]{2,}:/.test(name);
}

type Listener = (method: string, params: never) => void;

export class LspClient {
  readonly process: ChildProcessWithoutNullStreams;
  /** Resolves with the exit code. */
  readonly exited: Promise<number | null>;
  /** Answers one item of `workspace/configuration`. */
  configuration: (section: string | undefined, scopeUri: string | undefined) => unknown = () => null;
  /** By method, the answers to other requests of the server. The rest get null. */
  readonly answers = new Map<string, (params: never) => unknown>();
  private readonly connection: MessageConnection;
  private readonly listeners = new Set<Listener>();
  private stderr = '';
  private held: string[] | undefined;

  constructor(command: string, args: readonly string[], options: SpawnOptionsWithoutStdio = {}) {
    this.process = spawn(command, args, options);
    this.process.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.exited = new Promise((resolve) => this.process.on('close', resolve).on('error', () => resolve(null)));
    this.connection = createMessageConnection(new StreamMessageReader(this.process.stdout), this.writer());
    this.connection.onNotification((method, params) => this.emit(method, params));
    this.connection.onUnhandledProgress((params) => this.emit('$/progress', params));
    this.connection.onRequest((method, params) => {
      this.emit(method, params);
      if (method !== 'workspace/configuration') return this.answers.get(method)?.(params as never) ?? null;
      const { items } = params as { items: { section?: string; scopeUri?: string }[] };
      return items.map((item) => this.configuration(item.section, item.scopeUri) ?? null);
    });
    this.connection.listen();
  }

  /** Sends `initialize` and `initialized`. */
  async start(folders: readonly string[], params: Partial<InitializeParams> = {}): Promise<InitializeResult> {
    const workspaceFolders = folders.map((folder) => ({ uri: uriOf(folder), name: folder }));
    const rootUri = workspaceFolders[0]?.uri ?? null;
    const defaults = { processId: process.pid, rootUri, workspaceFolders, capabilities: {} };
    const result = await this.request<InitializeResult>('initialize', { ...defaults, ...params });
    this.notify('initialized', {});
    return result;
  }

  request<Result>(method: string, params?: object, token?: CancellationToken): Promise<Result> {
    const args = [params, token].filter((arg) => arg !== undefined);
    return this.patiently(method, this.connection.sendRequest<Result>(method, ...args));
  }

  notify(method: string, params?: object): void {
    // A server that has died is reported by whatever waits for it.
    this.connection.sendNotification(method, ...(params ? [params] : [])).catch(() => undefined);
  }

  /** What `send` sends reaches the server together, as if that had been busy meanwhile. */
  inOneWrite<Result>(send: () => Result): Result {
    this.held = [];
    const result = send();
    this.process.stdin.write(this.held.join(''));
    this.held = undefined;
    return result;
  }

  /** Listens to the server's notifications and requests of one method. Returns the way to stop. */
  on<Params>(method: string, listener: (params: Params) => void): () => void {
    const filter: Listener = (received, params) => {
      if (received === method) listener(params);
    };
    this.listeners.add(filter);
    return () => this.listeners.delete(filter);
  }

  /** The next message of this method that `accept` takes. */
  next<Params>(method: string, accept: (params: Params) => boolean = () => true): Promise<Params> {
    const received = new Promise<Params>((resolve) => {
      const stop = this.on<Params>(method, (params) => {
        if (!accept(params)) return;
        stop();
        resolve(params);
      });
    });
    return this.patiently(method, received);
  }

  nextDiagnostics(
    uri: string,
    accept: (params: PublishDiagnosticsParams) => boolean = () => true,
  ): Promise<PublishDiagnosticsParams> {
    return this.next(
      'textDocument/publishDiagnostics',
      (params: PublishDiagnosticsParams) => params.uri === uri && accept(params),
    );
  }

  async stop(): Promise<void> {
    this.process.kill();
    await this.exited;
    this.connection.dispose();
  }

  /** Unlike the library's, this one writes at once and in one piece, so it adds nothing to a measured time. */
  private writer(): MessageWriter {
    const writer = new StreamMessageWriter(this.process.stdin);
    writer.write = async (message) => {
      const body = JSON.stringify(message);
      const frame = `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
      if (this.held) this.held.push(frame);
      else this.process.stdin.write(frame);
    };
    return writer;
  }

  private emit(method: string, params: unknown): void {
    for (const listener of [...this.listeners]) listener(method, params as never);
  }

  private patiently<Result>(what: string, answer: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const fail = (why: string): void => {
        clearTimeout(timer);
        reject(new Error(`${why} while the client waited for ${what}\n${this.stderr}`));
      };
      const timer = setTimeout(fail, PATIENCE_MS, 'Time ran out');
      void this.exited.then(() => fail('The server ended'));
      answer.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
