import type { CancellationToken, CodeAction, CodeActionParams, WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { codeActionsIn } from '../features/code-actions';
import type { Edit } from '../fixes/edits';
import { FileError } from '../workspace/errors';
import type { ServerState } from './server-state';
import { rangeOf, spanOf } from './conversions';
import type { Diagnostics } from './diagnostics';
import { cancelled, superseded } from './interruptions';
import type { Steps } from './pacer';
import type { OpenFile } from './session';

/** Complete actions, made from our own findings: the client may have hidden a diagnostic that gopls repeats. */
export async function codeActions(
  context: ServerState,
  diagnostics: Diagnostics,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { session, pacer } = context;
  const file = session.fileAt(params.textDocument.uri);
  if (!file) return [];
  const { version } = file.document;
  for (;;) {
    const { revision } = session;
    const steps = actionsOf(context, diagnostics, file, params);
    const actions = await pacer.run(steps, () => session.revision === revision && !token.isCancellationRequested);
    if (actions) return actions;
    if (token.isCancellationRequested) throw cancelled();
    if (file.document.version !== version || session.fileAt(file.document.uri) !== file) throw superseded();
  }
}

function* actionsOf(
  context: ServerState,
  diagnostics: Diagnostics,
  file: OpenFile,
  params: CodeActionParams,
): Steps<CodeAction[]> {
  const checked = yield* diagnostics.check(file);
  if (checked instanceof FileError || !checked.severities) return [];
  const { document } = file;
  const span = spanOf(document, params.range);
  const actions = codeActionsIn(checked.analysis, checked.findings, span, params.context?.only, checked.severities);
  return actions.map(({ title, kind, edits, preferred, finding }) => ({
    title,
    kind,
    isPreferred: preferred || undefined,
    diagnostics: finding && [context.writer.ofFinding(document, finding)],
    edit: workspaceEdit(context, document, edits),
  }));
}

/** With the version, a client refuses to apply the edits to text that has changed since. */
function workspaceEdit({ abilities }: ServerState, document: TextDocument, ours: readonly Edit[]): WorkspaceEdit {
  const { uri, version } = document;
  const edits = ours.map((edit) => ({ range: rangeOf(document, edit), newText: edit.text }));
  return abilities.versionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
