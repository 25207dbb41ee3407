import { commands, ProgressLocation, window, type CancellationToken, type Progress } from 'vscode';
import { WorkDoneProgress } from 'vscode-languageclient';
import type { CheckSummary } from '../../server/src/lsp/protocol';
import { counted } from './counted';
import type { Server } from './server';

let runs = 0;

/** Fills the Problems view. Resolves with nothing if the user cancels. */
export async function checkWorkspace(server: Server): Promise<CheckSummary | undefined> {
  const options = { location: ProgressLocation.Notification, title: 'ConstLens is checking', cancellable: true };
  const summary = await window.withProgress(options, (progress, token) => run(server, progress, token));
  if (summary) {
    if (summary.problems > 0) await commands.executeCommand('workbench.actions.view.problems');
    void announce(summary);
  }
  return summary;
}

async function run(
  server: Server,
  progress: Progress<{ message?: string; increment: number }>,
  token: CancellationToken,
): Promise<CheckSummary | undefined> {
  const workDoneToken = `constlens-check-${++runs}`;
  let shown = 0;
  const listener = server.client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
    if (step.kind !== 'report' || step.percentage === undefined) return;
    progress.report({ message: step.message, increment: step.percentage - shown });
    shown = step.percentage;
  });
  try {
    return await server.request('constlens/checkWorkspace', { workDoneToken }, token);
  } catch (error) {
    if (token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    listener.dispose();
  }
}

async function announce({ files, problems, failures }: CheckSummary): Promise<void> {
  const found = `ConstLens found ${counted(problems, 'problem')} in ${counted(files, 'file')}.`;
  if (failures === 0) {
    await window.showInformationMessage(found);
  } else if (await window.showWarningMessage(`${found} It could not check ${counted(failures, 'path')}.`, 'Show Log')) {
    await commands.executeCommand('constlens.showLog');
  }
}
