import { Disposable, StatusBarAlignment, window } from 'vscode';
import type { Status } from '../../server/src/lsp/protocol';
import { isServed, type Server } from './server';
import { statusText } from './status-text';

export const PICK_TARGETS_COMMAND = 'constlens.pickTargets';

/** Keeps the active Go file's targets in the status bar, with what is missing for checking it. */
export function showStatusItem(server: Server): Disposable {
  const item = window.createStatusBarItem('constlens.targets', StatusBarAlignment.Right);
  item.name = 'ConstLens Targets';
  item.command = PICK_TARGETS_COMMAND;

  let updates = 0;
  const update = async (): Promise<void> => {
    const turn = ++updates;
    const status = await activeStatus(server);
    if (turn !== updates) return;
    if (status) Object.assign(item, statusText(status)).show();
    else item.hide();
  };
  return Disposable.from(item, window.onDidChangeActiveTextEditor(update), server.onDidChangeStatus(update));
}

/** The status of the active editor's file, where that is Go and the server can tell. */
async function activeStatus(server: Server): Promise<Status | null> {
  const document = window.activeTextEditor?.document;
  if (!document || !isServed(document) || !server.client.isRunning()) return null;
  return server.request('constlens/status', { uri: document.uri.toString() }).catch(() => null);
}
