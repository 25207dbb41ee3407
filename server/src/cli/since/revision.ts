import type * as Crypto from 'node:crypto';
import path from 'node:path';
import type { FileSystem } from '../../workspace/file-system';
import { resolveLinks } from '../../workspace/files/paths';
import { shownPath } from '../paths';
import { repositoryAround } from '../repository';
import { findGit, Git, ZERO_ID, type TreeEntry } from './git';

/** The files that a check reads from a repository. */
const READ_FILES = /\.go$|\.mod$|[/\\](go\.work|modules\.txt|\.constlens\.json)$/;

interface Blob {
  readonly id: string;
  /** The repository or the submodule that stores it. */
  readonly git: Git;
}

/** The files of one commit. Paths are absolute, and without links. Most files have not changed, and come from disk. */
export class GitRevision {
  readonly root: string;
  /** What the commit cannot show, so that the disk stands for it: ignored files and symbolic links. */
  readonly unversioned = new Set<string>();
  private readonly blobs = new Map<string, Blob>();
  /** Whether the name is the id of zeros. */
  readonly isNewBranch: boolean;
  /** The submodules whose earlier commit is not on this machine, so that the disk stands for it. */
  readonly lackingSubmodules: string[] = [];
  /** The earlier content of each changed file. */
  private readonly fetched = new Map<string, Buffer>();

  /** Throws an error for the user if there is no repository, no git or no such commit. */
  constructor(
    readonly name: string,
    directory: string,
    private readonly disk: FileSystem,
  ) {
    const root = repositoryAround(resolveLinks(disk, directory));
    if (root === undefined) throw new Error(`--since: ${directory} is not in a git repository`);
    this.root = root;
    const git = new Git(findGit(root, disk), root);
    this.isNewBranch = ZERO_ID.test(name);
    this.add(git, git.baseNamed(name), root);
  }

  paths(): Iterable<string> {
    return this.blobs.keys();
  }

  idOf(file: string): string | undefined {
    return this.blobs.get(file)?.id;
  }

  /** Holds once `changedFiles` has been called. */
  read(file: string): Uint8Array {
    return this.fetched.get(file) ?? this.disk.read(file);
  }

  /** The files that have been edited or removed since. They are fetched with one run of git for each repository. */
  changedFiles(): string[] {
    const changed = [...this.blobs].filter(([file]) => READ_FILES.test(file) && !this.isOnDisk(file));
    for (const git of new Set(changed.map(([, blob]) => blob.git))) {
      const own = changed.filter(([, blob]) => blob.git === git);
      const contents = git.blobs(own.map(([, { id }]) => id));
      contents.forEach((content, index) => this.fetched.set(own[index][0], content));
      if (contents.length === own.length) continue;
      const advice = `this partial clone lacks it; fetch it, as with: git diff ${this.name}`;
      throw new Error(`--since: ${shownPath(own[contents.length][0])} of ${this.name}: ${advice}`);
    }
    return changed.map(([file]) => file);
  }

  private add(git: Git, commit: string | undefined, top: string): void {
    const entries = commit === undefined ? [] : git.treeOf(commit, top);
    for (const { path: file, kind, id } of entries) {
      if (kind === 'file') this.blobs.set(file, { id, git });
      else if (kind === 'link') this.unversioned.add(file);
    }
    this.addSubmodules(
      git,
      entries.filter(({ kind }) => kind === 'submodule'),
    );
    // With no commit there is no earlier version of anything.
    if (commit !== undefined) for (const ignored of git.ignoredPaths()) this.unversioned.add(ignored);
  }

  /** One that is no longer in its folder is sought among those that have come since. Submodules are often shallow. */
  private addSubmodules(git: Git, entries: readonly TreeEntry[]): void {
    const isCheckedOut = (folder: string): boolean => this.disk.status(path.join(folder, '.git')) !== undefined;
    const folders = entries.map((entry) => entry.path);
    const arrived = folders.every(isCheckedOut) ? [] : git.submodules().filter((folder) => !folders.includes(folder));
    for (const { path: folder, id } of entries) {
      const homes = (isCheckedOut(folder) ? [folder] : arrived.filter(isCheckedOut)).map(
        (home) => new Git(git.program, home),
      );
      const holder = homes.find((home) => home.hasCommit(id));
      if (holder) this.add(holder, id, folder);
      else if (isCheckedOut(folder)) {
        this.unversioned.add(folder);
        this.lackingSubmodules.push(folder);
      }
    }
  }

  /** Compares hashes here, since `git diff` would pass the file through the repository's filters. */
  private isOnDisk(file: string): boolean {
    const id = this.idOf(file);
    if (id === undefined || this.disk.status(file)?.kind !== 'file') return false;
    let bytes: Buffer;
    try {
      bytes = Buffer.from(this.disk.read(file));
    } catch {
      return false;
    }
    if (hasBlobId(bytes, id)) return true;
    // A checkout on Windows may have turned each LF into CRLF.
    return (
      bytes.includes('\r\n') && hasBlobId(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'), id)
    );
  }
}

function hasBlobId(bytes: Buffer, id: string): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only --since pays for loading it.
  const { createHash } = require('node:crypto') as typeof Crypto;
  const hash = createHash(id.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id;
}
