import { ConfigurationTarget, Disposable, extensions, workspace, type Uri } from 'vscode';
import type { ClientState } from '../../server/src/lsp/protocol';

const GO_EXTENSION = 'golang.go';
const SECTIONS = ['constlens', 'go', 'gopls'];

/** An enabled Go extension activates on the same documents as ours, though perhaps a moment later. */
export function clientState(): ClientState {
  const enabled = extensions.getExtension(GO_EXTENSION) !== undefined;
  const besideGopls = enabled && workspace.getConfiguration('go').get('useLanguageServer') !== false;
  return { besideGopls, readsFiles: true, readsCommits: true };
}

/** Calls `listener` when anything that the server's settings come from changes. */
export function onDidChangeSettings(listener: () => void): Disposable {
  return Disposable.from(
    extensions.onDidChange(listener),
    workspace.onDidChangeConfiguration((event) => {
      if (SECTIONS.some((section) => event.affectsConfiguration(section))) listener();
    }),
  );
}

/** Saves one of our settings for the folder of `resource`, or for the user where it has none. */
export async function saveSetting(name: string, value: unknown, resource: Uri | undefined): Promise<void> {
  const inFolder = resource !== undefined && workspace.getWorkspaceFolder(resource) !== undefined;
  const place = inFolder ? ConfigurationTarget.WorkspaceFolder : ConfigurationTarget.Global;
  await workspace.getConfiguration('constlens', resource).update(name, value, place);
}
