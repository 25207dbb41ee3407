/** Follows all that can change an answer: edits, the disk, the folders and the settings. */
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  RegistrationRequest,
  TextDocuments,
  WatchKind,
  type Connection,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { ServerState } from './server-state';
import type { Diagnostics } from './diagnostics';
import type { CustomNotifications } from './protocol';
import { SECTION_NAMES } from './settings';
import type { WorkspaceCheck } from './workspace-check/workspace-check';

/** The server's state, with the two components that are notified of changes. */
interface Listeners extends ServerState {
  readonly diagnostics: Diagnostics;
  readonly workspaceCheck: WorkspaceCheck;
}

const WATCHED_FILES = '**/{*.go,go.mod,go.work,modules.txt,.constlens.json}';

/** How often the files that were read are compared with the disk. Watchers miss files outside the workspace folders. */
const POLL_MS = { withWatchers: 5000, withoutWatchers: 1000 };

/** Files that arrive within this time of each other cost one new check. */
const ARRIVALS_MS = 30;

export function followChanges(context: Listeners, folderUris: readonly string[]): void {
  followEdits(context);
  followArrivals(context);
  const watchDisk = followDisk(context);
  const readSettings = followSettings(context, new Set(folderUris));
  // The protocol allows no request to the client before this.
  context.connection.onInitialized(() => {
    readSettings();
    watchDisk();
  });
}

function followEdits({ connection, session, diagnostics, workspaceCheck }: Listeners): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const wasOpen = session.fileAt(document.uri) !== undefined;
    const file = session.update(document);
    diagnostics.fileEdited(file);
    if (wasOpen) workspaceCheck.fileEdited(file);
    else workspaceCheck.fileOpened(file);
  });
  documents.onDidClose(({ document }) => {
    const file = session.fileAt(document.uri);
    if (!file) return;
    session.close(file);
    diagnostics.fileClosed(file);
    workspaceCheck.fileClosed(file);
  });
  documents.listen(connection);
  connection.onNotification(
    'constlens/committedText',
    ({ uri, text }: CustomNotifications['constlens/committedText']) => {
      const file = session.fileAt(uri);
      if (!file) return;
      file.committedText = typeof text === 'string' ? text : undefined;
      diagnostics.fileEdited(session.update(file.document));
    },
  );
  connection.onNotification('constlens/commitChanged', () => workspaceCheck.commitChanged());
}

function followArrivals({ session, diagnostics }: Listeners): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    timer = undefined;
    session.renewVirtual();
    diagnostics.surroundingsChanged();
  };
  session.folders.onMiss = ({ ended }) => void ended.then(() => (timer ??= setTimeout(refresh, ARRIVALS_MS)));
}

function followDisk({ connection, session, uris, abilities, log, diagnostics, workspaceCheck }: Listeners): () => void {
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const paths = changes.map((change) => uris.pathOf(change.uri));
    if (session.changedOnDisk(paths)) diagnostics.surroundingsChanged();
    for (const path of paths) workspaceCheck.changedOnDisk(path);
  });
  const poll = (): void => {
    if (!session.changedOnDisk()) return;
    diagnostics.surroundingsChanged();
    workspaceCheck.everythingChanged();
  };
  let timer = setInterval(poll, POLL_MS.withoutWatchers);

  const watch = async (): Promise<void> => {
    // A folder that is deleted or renamed is reported alone, without its files.
    const watchers = [{ globPattern: WATCHED_FILES }, { globPattern: '**/*', kind: WatchKind.Delete }];
    await register(connection, DidChangeWatchedFilesNotification.method, { watchers });
    clearInterval(timer);
    timer = setInterval(poll, POLL_MS.withWatchers);
  };
  return () => {
    if (abilities.watchesFiles)
      watch().catch((error: unknown) => log.warn(`The editor watches no files: ${String(error)}`));
  };
}

function followSettings(context: Listeners, folderUris: Set<string>): () => void {
  const { connection, session, configuration, abilities, log, diagnostics, workspaceCheck } = context;
  const apply = async (): Promise<void> => {
    const uris = [...folderUris, undefined];
    const settings = await configuration.settingsFor(uris);
    const before = session.folders.findingsKey();
    session.configure(uris.map((uri, index) => ({ uri, raw: settings[index] })));
    diagnostics.surroundingsChanged();
    if (session.folders.findingsKey() !== before) workspaceCheck.everythingChanged();
  };
  const reload = (): void => {
    session.configured = session.configured
      .then(apply)
      .catch((error: unknown) => log.fault('Reading the settings', error));
  };

  connection.onDidChangeConfiguration(({ settings }) => {
    configuration.receive(settings);
    reload();
  });
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) folderUris.delete(uri);
    for (const { uri } of event.added) folderUris.add(uri);
    reload();
  });
  return () => {
    reload();
    if (!abilities.registersConfiguration) return;
    register(connection, DidChangeConfigurationNotification.method, { section: SECTION_NAMES }).catch(() => undefined);
  };
}

/** Registers a capability by hand. The library's method loads `crypto` for a random id, which would slow start-up. */
async function register(connection: Connection, method: string, registerOptions: object): Promise<void> {
  await connection.sendRequest(RegistrationRequest.type, { registrations: [{ id: method, method, registerOptions }] });
}
