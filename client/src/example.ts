import { Uri, ViewColumn, window, workspace } from 'vscode';

/** Opens a copy of the tour, which the user can change freely. */
export async function openExample(extension: Uri): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples/tour/tour.go'));
  const document = await workspace.openTextDocument({ language: 'go', content: new TextDecoder().decode(bytes) });
  await window.showTextDocument(document, ViewColumn.Beside);
}
