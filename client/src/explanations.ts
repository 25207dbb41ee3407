import { commands, Uri, window, type TextDocumentContentProvider } from 'vscode';
import { KNOWN_CODES } from './manifest';
import type { Server } from './server';

export const EXPLANATION_SCHEME = 'constlens-explanation';

export async function showExplanation(given?: string): Promise<void> {
  const code = given ?? (await pickCode());
  if (code === undefined) return;
  const uri = Uri.from({ scheme: EXPLANATION_SCHEME, path: `/${code}.md` });
  // The preview belongs to a built-in extension, which can be disabled.
  await commands.executeCommand('markdown.showPreviewToSide', uri).then(undefined, () => window.showTextDocument(uri));
}

export function explanationProvider(server: Server): TextDocumentContentProvider {
  return {
    async provideTextDocumentContent(uri, token) {
      const code = uri.path.slice('/'.length, -'.md'.length);
      return (await server.request('constlens/explain', { code }, token)) ?? 'ConstLens has no such code.';
    },
  };
}

async function pickCode(): Promise<string | undefined> {
  const items = Object.entries(KNOWN_CODES).map(([label, { description }]) => ({ label, description }));
  return (await window.showQuickPick(items, { title: 'Explain a Diagnostic', matchOnDescription: true }))?.label;
}
