import { CancellationTokenSource, env, ThemeIcon, window, type QuickPickItem } from 'vscode';
import type { EvaluateParams, EvaluationReply } from '../../server/src/lsp/protocol';
import { isServed, type Server } from './server';
import { withoutIcons } from './text';

const COPIED_NOTICE_MS = 3000;

interface Row extends QuickPickItem {
  readonly copy?: string;
}

/** Shows the value of the selection, or of what the user types, and copies the form that they pick. */
export function evaluateExpression(server: Server): void {
  const start = startingPoint();
  const input = window.createQuickPick<Row>();
  input.title = 'Evaluate a Go Constant Expression';
  input.placeholder = 'For example 1<<40 - 1, or uint8(len("héllo"))';
  input.value = start.expression;
  // VS Code would otherwise put rows that resemble the typed text first. The switch is missing from its typings.
  Object.assign(input, { sortByLabel: false });

  let pending = new CancellationTokenSource();
  const update = async (expression: string): Promise<void> => {
    pending.cancel();
    const { token } = (pending = new CancellationTokenSource());
    const evaluation = await server
      .request('constlens/evaluate', { ...start, expression }, token)
      .catch((error: Error) => ({ lines: [error.message], copies: [] }));
    if (!token.isCancellationRequested) input.items = rowsOf(evaluation);
  };
  input.onDidChangeValue(update);
  input.onDidAccept(async () => {
    const text = input.selectedItems[0]?.copy ?? input.items.find((row) => row.copy !== undefined)?.copy;
    if (text === undefined) return;
    await env.clipboard.writeText(text);
    input.hide();
    window.setStatusBarMessage('Copied the value', COPIED_NOTICE_MS);
  });
  input.onDidHide(() => {
    pending.cancel();
    input.dispose();
  });
  input.show();
  void update(start.expression);
}

function startingPoint(): EvaluateParams {
  const editor = window.activeTextEditor;
  if (!editor) return { expression: '' };
  const { document, selection } = editor;
  const expression = document
    .getText(selection)
    .replace(/\s*\n\s*/g, ' ')
    .trim();
  const position = { line: selection.start.line, character: selection.start.character };
  return { expression, scope: isServed(document) ? { uri: document.uri.toString(), position } : undefined };
}

function rowsOf({ lines, copies }: EvaluationReply): Row[] {
  const iconPath = new ThemeIcon('copy');
  return [
    ...lines.map((line) => ({ label: withoutIcons(line) })),
    ...copies.map(({ label, text }) => ({
      label: withoutIcons(text),
      description: `copy ${label}`,
      iconPath,
      copy: text,
    })),
  ].map((row) => ({ ...row, alwaysShow: true }));
}
