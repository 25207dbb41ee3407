import {
  commands,
  Disposable,
  ProgressLocation,
  StatusBarAlignment,
  window,
  workspace,
  type CancellationToken,
  type Progress,
} from 'vscode';
import { State, WorkDoneProgress } from 'vscode-languageclient';
import type { CheckSummary, CustomNotifications } from '../../server/src/lsp/protocol';
import { summaryText } from './check-summary';
import type { Server } from './server';

export const CHECK_WORKSPACE_COMMAND = 'constlens.checkWorkspace';

/** VS Code's own count of problems has priority 50. */
const BESIDE_PROBLEMS = 49;

interface Doubt {
  readonly label: string;
  readonly reason: string;
}

const DOUBTS = {
  outdated: {
    label: 'out of date',
    reason:
      "ConstLens's problems in closed files may be out of date: a change reached too many files to check again unasked.",
  },
  incomplete: {
    label: 'incomplete',
    reason: "Check Workspace did not finish, so ConstLens's problems in closed files are incomplete.",
  },
  restarted: {
    label: 'open files only',
    reason: 'ConstLens has restarted, so the Problems view has lost its problems in closed files.',
  },
} satisfies Record<string, Doubt>;

let runs = 0;

/** Fills the Problems view. Resolves with nothing if the user cancels, or starts another run. */
export async function checkWorkspace(server: Server): Promise<CheckSummary | undefined> {
  if (!workspace.workspaceFolders?.length) {
    void window.showInformationMessage('ConstLens has no folder to check. Open one first.');
    return undefined;
  }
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
  const number = ++runs;
  const workDoneToken = `constlens-check-${number}`;
  let shown = 0;
  const listener = server.client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
    if (step.kind !== 'report' || step.percentage === undefined) return;
    progress.report({ message: step.message, increment: step.percentage - shown });
    shown = step.percentage;
  });
  try {
    return await server.request('constlens/checkWorkspace', { workDoneToken }, token);
  } catch (error) {
    if (token.isCancellationRequested || number < runs) return undefined;
    throw error;
  } finally {
    listener.dispose();
  }
}

async function announce(summary: CheckSummary): Promise<void> {
  const hasGaps = summary.failures + summary.missingImports.length > 0;
  const buttons = hasGaps || summary.unbuiltFiles > 0 ? ['Show Log'] : [];
  const show = hasGaps ? window.showWarningMessage : window.showInformationMessage;
  if (await show(summaryText(summary), ...buttons)) await commands.executeCommand('constlens.showLog');
}

/** While the Problems view cannot be trusted, the status bar says so, and offers a new run. */
export function showListState(server: Server): Disposable {
  const item = window.createStatusBarItem('constlens.problems', StatusBarAlignment.Left, BESIDE_PROBLEMS);
  item.name = 'ConstLens Problems';
  item.command = CHECK_WORKSPACE_COMMAND;
  let hasResults = false;
  const warn = async ({ label, reason }: Doubt): Promise<void> => {
    item.text = `$(warning) ConstLens: ${label}`;
    item.tooltip = `${reason} Click to check the workspace again.`;
    item.show();
    if (await window.showWarningMessage(reason, 'Check Again')) await commands.executeCommand(CHECK_WORKSPACE_COMMAND);
  };
  return Disposable.from(
    item,
    server.client.onNotification('constlens/listState', ({ state }: CustomNotifications['constlens/listState']) => {
      hasResults = true;
      if (state === 'current') item.hide();
      else void warn(DOUBTS[state]);
    }),
    server.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running || !hasResults) return;
      hasResults = false;
      void warn(DOUBTS.restarted);
    }),
  );
}
