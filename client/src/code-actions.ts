/** Fits the server's code actions to the squiggles that the user sees, some of which are gopls's in place of ours. */
import {
  CodeActionKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionContext,
  type Command,
  type Range,
  type TextDocument,
} from 'vscode';
import type { ProvideCodeActionsSignature } from 'vscode-languageclient';
import { codeOf } from './gopls-repeats';
import type { Squiggle } from './squiggles';

export async function codeActionsBeside(
  hidden: readonly Squiggle[],
  document: TextDocument,
  range: Range,
  context: CodeActionContext,
  token: CancellationToken,
  next: ProvideCodeActionsSignature,
): Promise<(CodeAction | Command)[]> {
  const actions = (await next(document, range, context, token)) ?? [];
  if (hidden.length === 0 || context.only?.contains(CodeActionKind.QuickFix) === false) return actions;
  // gopls may mark another place than we do, such as the first member of an enum.
  const elsewhere = hidden.filter(
    ({ ours, theirs }) => theirs?.range.intersection(range) && !ours.range.intersection(range),
  );
  const fixes: (CodeAction | Command)[] = [];
  for (const { ours } of elsewhere) {
    const found = await next(document, ours.range, { ...context, only: CodeActionKind.QuickFix }, token);
    fixes.push(...(found ?? []).filter((action) => isFor(action, ours)));
  }
  // Drop "Ignore" for a hidden finding, since our comment would not silence gopls.
  const ignoresHidden = (action: CodeAction | Command): boolean =>
    action.title.startsWith('Ignore ') && hidden.some(({ ours }) => isFor(action, ours));
  return [...fixes, ...actions].filter((action) => !ignoresHidden(action));
}

function isFor(action: CodeAction | Command, ours: Squiggle['ours']): boolean {
  const diagnostics = 'diagnostics' in action ? (action.diagnostics ?? []) : [];
  return diagnostics.some((each) => each.range.isEqual(ours.range) && codeOf(each) === codeOf(ours));
}
