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

const WATCHED_FILES = '**/{*.go,go.mod,go.work,modules.txt,.constlens.json}';

/** How often what was read is compared with the disk. Watchers leave only the files outside the folders to this. */
const POLL_MS = { withWatchers: 5000, withoutWatchers: 1000 };

/** Files that arrive within this time of each other cost one new check. */
const ARRIVALS_MS = 30;

export function followChanges(context: ServerState, diagnostics: Diagnostics, folderUris: readonly string[]): void {
  followEdits(context, diagnostics);
  followArrivals(context, diagnostics);
  const watchDisk = followDisk(context, diagnostics);
  const readSettings = followSettings(context, diagnostics, new Set(folderUris));
  // The protocol allows no request to the client before this.
  context.connection.onInitialized(() => {
    readSettings();
    watchDisk();
  });
}

function followEdits({ connection, session }: ServerState, diagnostics: Diagnostics): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => diagnostics.fileEdited(session.update(document)));
  documents.onDidClose(({ document }) => {
    const file = session.fileAt(document.uri);
    if (!file) return;
    session.close(file);
    diagnostics.fileClosed(file);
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
}

function followArrivals({ session }: ServerState, diagnostics: Diagnostics): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    timer = undefined;
    session.renewVirtual();
    diagnostics.surroundingsChanged();
  };
  session.folders.onMiss = ({ ended }) => void ended.then(() => (timer ??= setTimeout(refresh, ARRIVALS_MS)));
}

function followDisk({ connection, session, uris, abilities, log }: ServerState, diagnostics: Diagnostics): () => void {
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const changed = session.changedOnDisk(changes.map((change) => uris.pathOf(change.uri)));
    // A workspace keeps only what open files use, so it cannot tell whether a closed file's report still holds.
    if (changed || !diagnostics.reports.isEmpty()) diagnostics.surroundingsChanged();
  });
  const poll = (): void => {
    if (session.changedOnDisk()) diagnostics.surroundingsChanged();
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

function followSettings(context: ServerState, diagnostics: Diagnostics, folderUris: Set<string>): () => void {
  const { connection, session, configuration, abilities, log } = context;
  const apply = async (): Promise<void> => {
    const uris = [...folderUris, undefined];
    const settings = await configuration.settingsFor(uris);
    session.configure(uris.map((uri, index) => ({ uri, raw: settings[index] })));
    diagnostics.reports.keepOnly((path) => session.folders.holds(path));
    diagnostics.surroundingsChanged();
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

/** The library's own way makes up a random id, and loading `crypto` for that would slow the start. */
async function register(connection: Connection, method: string, registerOptions: object): Promise<void> {
  await connection.sendRequest(RegistrationRequest.type, { registrations: [{ id: method, method, registerOptions }] });
}
