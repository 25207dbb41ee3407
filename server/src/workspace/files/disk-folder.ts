import type { FileError, Reporter } from '../errors';
import { NotArrived, type DirectoryEntry, type FileSystem } from '../file-system';
import type { Folder } from './folder';
import { GoFile } from './go-file';
import type { Overlays } from './overlays';
import { resolveLinks } from './paths';
import { readText } from './read-text';

export interface Disk {
  readonly fs: FileSystem;
  readonly overlays: Overlays;
  readonly reporter: Reporter;
  /** The total size of the files read, as an estimate of their memory. */
  bytesRead: number;
}

/** A directory's Go files: those on disk, and those that so far exist only in the editor. */
export class DiskFolder implements Folder {
  files: readonly GoFile[] = [];
  realPath = '';
  /** By file name, the real paths of the files that are symbolic links. */
  private links = new Map<string, string>();
  /** By file name, the stamps of the files that were read from disk. */
  private readonly stamps = new Map<string, string | undefined>();

  constructor(
    readonly path: string,
    private readonly disk: Disk,
  ) {
    this.relist();
  }

  /** Lists the directory again, and says whether it now holds other files. */
  relist(): boolean {
    this.realPath = resolveLinks(this.disk.fs, this.path);
    const before = this.files;
    const known = new Map(before.map((file) => [file.name, file]));
    this.files = this.listNames().map((name) => known.get(name) ?? this.newFile(name));
    return this.files.length !== before.length || this.files.some((file, index) => file !== before[index]);
  }

  /** The files that resolve to this real path. */
  filesAt(realDirectory: string, realPath: string): GoFile[] {
    if (realDirectory !== this.realPath && this.links.size === 0) return [];
    return this.files.filter((file) => this.realPathOf(file.name) === realPath);
  }

  /** The files that have changed on disk since they were read. */
  staleFiles(): GoFile[] {
    const { stamps, disk } = this;
    return this.files.filter(({ name, path }) => stamps.has(name) && stamps.get(name) !== disk.fs.status(path)?.stamp);
  }

  private listNames(): string[] {
    const { fs, overlays } = this.disk;
    const names = new Set(overlays.namesIn(this.realPath));
    this.links = new Map();
    for (const { name, kind } of this.entries()) {
      if (!name.endsWith('.go')) continue;
      if (kind === 'file') names.add(name);
      if (kind !== 'link') continue;
      const path = fs.paths.join(this.path, name);
      if (fs.status(path)?.kind !== 'file') continue;
      names.add(name);
      this.links.set(name, resolveLinks(fs, path));
    }
    return [...names].sort();
  }

  private entries(): DirectoryEntry[] {
    try {
      return this.disk.fs.list(this.path);
    } catch (error) {
      if (error instanceof NotArrived) throw error;
      const message = `cannot be listed: ${(error as Error).message}`;
      this.disk.reporter.warn({ kind: 'source', path: this.path, message });
      return [];
    }
  }

  private newFile(name: string): GoFile {
    const { sep } = this.disk.fs.paths;
    const path = this.path.endsWith(sep) ? this.path + name : this.path + sep + name;
    this.stamps.delete(name);
    return new GoFile(path, name, () => this.read(path, name));
  }

  private read(path: string, name: string): string | FileError {
    const { fs, overlays, reporter } = this.disk;
    const unsaved = overlays.contentOf(path, this.realPathOf(name));
    if (unsaved !== undefined) {
      this.stamps.delete(name);
      return unsaved;
    }
    const status = fs.status(path);
    this.stamps.set(name, status?.stamp);
    const content = readText(fs, path, status);
    if (typeof content === 'string') this.disk.bytesRead += content.length;
    else reporter.warn({ kind: 'source', path, message: content.reason });
    return content;
  }

  private realPathOf(name: string): string {
    return this.links.get(name) ?? this.disk.fs.paths.join(this.realPath, name);
  }
}
