import { ResponseError, type CancellationToken, type WorkDoneProgressParams } from 'vscode-languageserver';
import { NotArrived, type Paths } from '../../workspace/file-system';
import { isInFolder } from '../../workspace/files/paths';
import { readText } from '../../workspace/files/read-text';
import type { CheckSummary, CustomNotifications, ListState } from '../protocol';
import type { ServerState } from '../server-state';
import type { OpenFile } from '../session';
import { ImportGraph } from './import-graph';
import { type Listing, Pass } from './pass';
import { ProblemList } from './problem-list';

/** Files are checked again once no change has come for this long. */
const PAUSE_MS = 500;

/** To check more files than this at every pause in typing would keep a processor busy. */
const MAX_FOLLOWED_FILES = 500;

const PROJECT_FILE = /^(go\.mod|go\.work|modules\.txt|\.constlens\.json)$/;

const EVERYTHING = Symbol('everything');
const LAST_COMMIT = Symbol('the last commit');

/** A string is a directory in which a Go file has changed. */
type Change = string | typeof EVERYTHING | typeof LAST_COMMIT;

/** Runs Check Workspace. Afterwards it keeps the list of problems current, or tells the client that it is outdated. */
export class WorkspaceCheck {
  private readonly problems: ProblemList;
  private listing: Listing = new Map();
  private graph = new ImportGraph();
  private readonly comparedWithCommit = new Set<string>();
  /** The pending changes, each with the value of `changeCount` when it last happened. */
  private readonly changes = new Map<Change, number>();
  private changeCount = 0;
  /** Numbers the passes. A pass stops when a later one begins. */
  private turn = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Whether the user is waiting for a run, which a change does not interrupt. */
  private isRunning = false;
  /** Undefined before the first run. Only a new run makes it `current` again. */
  private state: ListState | undefined;

  constructor(
    private readonly context: ServerState,
    private readonly openFilesChecked: () => Promise<void>,
  ) {
    this.problems = new ProblemList(context);
  }

  /** Publishes the diagnostics of every Go file that a target builds. What was found before a cancellation stays. */
  async run({ workDoneToken }: WorkDoneProgressParams, token: CancellationToken): Promise<CheckSummary> {
    const { connection, log } = this.context;
    const isLatest = this.beginTurn();
    const isWanted = (): boolean => isLatest() && !token.isCancellationRequested;
    const progress = connection.window.attachWorkDoneProgress(workDoneToken);
    progress.begin('Checking constants', 0, undefined, true);
    this.isRunning = true;
    this.changes.clear();
    this.setState('current');
    try {
      const pass = new Pass(this.context, this.openFilesChecked, isWanted);
      this.graph = new ImportGraph();
      this.setListing(await pass.listWorkspace());
      const total = fileCount(this.listing);
      let [done, shown] = [0, -1];
      await this.check(pass, this.listing, () => {
        const percentage = Math.floor((100 * done) / total);
        if (percentage > shown) progress.report((shown = percentage), `${done} of ${total} files`);
        done++;
      });
      await this.followChanges(isWanted);
      for (const failure of pass.failures) log.warn(failure);
      for (const [importPath, reason] of pass.missingImports) log.warn(`${importPath} was left out: ${reason}`);
      for (const path of pass.unbuilt) log.info(`${path} was left out: no chosen target builds it`);
      return {
        files: fileCount(this.listing),
        ...this.problems.counts(),
        failures: pass.failures.size,
        unbuiltFiles: pass.unbuilt.size,
        missingImports: [...pass.missingImports.keys()].sort(),
      };
    } catch (error) {
      if (isLatest()) this.setState('incomplete');
      throw error;
    } finally {
      progress.done();
      if (isLatest()) {
        this.isRunning = false;
        this.followLater();
      }
    }
  }

  fileOpened(file: OpenFile): void {
    if (this.state && !this.isAsOnDisk(file)) this.fileEdited(file);
  }

  fileEdited({ path }: OpenFile): void {
    if (this.state) this.goFileChanged(path);
  }

  fileClosed(file: OpenFile): void {
    if (!this.state) return;
    if (!this.isAsOnDisk(file)) {
      // The findings belong to unsaved text that was discarded.
      this.problems.set(file.path, undefined);
      this.fileEdited(file);
    } else if (this.problems.has(file.path)) {
      this.problems.publish(file.path);
    }
  }

  /** A path may also be that of a deleted folder, or of a deleted file that has nothing to do with Go. */
  changedOnDisk(path: string): void {
    if (!this.state) return;
    const paths = this.pathsOf(path);
    if (path.endsWith('.go')) return this.goFileChanged(path);
    const name = paths.basename(path);
    const holdsPackages = (): boolean => [...this.listing.keys()].some((each) => isInFolder(paths, each, path));
    if (PROJECT_FILE.test(name) || name === 'vendor' || holdsPackages()) this.note(EVERYTHING);
  }

