/** What the tests do in VS Code, through its API. */
import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';

/** gopls must first analyse the library's packages, on a machine that may be busy. */
const PATIENCE_MS = 480_000;

export function uriOf(name: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
}

export async function open(name: string): Promise<vscode.TextDocument> {
  return (await vscode.window.showTextDocument(uriOf(name))).document;
}

export function rangeOf(document: vscode.TextDocument, text: string): vscode.Range {
  const start = document.getText().indexOf(text);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

export async function replace(document: vscode.TextDocument, old: string, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, old), text);
  await vscode.workspace.applyEdit(edit);
}

/** A file's diagnostics: ours by their codes, and any others by their source. */
export function shownIn(uri: vscode.Uri): string[] {
  return vscode.languages
    .getDiagnostics(uri)
    .sort((a, b) => a.range.start.compareTo(b.range.start) || a.source!.localeCompare(b.source!))
    .map(({ source, code }) => (source === 'constlens' ? (code as { value: string }).value : source!));
}

export function diagnosticsBecome(uri: vscode.Uri, wanted: string[]): Promise<void> {
  const shown = () => shownIn(uri);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Wanted ${wanted}, but VS Code shows ${shown()}`)), PATIENCE_MS);
    const look = () => {
      if (!isDeepStrictEqual(shown(), wanted)) return;
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const listener = vscode.languages.onDidChangeDiagnostics(look);
    look();
  });
}

export async function hoverOn(document: vscode.TextDocument, text: string): Promise<string> {
  const { start } = rangeOf(document, text);
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    start,
  );
  const parts = hovers.flatMap((hover) => hover.contents as vscode.MarkdownString[]);
  return parts.map((part) => part.value.replaceAll('\\', '')).join('\n');
}

export async function fixesOn(document: vscode.TextDocument, text: string): Promise<vscode.CodeAction[]> {
  return vscode.commands.executeCommand(
    'vscode.executeCodeActionProvider',
    document.uri,
    rangeOf(document, text),
    'quickfix',
  );
}

export async function hintsOf(document: vscode.TextDocument): Promise<vscode.InlayHint[]> {
  return vscode.commands.executeCommand(
    'vscode.executeInlayHintProvider',
    document.uri,
    rangeOf(document, document.getText()),
  );
}

export async function configure(name: string, value: unknown): Promise<void> {
  await vscode.workspace.getConfiguration().update(name, value, vscode.ConfigurationTarget.Workspace);
}
