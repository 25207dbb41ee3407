import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { CHECK_WORKSPACE_COMMAND, checkWorkspace, showListState } from './check-workspace';
import { evaluateExpression } from './evaluate';
import { openExample } from './example';
import { EXPLAIN_COMMAND } from './explanation-link';
import { EXPLANATION_SCHEME, explanationProvider, showExplanation } from './explanations';
import { Server, type ClientMaker } from './server';
import { PICK_TARGETS_COMMAND, showStatusItem } from './status-item';
import { pickTargets } from './target-picker';

let running: Server | undefined;

export async function activateWith(context: ExtensionContext, makeClient: ClientMaker): Promise<void> {
  const log = window.createOutputChannel('ConstLens', { log: true });
  const server = (running = new Server(makeClient, log));
  context.subscriptions.push(
    log,
    showStatusItem(server),
    showListState(server),
    workspace.registerTextDocumentContentProvider(EXPLANATION_SCHEME, explanationProvider(server)),
    commands.registerCommand('constlens.evaluate', () => evaluateExpression(server)),
    commands.registerCommand(CHECK_WORKSPACE_COMMAND, () => checkWorkspace(server)),
    commands.registerCommand(PICK_TARGETS_COMMAND, () => pickTargets(server)),
    commands.registerCommand(EXPLAIN_COMMAND, showExplanation),
    commands.registerCommand('constlens.openExample', () => openExample(context.extensionUri)),
    commands.registerCommand('constlens.restart', () => server.restart()),
    commands.registerCommand('constlens.showLog', () => log.show(true)),
  );
  await server.restart();
}

export function deactivate(): Promise<void> | undefined {
  return running?.dispose();
}
