/** What ConstLens adds to LSP. The extension imports this file too, so it holds only types. */
import type { HoverParams, Position, WorkDoneProgressParams } from 'vscode-languageserver';
import type { DirectoryEntry } from '../workspace/file-system';

interface CustomRequests {
  /** Evaluates an expression in the scope of a place in an open document, or else with the library in scope. */
  'constlens/evaluate': { params: EvaluateParams; result: EvaluationReply };
  /** The targets for which an open document is checked. */
  'constlens/targets': { params: { uri: string }; result: Targets | null };
  /** The targets that apply to a file or a folder, or without a URI to all that lies outside the folders. */
  'constlens/chosenTargets': { params: { uri?: string; isFolder?: boolean }; result: Targets };
  /** What a status item shows of an open document. */
  'constlens/status': { params: { uri: string }; result: Status | null };
  /** The explanation of a diagnostic code, in Markdown. */
  'constlens/explain': { params: { code: string }; result: string | null };
  /** Publishes the diagnostics of every Go file in the workspace's folders, and keeps them up to date. */
  'constlens/checkWorkspace': { params: WorkDoneProgressParams; result: CheckSummary };
}

/** What the server asks of a client that has `readsFiles`. Null means not found. After an error it asks again. */
export interface ClientRequests {
  /** A `refusal` says why the file can never be read, for example that it is too large. */
  'constlens/readFile': { params: { uri: string }; result: { text: string } | { refusal: string } | null };
  /** A link to a file counts as a file, and only a link to a directory as a `link`. */
  'constlens/readDirectory': { params: { uri: string }; result: DirectoryEntry[] | null };
}

/** What the server asks of a client that has `readsCommits`. */
export interface CommitRequests {
  /** A file's text at the last commit, or null where there is none. */
  'constlens/readCommitted': { params: { uri: string }; result: string | null };
}

export interface CustomNotifications {
  /** From the client: the committed text of an open document, or null where there is none. */
  'constlens/committedText': { uri: string; text: string | null };
  /** From the server, to a client that has `readsFiles`: a file has arrived, or reading one has failed. */
  'constlens/statusChanged': undefined;
  /** From a client that has `readsCommits`: a repository has another last commit. */
  'constlens/commitChanged': undefined;
  /** From the server: how far the results of `constlens/checkWorkspace` can be trusted. */
  'constlens/listState': { state: ListState };
}

/** The list is `outdated` after a change that reaches too many files to follow, and `incomplete` after a run was cut short. */
export type ListState = 'current' | 'outdated' | 'incomplete';

export type CustomMethod = keyof CustomRequests;
export type ParamsOf<Method extends CustomMethod> = CustomRequests[Method]['params'];
export type ResultOf<Method extends CustomMethod> = CustomRequests[Method]['result'];

export interface HoverBesideParams extends HoverParams {
  /** The codes of our diagnostics here that the client hides, because gopls reports the same faults in its own words. */
  readonly hiddenCodes?: readonly string[];
}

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
  /** The build tags that are set. */
  readonly tags: readonly string[];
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
  /** All that were checked. */
  readonly files: number;
  /** Without hints, which a list of problems does not show. */
  readonly problems: number;
  readonly filesWithProblems: number;
  /** Files and folders that could not be checked. The log names them. */
  readonly failures: number;
  /** Files that no chosen target builds. The log names them. */
  readonly unbuiltFiles: number;
  /** The imports whose constants and types were unknown. The log says why. */
  readonly missingImports: readonly string[];
}

/** What a client knows of its surroundings. It goes in `initializationOptions` and `didChangeConfiguration`. */
export interface ClientState {
  /** Whether gopls serves the same documents, and so shows doc comments and perhaps values. */
  readonly besideGopls?: boolean;
  /** Whether the client answers ClientRequests, so that folders of any scheme can be read. */
  readonly readsFiles?: boolean;
  /** Whether the client answers CommitRequests, so that renumbering is found in closed files too. */
  readonly readsCommits?: boolean;
}
