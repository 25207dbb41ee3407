/** A fake editor with the real server behind it, on the bundled API for linux/amd64. */
import path from 'node:path';
import type { TestContext } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import type {
  ClientCapabilities,
  CodeAction,
  Diagnostic,
  Hover,
  InlayHint,
  MarkupContent,
  Position,
  Range,
  TextDocumentEdit,
  TextEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Status } from '../../server/src/lsp/protocol';
import { CLI } from '../support/built-cli';
import { temporaryFolder, type Files } from '../support/temporary-files';
import { isUri, LspClient, uriOf } from './client';

export const GO_MOD = 'module example.com/m\n\ngo 1.22\n';

const MODERN_CLIENT: ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } } },
    publishDiagnostics: { versionSupport: true, relatedInformation: true, codeDescriptionSupport: true },
  },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
};

export interface EditorOptions {
  files?: Files;
  /** URIs, or paths from the root, which is the only one by default. */
  folders?: string[];
  capabilities?: ClientCapabilities;
  /** Sections by name. */
  settings?: Record<string, unknown>;
  initializationOptions?: unknown;
  flags?: string[];
  env?: NodeJS.ProcessEnv;
}

export async function startEditor(context: TestContext, options: EditorOptions = {}): Promise<Editor> {
  const root = temporaryFolder({ 'go.mod': GO_MOD, ...options.files });
  const env = { HOME: root, GOOS: 'linux', GOARCH: 'amd64', CONSTLENS_GOROOT: 'none', ...options.env };
  const client = new LspClient(process.execPath, [CLI, 'lsp', '--stdio', ...(options.flags ?? [])], { env });
  context.after(() => client.stop());
  client.configuration = (section) => options.settings?.[section!];
  const editor = new Editor(client, root);
  const folders = (options.folders ?? ['.']).map((folder) => (isUri(folder) ? folder : path.join(root, folder)));
  await client.start(folders, {
    capabilities: options.capabilities ?? MODERN_CLIENT,
    initializationOptions: options.initializationOptions,
  });
  return editor;
}

export class Editor {
  /** What the server wrote to the log. */
  readonly log: string[] = [];

  constructor(
    readonly client: LspClient,
    readonly root: string,
  ) {
    client.on('window/logMessage', ({ message }: { message: string }) => this.log.push(message));
  }

  path(name: string): string {
    return path.join(this.root, name);
  }

  uri(name: string): string {
    return uriOf(this.path(name));
  }

  /** Opens a file of the root, or a URI, and waits for its diagnostics. */
  async open(name: string, text: string): Promise<OpenBuffer> {
    const buffer = this.beginOpening(name, text);
    await buffer.checked();
    return buffer;
  }

  beginOpening(name: string, text: string): OpenBuffer {
    const buffer = new OpenBuffer(this.client, isUri(name) ? name : this.uri(name), text);
    this.client.notify('textDocument/didOpen', {
      textDocument: { uri: buffer.uri, languageId: 'go', version: 1, text },
    });
    return buffer;
  }

  changeSettings(settings: Record<string, unknown>): void {
    this.client.configuration = (section) => settings[section!];
    this.client.notify('workspace/didChangeConfiguration', { settings: null });
  }

  announceChange(name: string): void {
    this.client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(name), type: 2 }] });
  }

  async nextAlert(): Promise<string> {
    return (await this.client.next<{ message: string }>('window/showMessage')).message;
  }
}

export class OpenBuffer {
  /** The latest that the server published. */
  diagnostics: Diagnostic[] = [];
  readonly document: TextDocument;

  constructor(
    private readonly client: LspClient,
    readonly uri: string,
    text: string,
  ) {
    this.document = TextDocument.create(uri, 'go', 1, text);
    client.on('textDocument/publishDiagnostics', (params: { uri: string; diagnostics: Diagnostic[] }) => {
      if (params.uri === uri) this.diagnostics = params.diagnostics;
    });
  }

  /** Each diagnostic as its code and the text under it. */
  get marks(): string[] {
    return this.diagnostics.map(({ code, range }) => `${code}: ${this.document.getText(range)}`);
  }

  /** Waits for the next diagnostics of the current version, and resolves with the marks of every target. */
  async checked(): Promise<string[]> {
    await this.client.nextDiagnostics(this.uri, ({ version }) => version === this.document.version);
    // On a busy machine the further targets come in a second message. This request ends after it.
    await this.actions('', ['source.none']);
    return this.marks;
  }

  async marksBecome(wanted: readonly string[]): Promise<void> {
    while (!isDeepStrictEqual(this.marks, wanted)) {
      await this.client.nextDiagnostics(this.uri).catch((cause) => {
        throw new Error(`Wanted ${wanted}, but the marks are ${this.marks}`, { cause });
      });
    }
  }

  status(): Promise<Status> {
    return this.client.request('constlens/status', { uri: this.uri });
  }

  replace(old: string, text: string): void {
    const contentChanges = [{ range: this.rangeOf(old), text }];
    const { version } = TextDocument.update(this.document, contentChanges, this.document.version + 1);
    this.client.notify('textDocument/didChange', { textDocument: { uri: this.uri, version }, contentChanges });
  }

  close(): void {
    this.client.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  async hover(text: string): Promise<MarkupContent | undefined> {
    const hover = await this.request<Hover | null>('hover', { position: this.positionOf(text) });
    return hover?.contents as MarkupContent | undefined;
  }

  async hints(): Promise<string[]> {
    const hints = await this.request<InlayHint[]>('inlayHint', { range: this.rangeOf(this.document.getText()) });
    return hints.map((hint) => `${hint.position.line}: ${hint.label}`);
  }

  actions(text: string, only?: string[]): Promise<CodeAction[]> {
    return this.request('codeAction', { range: this.rangeOf(text), context: { diagnostics: [], only } });
  }

  targets(): Promise<unknown> {
    return this.client.request('constlens/targets', { uri: this.uri });
  }

  textAfter({ edit }: CodeAction): string {
    const edits = edit?.changes?.[this.uri] ?? (edit?.documentChanges?.[0] as TextDocumentEdit).edits;
    return TextDocument.applyEdits(this.document, edits as TextEdit[]);
  }

  positionOf(text: string): Position {
    return this.rangeOf(text).start;
  }

  rangeOf(text: string): Range {
    const start = this.document.getText().indexOf(text);
    if (start < 0) throw new Error(`The buffer does not hold ${text}`);
    return { start: this.document.positionAt(start), end: this.document.positionAt(start + text.length) };
  }

  private request<Result>(method: string, params: object): Promise<Result> {
    return this.client.request(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }
}
