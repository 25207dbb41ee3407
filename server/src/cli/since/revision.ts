import type * as Crypto from 'node:crypto';
import path from 'node:path';
import type { FileSystem } from '../../workspace/file-system';
import { resolveLinks } from '../../workspace/files/paths';
import { shownPath } from '../paths';
import { repositoryAround } from '../repository';
import { findGit, Git } from './git';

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
  private readonly changed = new Map<string, boolean>();
  private readonly fetched = new Map<string, Buffer | undefined>();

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
    this.add(git, git.commitNamed(name));
  }

  paths(): Iterable<string> {
    return this.blobs.keys();
  }

  idOf(file: string): string | undefined {
    return this.blobs.get(file)?.id;
  }

  /** Whether the disk has another text, or none, or a file that the commit lacks. */
  differs(file: string): boolean {
    let differs = this.changed.get(file);
    if (differs === undefined) this.changed.set(file, (differs = !this.isOnDisk(file)));
    return differs;
  }

  /** Throws where a partial clone lacks the file. */
  read(file: string): Uint8Array {
    if (!this.differs(file)) return this.disk.read(file);
    this.fetch([file]);
    const bytes = this.fetched.get(file);
    if (bytes) return bytes;
    throw new Error(`this partial clone lacks it; fetch it, as with: git diff ${this.name}`);
  }

  textOf(file: string): string {
    try {
      return Buffer.from(this.read(file)).toString();
    } catch (error) {
      throw new Error(`--since: ${shownPath(file)} of ${this.name}: ${(error as Error).message}`, { cause: error });
    }
  }

  /** The Go files of the commit that have been changed or removed since. They are read with one run of git. */
  changedGoFiles(): string[] {
    const files = [...this.blobs.keys()].filter((file) => file.endsWith('.go') && this.differs(file));
    this.fetch(files);
    return files;
  }

  private add(git: Git, commit: string): void {
    for (const { path: file, kind, id } of git.treeOf(commit)) {
      if (kind === 'file') this.blobs.set(file, { id, git });
      else if (kind === 'link') this.unversioned.add(file);
      else if (this.disk.status(path.join(file, '.git'))) this.addSubmodule(new Git(git.program, file), id);
    }
    for (const ignored of git.ignoredPaths()) this.unversioned.add(ignored);
  }

  /** Submodules are often shallow. Without its earlier commit, a submodule's findings all count as new. */
  private addSubmodule(git: Git, commit: string): void {
    try {
      this.add(git, commit);
    } catch {
      this.unversioned.add(git.root);
    }
  }

  private fetch(files: readonly string[]): void {
    const wanted = files.filter((file) => !this.fetched.has(file));
    for (const git of new Set(wanted.flatMap((file) => this.blobs.get(file)?.git ?? []))) {
      const own = wanted.filter((file) => this.blobs.get(file)?.git === git);
      const contents = git.blobs(own.flatMap((file) => this.idOf(file) ?? []));
      own.forEach((file, index) => this.fetched.set(file, contents[index]));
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
