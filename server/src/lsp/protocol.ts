/** What ConstLens adds to LSP. The extension imports this file too, so it holds only types. */
import type { Position, WorkDoneProgressParams } from 'vscode-languageserver';

export interface CustomRequests {
  /** Evaluates an expression in the scope of a place in an open document, or else with the library in scope. */
  'constlens/evaluate': { params: EvaluateParams; result: EvaluationReply };
  /** The targets for which an open document is checked. */
  'constlens/targets': { params: { uri: string }; result: Targets | null };
  /** The explanation of a diagnostic code, in Markdown. */
  'constlens/explain': { params: { code: string }; result: string | null };
  /** Publishes the diagnostics of every Go file in the workspace's folders. */
  'constlens/checkWorkspace': { params: WorkDoneProgressParams; result: CheckSummary };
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
}
