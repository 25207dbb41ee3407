import type { Steps } from '../syntax/steps';
import { FileError } from '../workspace/errors';
import { NotArrived } from '../workspace/file-system';
import { checkClosedFile, type CheckedFile } from './check-file';
import { positionsOnDisk } from './conversions';
import type { ServerState } from './server-state';

/** The files in which Check Workspace found something. They stay in the list of problems until they are clean. */
export class Reports {
  private readonly paths = new Set<string>();
  private readonly stale = new Set<string>();

  constructor(private readonly context: ServerState) {}

  isEmpty(): boolean {
    return this.paths.size === 0;
  }

  hasStale(): boolean {
    return this.stale.size > 0;
  }

  /** Publishes what was found, unless the file is open and so has diagnostics of its own. */
  set(path: string, result: CheckedFile | undefined): void {
    const { connection, session, uris, writer } = this.context;
    // A folder may be removed while Check Workspace runs.
    const findings = (session.folders.holds(path) && result?.findings) || [];
    const wasReported = this.paths.delete(path);
    if (findings.length > 0) this.paths.add(path);
    else if (!wasReported) return;
    if (session.openFiles().some((file) => file.path === path)) return;
    const document = positionsOnDisk(uris.uriOf(path), result?.text ?? '');
    const diagnostics = findings.map((finding) => writer.ofFinding(document, finding));
    void connection.sendDiagnostics({ uri: document.uri, diagnostics });
  }

  keepOnly(isKept: (path: string) => boolean): void {
    for (const path of [...this.paths].filter((path) => !isKept(path))) {
      this.stale.delete(path);
      this.set(path, undefined);
    }
  }

  /** Marks one path, or all, to be checked again. */
  invalidate(only?: string): void {
    for (const path of this.paths) if (only === undefined || path === only) this.stale.add(path);
  }

  *refreshNext(): Steps<void> {
    const [path] = this.stale;
    if (path === undefined) return;
    const { session, log } = this.context;
    try {
      const result = yield* checkClosedFile(session.folderOf(path), path, log);
      this.set(path, result instanceof FileError ? undefined : result);
    } catch (error) {
      if (!(error instanceof NotArrived)) throw error;
      // Its arrival makes every report stale again.
      session.renewVirtual();
    }
    this.stale.delete(path);
    if (this.stale.size === 0) for (const workspace of session.folders.onDisk()) workspace.trim();
  }
}
