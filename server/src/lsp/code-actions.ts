/** Code actions are made from our own findings, since the client may have hidden a diagnostic that gopls repeats. */
import {
  CodeActionTriggerKind,
  ErrorCodes,
  LSPErrorCodes,
  Range,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type ExecuteCommandParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import {
  finishAction,
  listActions,
  type ActionKey,
  type ActionRequest,
  type ListedAction,
} from '../features/code-actions';
import type { Edit } from '../edits/edits';
import type { Work } from '../edits/work';
import type { Steps } from '../syntax/steps';
import { FileError } from '../workspace/errors';
import { rangeOf, spanOf } from './conversions';
import type { Diagnostics } from './diagnostics';
import { cancelled, superseded } from './interruptions';
import type { ServerState } from './server-state';
import type { OpenFile } from './session';

/** The command by which a client applies an action, if it takes no literals or cannot resolve one. */
export const APPLY_ACTION = 'constlens.applyAction';

/** All that is needed to find a listed action again, so that the server remembers nothing. */
interface Ticket extends ActionKey {
  readonly uri: string;
  readonly version: number;
  readonly range: Range;
}

export async function codeActions(
  context: ServerState,
  diagnostics: Diagnostics,
  { textDocument, range, context: asked }: CodeActionParams,
  token: CancellationToken,
): Promise<(CodeAction | Command)[]> {
  const { actionLiterals, appliesEdits, resolvesEdits } = context.abilities;
  const file = context.session.fileAt(textDocument.uri);
  if (!file || !(actionLiterals || appliesEdits)) return [];
  const kind = asked?.triggerKind;
  const trigger = kind === undefined ? 'unsaid' : kind === CodeActionTriggerKind.Automatic ? 'cursor' : 'user';
  const actions = await paced(context, diagnostics, file, range, token, (request) =>
    listActions({ ...request, only: asked?.only, trigger, asksForEditsLater: resolvesEdits || !actionLiterals }),
  );
  return (actions ?? []).flatMap((action) => forClient(context, file.document, range, action) ?? []);
}

export async function resolveAction(
  context: ServerState,
  diagnostics: Diagnostics,
  action: CodeAction,
  token: CancellationToken,
): Promise<CodeAction> {
  return action.edit ? action : { ...action, edit: await editFor(context, diagnostics, action.data, token) };
}

export async function applyAction(
  context: ServerState,
  diagnostics: Diagnostics,
  params: ExecuteCommandParams,
  token: CancellationToken,
): Promise<null> {
  const ticket: unknown = params.command === APPLY_ACTION ? params.arguments?.[0] : undefined;
  await context.connection.workspace.applyEdit({ edit: await editFor(context, diagnostics, ticket, token) });
  return null;
}

/** Undefined for an action without edits, where the client has no way to ask for them. */
function forClient(
  context: ServerState,
  document: TextDocument,
  range: Range,
  { title, kind, edits, preferred, finding }: ListedAction,
): CodeAction | Command | undefined {
  const { actionLiterals, appliesEdits, resolvesEdits } = context.abilities;
  const ticket: Ticket = { uri: document.uri, version: document.version, range, title, findingStart: finding?.start };
  const command = { title, command: APPLY_ACTION, arguments: [ticket] };
  if (!actionLiterals) return command;
  const diagnostics = finding && [context.writer.ofFinding(document, finding)];
  const literal = { title, kind, isPreferred: preferred || undefined, diagnostics };
  if (edits) return { ...literal, edit: workspaceEdit(context, document, edits) };
  if (resolvesEdits) return { ...literal, data: ticket };
  return appliesEdits ? { ...literal, command } : undefined;
}

async function editFor(
  context: ServerState,
  diagnostics: Diagnostics,
  ticket: unknown,
  token: CancellationToken,
): Promise<WorkspaceEdit> {
  if (!isTicket(ticket)) throw new ResponseError(ErrorCodes.InvalidParams, 'This is no code action of ConstLens.');
  const file = context.session.fileAt(ticket.uri);
  if (file?.document.version !== ticket.version) throw superseded();
  const fix = await paced(context, diagnostics, file, ticket.range, token, (request) => finishAction(request, ticket));
  if (fix?.title === ticket.title) return workspaceEdit(context, file.document, fix.edits);
  // The action was listed before it was vetted, so the user has not seen the result.
  const reason = fix
    ? `it needs a warning: "${fix.title}". Pick it from Quick Fix to apply it all the same`
    : 'other code would break or behave differently. Quick Fix lists the fixes that are safe here';
  throw new ResponseError(LSPErrorCodes.RequestFailed, `ConstLens did not apply this change, since ${reason}.`);
}

function isTicket(data: unknown): data is Ticket {
  const { uri, title, range } = (data ?? {}) as Partial<Record<keyof Ticket, unknown>>;
  return typeof uri === 'string' && typeof title === 'string' && Range.is(range);
}

/**
 * Runs work on a file in slices, and restarts it when another file changes. Undefined if the file is excluded or
 * refused.
 */
async function paced<Result>(
  { session, pacer }: ServerState,
  diagnostics: Diagnostics,
  file: OpenFile,
  range: Range,
  token: CancellationToken,
  start: (request: ActionRequest) => Work<Result>,
): Promise<Result | undefined> {
  function* steps(): Steps<{ result?: Result }> {
    const checked = yield* diagnostics.check(file);
    if (checked instanceof FileError || !checked.severities) return {};
    const { analysis, findings, severities } = checked;
    const work = start({ analysis, findings, severities, span: spanOf(file.document, range) });
    for (;;) {
      const step = work.next();
      if (step.done) return { result: step.value };
      yield;
    }
  }
  const { version } = file.document;
  for (;;) {
    const { revision } = session;
    const done = await pacer.run(steps(), () => session.revision === revision && !token.isCancellationRequested);
    if (done) return done.result;
    if (token.isCancellationRequested) throw cancelled();
    if (file.document.version !== version || session.fileAt(file.document.uri) !== file) throw superseded();
  }
}

/** With the version, a client refuses to apply the edits to text that has changed since. */
function workspaceEdit({ abilities }: ServerState, document: TextDocument, ours: readonly Edit[]): WorkspaceEdit {
  const { uri, version } = document;
  const edits = ours.map((edit) => ({ range: rangeOf(document, edit), newText: edit.text }));
  return abilities.versionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
