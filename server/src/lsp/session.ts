import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis } from '../workspace/analysis';
import type { Warning } from '../workspace/errors';
import type { ClientFolder, Folders, SettingsScope } from './folders';
import type { Uris } from './uris';
import type { Fetcher } from './virtual/fetcher';

export interface OpenFile {
  readonly path: string;
  /** Edits change it in place. */
  readonly document: TextDocument;
  readonly openedText: string;
  /** From the editor's version control. */
  committedText?: string;
}

/** The open files, and the workspaces kept in step with them. */
export class Session {
  /** Increases with every change. An analysis, and any work on it, is valid for one revision only. */
  revision = 0;
  /** Settles once the latest settings apply. */
  configured: Promise<void> = Promise.resolve();
  private readonly files = new Map<string, OpenFile>();
  /** Files whose latest text the workspaces lack. It is passed on lazily, so that superseded text is never parsed. */
  private readonly unsynced = new Set<OpenFile>();
  /** Caches the last analysis, since consecutive requests are usually about one file. */
  private latest: { path: string; revision: number; analysis: Analysis } | undefined;

  constructor(
    readonly folders: Folders,
    private readonly uris: Uris,
    private readonly fetcher: Fetcher,
  ) {}

  openFiles(): OpenFile[] {
    return [...this.files.values()];
  }

  fileAt(uri: string): OpenFile | undefined {
    return this.files.get(uri);
  }

  /** A document was opened or edited. */
  update(document: TextDocument): OpenFile {
    const known = this.files.get(document.uri);
    const file =
      known?.document === document
        ? known
        : { path: this.uris.pathOf(document.uri), document, openedText: document.getText() };
    this.files.set(document.uri, file);
    this.unsynced.add(file);
    this.revision++;
    return file;
  }

  close(file: OpenFile): void {
    this.files.delete(file.document.uri);
    this.unsynced.delete(file);
    this.latest = undefined;
    this.revision++;
    for (const workspace of this.folders.onDisk()) workspace.removeOverlay(file.path);
    this.renewVirtual();
  }

  /**
   * Handles changes to these paths, or checks all files if none are given. Returns whether an answer may have changed.
   */
  changedOnDisk(paths?: readonly string[]): boolean {
    const changes = this.folders
      .onDisk()
      .flatMap((workspace) => paths?.map((path) => workspace.fileChanged(path)) ?? workspace.revalidate());
    const forgot = paths?.filter((path) => this.fetcher.forget(path)).length;
    if (forgot) this.renewVirtual();
    const changed = Boolean(forgot) || changes.includes(true);
    if (changed) this.revision++;
    return changed;
  }

  configure(scopes: readonly SettingsScope[]): void {
    this.folders.configure(scopes);
    this.workspacesReplaced();
  }

  /**
   * Replaces the virtual workspaces. Call it when files have arrived, or when NotArrived has interrupted work halfway.
   */
  renewVirtual(): void {
    if (!this.folders.hasVirtual()) return;
    this.folders.renewVirtual();
    this.workspacesReplaced();
  }

  /** A copy that later edits do not disturb, and whose memory is returned when it is dropped. */
  snapshot(): Session {
    const copy = new Session(this.folders.copy(), this.uris, this.fetcher);
    for (const { document } of this.files.values())
      copy.update(TextDocument.create(document.uri, 'go', document.version, document.getText()));
    return copy;
  }

  /** The faults in other files that the workspaces have met since the last call. */
  takeWarnings(): Warning[] {
    return this.folders.workspaces().flatMap((workspace) => workspace.takeWarnings());
  }

  /** Throws a FileError for a file that the workspace refuses. */
  analysisOf({ path }: OpenFile): Analysis {
    const { revision } = this;
    if (this.latest?.path !== path || this.latest.revision !== revision) {
      this.latest = { path, revision, analysis: this.folderOf(path).workspace.analyze(path) };
    }
    return this.latest.analysis;
  }

  /** The folder of a path, whose workspace has the text of every open file. */
  folderOf(path: string): ClientFolder {
    for (const file of this.unsynced) {
      this.unsynced.delete(file);
      for (const workspace of this.folders.workspaces()) workspace.setOverlay(file.path, file.document.getText());
    }
    return this.folders.of(path);
  }

  private workspacesReplaced(): void {
    for (const file of this.files.values()) this.unsynced.add(file);
    this.revision++;
  }
}
