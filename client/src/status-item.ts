import { Disposable, StatusBarAlignment, window, type StatusBarItem } from 'vscode';
import type { Targets } from '../../server/src/lsp/protocol';
import { isServed, type Server } from './server';

export const PICK_TARGETS_COMMAND = 'constlens.pickTargets';

/** More would crowd out the other items. The tooltip names them all. */
const MAX_OTHERS_NAMED = 2;

/** Keeps the active Go file's targets in the status bar. */
export function showStatusItem(server: Server): Disposable {
  const item = window.createStatusBarItem('constlens.targets', StatusBarAlignment.Right);
  item.name = 'ConstLens Targets';
  item.command = PICK_TARGETS_COMMAND;

  const update = async (): Promise<void> => {
    const editor = window.activeTextEditor;
    const targets = await activeTargets(server);
    if (editor !== window.activeTextEditor) return;
    if (targets) show(item, targets);
    else item.hide();
  };
  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(update),
    server.client.onDidChangeState(update),
    server.onDidCheck((uri) => uri.toString() === window.activeTextEditor?.document.uri.toString() && update()),
  );
}

/** The targets of the active editor's file, where that is Go and the server can tell. */
export async function activeTargets(server: Server): Promise<Targets | null> {
  const document = window.activeTextEditor?.document;
  if (!document || !isServed(document) || !server.client.isRunning()) return null;
  return server.request('constlens/targets', { uri: document.uri.toString() }).catch(() => null);
}

function show(item: StatusBarItem, { primary, others }: Targets): void {
  const named = others.length > MAX_OTHERS_NAMED ? [`${others.length} more`] : others;
  const also = others.length > 0 ? `, and also for ${others.join(', ')}` : '';
  item.text = `$(symbol-constant) ${[primary, ...named].join(' + ')}`;
  item.tooltip = `ConstLens checks this file for ${primary}${also}. Click to choose other targets.`;
  item.show();
}
