import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Steps } from '../../syntax/steps';
import { NotArrived } from '../../workspace/file-system';
import { filesBelow, type PatternObserver } from '../../workspace/patterns';
import { checkClosedFile, type CheckedFile } from '../check-file';
import { cancelled } from '../interruptions';
import type { CommitRequests } from '../protocol';
import type { ServerState } from '../server-state';
import type { Session } from '../session';
import { onceArrived } from '../virtual/once-arrived';
import type { ImportGraph } from './import-graph';

/** By directory, the files that a target builds. */
export type Listing = Map<string, readonly string[]>;

/**
 * One pass over the workspace, on a snapshot that later edits do not affect. It yields to the checks of open files, and
 * each method throws once the pass is cancelled.
 */
export class Pass {
  /** The messages on paths that could not be checked. */
  readonly failures = new Set<string>();
  /** By import path, why it was not found. */
  readonly missingImports = new Map<string, string>();
  /** The files that no chosen target builds. */
  readonly unbuilt = new Set<string>();
  /** The files whose findings depend on the last commit. */
  readonly compared = new Set<string>();
  private readonly snapshot: Session;

  constructor(
    private readonly context: ServerState,
    private readonly openFilesChecked: () => Promise<void>,
    private readonly isWanted: () => boolean,
  ) {
    this.snapshot = context.session.snapshot();
  }

  async listWorkspace(): Promise<Listing> {
    await this.snapshot.folders.virtual.fetchAll(this.isWanted);
    return this.surely(() => this.listFolders());
  }

  listDirectory(directory: string): Promise<string[]> {
    return this.surely(() => this.listOne(directory));
  }

  async readImports(graph: ImportGraph, directory: string): Promise<void> {
    await this.paced(() => graph.read(this.snapshot, directory));
  }

  /** Undefined for a file that cannot be checked. */
  async check(path: string): Promise<CheckedFile | undefined> {
    const { snapshot, context } = this;
    const mayRenumber = await this.paced(() => this.survey(path));
    const baselineText = mayRenumber === true ? await this.baselineOf(path) : undefined;
    const result = await this.paced(() => checkClosedFile(snapshot.folderOf(path), path, context.log, baselineText));
    for (const { path, lastFailure } of snapshot.folders.virtual.awaited())
      if (lastFailure !== undefined) this.failures.add(new NotArrived(path).message);
    if (!(result instanceof Error)) return result;
    this.failures.add(result.message);
    return undefined;
  }

  /** Notes the file's missing imports, and returns whether it may hold an enum that has been renumbered. */
  private *survey(path: string): Steps<boolean> {
    const { workspace } = this.snapshot.folderOf(path);
    for (const { importPath, reason } of workspace.missingImportsOf(path)) this.missingImports.set(importPath, reason);
    yield;
    return workspace.fileAt(path).text.includes('iota');
  }

  private async baselineOf(path: string): Promise<string | undefined> {
    const { connection, configuration, session, uris } = this.context;
    this.compared.add(path);
    const open = session.openFiles().find((file) => file.path === path);
    if (!configuration.readsCommits) return open?.committedText;
    const text = await connection
      .sendRequest<CommitRequests['constlens/readCommitted']['result']>('constlens/readCommitted', {
        uri: uris.uriOf(path),
      })
      .catch((error: unknown) => void this.failures.add(`${path}: its last commit cannot be read: ${String(error)}`));
    return text ?? undefined;
  }

  private *listFolders(): Steps<Listing> {
    const listing: Listing = new Map();
    for (const { path: top } of this.snapshot.folders.all()) {
      if (top === undefined) continue;
      const { paths } = this.snapshot.folderOf(top).workspace.fs;
      if (!paths.isAbsolute(top)) continue;
      for (const files of this.filesBelow(top)) {
        // Inner folders come first, so that their own settings select their files.
        if (files.length > 0 && !listing.has(paths.dirname(files[0]))) listing.set(paths.dirname(files[0]), files);
        yield;
      }
    }
    return listing;
  }

  private *listOne(directory: string): Steps<string[]> {
    const [files] = this.filesBelow(directory);
    yield;
    return files;
  }

  private filesBelow(top: string): Iterable<string[]> {
    const observer: PatternObserver = {
      taken: () => {},
      nestedModule: () => {},
      unbuilt: ({ path }) => this.unbuilt.add(path),
    };
    return filesBelow(this.snapshot.folderOf(top).workspace, top, { nestedModules: true, everyTarget: true, observer });
  }

  private async surely<Result>(steps: () => Steps<Result>): Promise<Result> {
    const result = await this.paced(steps);
    if (!(result instanceof NotArrived)) return result;
    const message = `The workspace was not checked, because reading ${this.context.uris.uriOf(result.path)} keeps failing.`;
    throw new ResponseError(LSPErrorCodes.RequestFailed, message);
  }

  private paced<Result>(steps: () => Steps<Result>): Promise<Result | NotArrived> {
    return onceArrived(this.snapshot, async () => {
      await this.openFilesChecked();
      const result = await this.context.pacer.run(steps(), this.isWanted);
      if (!this.isWanted()) throw cancelled();
      for (const { path, message } of this.snapshot.takeWarnings()) this.failures.add(`${path}: ${message}`);
      return result as Result;
    });
  }
}
