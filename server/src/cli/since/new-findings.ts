/**
 * `check --since`. The revision is checked as a workspace of its own, so that a change to a constant shows in the files
 * that use it. That is done only for the files that have findings today, and for those that have changed.
 */
import { FileError } from '../../workspace/errors';
import { isInFolder, resolveLinks } from '../../workspace/files/paths';
import { Workspace } from '../../workspace/workspace';
import { findingsIn, plainFindingsOf, type FileFindings } from '../check-file';
import { shownPath } from '../paths';
import type { PlainFinding } from '../plain-finding';
import { textWithEarlierEnums } from './earlier-enums';
import { fingerprintOf, removeMatches, type Fingerprint } from './fingerprint';
import type { GitRevision } from './revision';
import { RevisionFileSystem } from './revision-file-system';

export class NewFindings {
  private readonly then: Workspace;
  private readonly faults = new Set<string>();

  constructor(
    private readonly revision: GitRevision,
    private readonly now: Workspace,
  ) {
    const tools = [now.options.goroot, now.options.environment.GOMODCACHE].flatMap((directory) => directory ?? []);
    this.then = new Workspace(new RevisionFileSystem(revision, tools), now.options);
  }

  /** What could not be compared, and so counts as new. */
  get failures(): string[] {
    return [...this.faults];
  }

  /** The same files, with only the findings that the revision did not have. */
  among(checked: readonly FileFindings[]): FileFindings[] {
    const files = checked.map((file) => this.withRenumbering(file));
    const fresh = new Set<Fingerprint>();
    const vanished = new Set<Fingerprint>();
    const compared = new Set<string>();
    const compare = (real: string, prints: readonly Fingerprint[]): Set<Fingerprint> => {
      const [current, earlier] = [new Set(prints), new Set(this.earlierPrintsOf(real))];
      removeMatches(current, earlier);
      if (this.revision.differs(real)) for (const print of earlier) vanished.add(print);
      compared.add(real);
      return current;
    };

    for (const { path, reports } of files.filter(({ reports }) => reports.length > 0)) {
      const prints = reports.flatMap(({ fingerprint }) => fingerprint ?? []);
      for (const print of compare(resolveLinks(this.now.fs, path), prints)) fresh.add(print);
    }
    // What is new to one file may have moved there from another.
    for (const real of fresh.size > 0 ? this.revision.changedGoFiles() : []) {
      if (!compared.has(real)) compare(real, this.now.fs.status(real) ? printsIn(this.now, real) : []);
    }
    removeMatches(fresh, vanished);
    const isNew = ({ fingerprint }: PlainFinding): boolean => fingerprint === undefined || fresh.has(fingerprint);
    return files.map((file) => ({ ...file, reports: file.reports.filter(isNew) }));
  }

  private withRenumbering(file: FileFindings): FileFindings {
    const { now, revision } = this;
    const real = resolveLinks(now.fs, file.path);
    if (!isInFolder(now.fs.paths, real, revision.root)) {
      this.faults.add(`${shownPath(file.path)}: is outside the repository ${revision.root}`);
      return file;
    }
    if (!file.hasIota || !revision.differs(real)) return file;
    const analysis = now.analyze(file.path);
    const earlier = textWithEarlierEnums(real, analysis.file.text, revision, now.fs);
    if (earlier === undefined) return file;
    const baseline = analysis.withText(earlier);
    const reports = plainFindingsOf(analysis, findingsIn(analysis, now, { text: earlier, analyze: () => baseline }), {
      format: 'sarif',
      since: '',
    });
    now.release(file.path);
    return { ...file, reports };
  }

  private earlierPrintsOf(real: string): Fingerprint[] {
    if (this.revision.idOf(real) === undefined) return [];
    // This throws where a partial clone lacks the file, of which the workspace would only warn.
    if (this.revision.differs(real)) this.revision.textOf(real);
    return printsIn(this.then, real);
  }
}

/** A file that cannot be read has no findings. */
function printsIn(workspace: Workspace, path: string): Fingerprint[] {
  try {
    const analysis = workspace.analyze(path);
    const prints = findingsIn(analysis, workspace).map((finding) => fingerprintOf(analysis.file, finding));
    workspace.release(path);
    return prints;
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}
