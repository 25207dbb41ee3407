/** What ConstLens adds to LSP. The extension imports this file too, so it holds only types. */
import type { Position, WorkDoneProgressParams } from 'vscode-languageserver';
import type { DirectoryEntry } from '../workspace/file-system';

export interface CustomRequests {
  /** Evaluates an expression in the scope of a place in an open document, or else with the library in scope. */
  'constlens/evaluate': { params: EvaluateParams; result: EvaluationReply };
  /** The targets for which an open document is checked. */
  'constlens/targets': { params: { uri: string }; result: Targets | null };
  /** What a status item shows of an open document. */
  'constlens/status': { params: { uri: string }; result: Status | null };
  /** The explanation of a diagnostic code, in Markdown. */
  'constlens/explain': { params: { code: string }; result: string | null };
  /** Publishes the diagnostics of every Go file in the workspace's folders. */
  'constlens/checkWorkspace': { params: WorkDoneProgressParams; result: CheckSummary };
}

/** What the server asks of a client that has `readsFiles`. Null means not found. After an error it asks again. */
export interface ClientRequests {
  /** A `refusal` says why the file can never be read, for example that it is too large. */
  'constlens/readFile': { params: { uri: string }; result: { text: string } | { refusal: string } | null };
  /** A link to a file counts as a file, and only a link to a directory as a `link`. */
  'constlens/readDirectory': { params: { uri: string }; result: DirectoryEntry[] | null };
}

export interface CustomNotifications {
  /** From the client: the committed text of an open document, or null where there is none. */
  'constlens/committedText': { uri: string; text: string | null };
  /** From the server, to a client that has `readsFiles`: a file has arrived, or reading one has failed. */
  'constlens/statusChanged': undefined;
}

export type CustomMethod = keyof CustomRequests;
export type ParamsOf<Method extends CustomMethod> = CustomRequests[Method]['params'];
export type ResultOf<Method extends CustomMethod> = CustomRequests[Method]['result'];

export interface EvaluateParams {
  readonly expression: string;
  readonly scope?: { readonly uri: string; readonly position: Position };
}

export interface EvaluationReply {
  /** Plain text: what a hover would say, or why there is no value. */
  readonly lines: readonly string[];
  /** The value in each form that suits it. */
  readonly copies: readonly { readonly label: string; readonly text: string }[];
}

/** Each is a `GOOS/GOARCH`. */
export interface Targets {
  readonly primary: string;
  readonly others: readonly string[];
}

export interface Status {
  /** Null while the files of the document's own package are awaited. */
  readonly targets: Targets | null;
  /** Whether its folder is read through the client, so that no module cache is within reach. */
  readonly isVirtual: boolean;
  /** The document's imports whose constants and types are unknown. */
  readonly missingImports: readonly { readonly importPath: string; readonly reason: string }[];
  /** The files and directories that are on their way, each with the cause of its last failed read. */
  readonly awaited: readonly { readonly uri: string; readonly failure?: string }[];
}

export interface CheckSummary {
  readonly files: number;
  /** Without hints, which a list of problems does not show. */
  readonly problems: number;
  /** Files and folders that could not be checked. The log names them. */
  readonly failures: number;
}

/** What a client knows of its surroundings. It goes in `initializationOptions` and `didChangeConfiguration`. */
export interface ClientState {
  /** Whether gopls serves the same documents, and so shows doc comments and perhaps values. */
  readonly besideGopls?: boolean;
  /** Whether the client answers ClientRequests, so that folders of any scheme can be read. */
  readonly readsFiles?: boolean;
}
