import path from 'node:path';
import { CONFIG_FILE_NAME } from '../../workspace/config/read-config';
import type { DirectoryEntry, FileStatus } from '../../workspace/file-system';
import { isInFolder, pathsUpFrom } from '../../workspace/files/paths';
import { NodeFileSystem } from '../../workspace/node-file-system';
import type { GitRevision } from './revision';

/** The machine as it would be with the revision checked out, and with today's .constlens.json. */
export class RevisionFileSystem extends NodeFileSystem {
  private readonly directories = new Map<string, Map<string, DirectoryEntry['kind']>>();
  private readonly unversioned: ReadonlySet<string>;

  /** CI jobs often keep the `tools`, such as the module cache, inside the checkout. */
  constructor(
    private readonly revision: GitRevision,
    tools: readonly string[],
  ) {
    super();
    this.unversioned = new Set([...revision.unversioned, ...tools]);
    for (const file of revision.paths()) this.enter(file, 'file');
    for (const other of this.unversioned) {
      // A link is followed as it is used, whatever it leads to.
      if (other !== revision.root && isInFolder(path, other, revision.root)) this.enter(other, 'link');
    }
  }

  override status(file: string): FileStatus | undefined {
    if (this.comesFromDisk(file)) return super.status(file);
    const id = this.revision.idOf(file);
    // Asking git for a size would download the file in a partial clone.
    if (id !== undefined) return { kind: 'file', size: 0, stamp: id };
    return this.directories.has(file) ? { kind: 'directory', size: 0, stamp: '' } : undefined;
  }

  override read(file: string): Uint8Array {
    return this.comesFromDisk(file) ? super.read(file) : this.revision.read(file);
  }

  override list(directory: string): DirectoryEntry[] {
    if (this.comesFromDisk(directory)) return super.list(directory);
    return Array.from(this.directories.get(directory) ?? [], ([name, kind]) => ({ name, kind }));
  }

  override realPath(file: string): string | undefined {
    return this.comesFromDisk(file) ? super.realPath(file) : this.status(file) && file;
  }

  private comesFromDisk(file: string): boolean {
    if (!isInFolder(path, file, this.revision.root)) return true;
    if (path.basename(file) === CONFIG_FILE_NAME) return !this.hasModuleLeft(path.dirname(file));
    if (this.revision.idOf(file) !== undefined || this.directories.has(file)) return false;
    return [...pathsUpFrom(path, file)].some((ancestor) => this.unversioned.has(ancestor));
  }

  /** A module that has moved took its .constlens.json along, so the earlier one must serve. */
  private hasModuleLeft(directory: string): boolean {
    const goMod = path.join(directory, 'go.mod');
    return this.revision.idOf(goMod) !== undefined && super.status(goMod) === undefined;
  }

  private enter(file: string, kind: DirectoryEntry['kind']): void {
    const directory = path.dirname(file);
    let entries = this.directories.get(directory);
    if (!entries) {
      this.directories.set(directory, (entries = new Map<string, DirectoryEntry['kind']>()));
      if (directory !== this.revision.root) this.enter(directory, 'directory');
    }
    if (!entries.has(path.basename(file))) entries.set(path.basename(file), kind);
  }
}