  /** For a change of the settings or the folders, or a change at an unknown path. */
  everythingChanged(): void {
    this.problems.keepOnly((path) => this.context.session.folders.holds(path));
    this.note(EVERYTHING);
  }

  commitChanged(): void {
    this.note(LAST_COMMIT);
  }

  private goFileChanged(path: string): void {
    const paths = this.pathsOf(path);
    if (paths.isAbsolute(path)) this.note(paths.dirname(path));
  }

  private note(change: Change): void {
    if (!this.state) return;
    this.changes.set(change, ++this.changeCount);
    if (!this.isRunning) this.followLater();
  }

  /** Cancels the current pass, whose results may be stale, and schedules a new one. */
  private followLater(): void {
    const isWanted = this.beginTurn();
    const giveUp = (error: unknown): void => {
      if (!isWanted()) return;
      if (!(error instanceof ResponseError)) this.context.log.fault('Updating the list of problems', error);
      this.setState('outdated');
    };
    this.timer = setTimeout(() => void this.followChanges(isWanted).catch(giveUp), PAUSE_MS);
  }

  private beginTurn(): () => boolean {
    clearTimeout(this.timer);
    const turn = ++this.turn;
    return () => turn === this.turn;
  }

  private async followChanges(isWanted: () => boolean): Promise<void> {
    if (this.changes.size === 0) return;
    const { changeCount } = this;
    const pass = new Pass(this.context, this.openFilesChecked, isWanted);
    await this.check(pass, await this.filesToFollow(pass, [...this.changes.keys()]));
    for (const [change, count] of this.changes) if (count <= changeCount) this.changes.delete(change);
  }

  /**
   * The files that the changes can affect. If there are too many, only the changed directories and the files with
   * problems.
   */
  private async filesToFollow(pass: Pass, changes: readonly Change[]): Promise<Listing> {
    const changed = changes.filter((change) => typeof change === 'string');
    const known = changed.filter((directory) => this.listing.has(directory));
    // Any package may import a directory that is new, vendored or outside the folders.
    const reachesAll = changes.includes(EVERYTHING) || known.length < changed.length;
    const listing =
      reachesAll && fileCount(this.listing) <= MAX_FOLLOWED_FILES ? await pass.listWorkspace() : undefined;
    const updated = listing ?? new Map(this.listing);
    if (!listing) for (const directory of known) updated.set(directory, await pass.listDirectory(directory));
    this.setListing(updated);

    const directories = this.graph.reachedFrom(known);
    const isReached = (path: string, directory: string): boolean =>
      reachesAll || directories.has(directory) || (changes.includes(LAST_COMMIT) && this.comparedWithCommit.has(path));
    const reached = filtered(this.listing, isReached);
    if (fileCount(reached) <= MAX_FOLLOWED_FILES) return reached;
    if (this.state === 'current') this.setState('outdated');
    return filtered(reached, (path, directory) => known.includes(directory) || this.problems.has(path));
  }

  private async check(pass: Pass, listing: Listing, onFile?: () => void): Promise<void> {
    for (const [directory, files] of listing) {
      await pass.readImports(this.graph, directory);
      for (const path of files) {
        onFile?.();
        this.problems.set(path, await pass.check(path));
        if (pass.compared.has(path)) this.comparedWithCommit.add(path);
      }
    }
  }

  private setListing(listing: Listing): void {
    this.listing = listing;
    const files = new Set([...listing.values()].flat());
    this.problems.keepOnly((path) => files.has(path));
  }

  private setState(state: ListState): void {
    if (state === this.state) return;
    this.state = state;
    const params: CustomNotifications['constlens/listState'] = { state };
    void this.context.connection.sendNotification('constlens/listState', params);
  }

  private isAsOnDisk({ path, document }: OpenFile): boolean {
    const { fs } = this.context.session.folders.of(path).workspace;
    try {
      const text = readText(fs, path, fs.status(path));
      return typeof text === 'string' && text.replace(/^\uFEFF/, '') === document.getText();
    } catch (error) {
      if (error instanceof NotArrived) return false;
      throw error;
    }
  }

  private pathsOf(path: string): Paths {
    return this.context.session.folders.of(path).workspace.fs.paths;
  }
}

function fileCount(listing: Listing): number {
  return [...listing.values()].reduce((sum, files) => sum + files.length, 0);
}

function filtered(listing: Listing, isKept: (path: string, directory: string) => boolean): Listing {
  const entries = Array.from(listing, ([directory, files]): [string, string[]] => [
    directory,
    files.filter((path) => isKept(path, directory)),
  ]);
  return new Map(entries.filter(([, files]) => files.length > 0));
}
