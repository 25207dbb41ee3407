import type { FileError, Reporter } from '../errors';
import type { FileSystem } from '../file-system';
import { DiskFolder, type Disk } from './disk-folder';
import type { Folder } from './folder';
import { GoFile, type Spoilage, type EditedDeclarations } from './go-file';
import { Overlays } from './overlays';
import { isInFolder, resolveLinks } from './paths';
import { readText } from './read-text';

/** A file with the folder that it is checked in. */
interface FileInFolder {
  readonly file: GoFile;
  readonly folder: Folder;
}

/** The folders that were needed so far, kept in step with the editor and the disk. Paths are normalised. */
export class FileStore {
  readonly overlays: Overlays;
  private readonly disk: Disk;
  private readonly folders = new Map<string, DiskFolder>();
  /** Open buffers that belong to no directory, each in a folder of its own. */
  private readonly loners = new Map<string, FileInFolder>();

  constructor(
    private readonly fs: FileSystem,
    reporter: Reporter,
    /** Called for every change outside function bodies. `edit` is given if that one edit is the whole change. */
    private readonly onDeclarationsChanged: (folder: Folder, edit?: EditedDeclarations) => void,
  ) {
    this.overlays = new Overlays(fs);
    this.disk = { fs, overlays: this.overlays, reporter, bytesRead: 0 };
  }

  /** The size of the files read since `keepOnly`. */
  get bytesRead(): number {
    return this.disk.bytesRead;
  }

  /** A directory that does not exist is an empty folder, so that its arrival is noticed. */
  folder(path: string): DiskFolder {
    let folder = this.folders.get(path);
    if (!folder) this.folders.set(path, (folder = new DiskFolder(path, this.disk)));
    return folder;
  }

  /** Where files must be fetched, asks for the wanted ones of a folder together. Throws NotArrived until all are there. */
  demand(folder: Folder, isWanted: (file: GoFile) => boolean): void {
    this.fs.demand?.(
      folder.files.flatMap((file) => (isWanted(file) && !this.overlays.has(file.path) ? file.path : [])),
    );
  }

  loadedFolders(): Folder[] {
    return [...this.folders.values(), ...Array.from(this.loners.values(), (loner) => loner.folder)];
  }

  /** Reads nothing but the directory. */
  find(path: string): FileInFolder {
    const { paths } = this.fs;
    if (!paths.isAbsolute(path) || !path.endsWith('.go')) return this.loners.get(path) ?? this.newLoner(path);
    const folder = this.folder(paths.dirname(path));
    const file = folder.files.find((file) => file.path === path) ?? this.findRespelled(folder, path);
    return file ? { file, folder } : this.newLoner(path);
  }

  setOverlay(path: string, text: string): void {
    const opened = !this.overlays.has(path);
    this.overlays.set(path, text);
    this.refreshFile(path, this.overlays.realPathOf(path), opened);
  }

  removeOverlay(path: string): void {
    const realPath = this.overlays.realPathOf(path);
    this.overlays.delete(path);
    this.loners.delete(path);
    this.refreshFile(path, realPath, true);
  }

  /** Handles a change to a file or a directory tree. Returns whether a loaded folder was affected. */
  changedOnDisk(path: string): boolean {
    const { paths } = this.fs;
    const realPath = resolveLinks(this.fs, path);
    let changed = this.refreshFile(path, realPath, true);
    for (const folder of this.folders.values()) {
      if (!isInFolder(paths, folder.path, path) && !isInFolder(paths, folder.realPath, realPath)) continue;
      changed = this.refresh(folder, true, () => folder.files) || changed;
    }
    return changed;
  }

  /** Compares all that was read with the disk, and says whether anything changed. */
  revalidate(): boolean {
    let changed = false;
    for (const folder of this.folders.values())
      changed = this.refresh(folder, true, () => folder.staleFiles()) || changed;
    return changed;
  }

  keepOnly(used: ReadonlySet<Folder>): void {
    for (const [path, folder] of this.folders) if (!used.has(folder)) this.folders.delete(path);
    this.disk.bytesRead = 0;
  }

  /** Finds a file that the listing lacks: it is new, or its name differs in case on a case-insensitive file system. */
  private findRespelled(folder: DiskFolder, path: string): GoFile | undefined {
    const realPath = this.overlays.realPathOf(path);
    this.refresh(folder, true, () => []);
    return folder.filesAt(this.fs.paths.dirname(realPath), realPath)[0];
  }

  private newLoner(path: string): FileInFolder {
    const { fs, overlays } = this;
    const load = (): string | FileError => overlays.contentOf(path, path) ?? readText(fs, path, fs.status(path));
    const file = new GoFile(path, fs.paths.basename(path), load);
    const loner = { file, folder: { path: fs.paths.isAbsolute(path) ? fs.paths.dirname(path) : '', files: [file] } };
    if (overlays.has(path)) this.loners.set(path, loner);
    return loner;
  }

  private refreshFile(path: string, realPath: string, relist: boolean): boolean {
    const loner = this.loners.get(path);
    if (loner) this.announce(loner.folder, [loner.file.reload()]);
    const { paths } = this.fs;
    const directory = paths.dirname(path);
    const realDirectory = paths.dirname(realPath);
    let changed = false;
    for (const folder of this.folders.values()) {
      const holdsIt = folder.path === directory || folder.realPath === realDirectory;
      changed = this.refresh(folder, relist && holdsIt, () => folder.filesAt(realDirectory, realPath)) || changed;
    }
    return changed;
  }

  private refresh(folder: DiskFolder, relist: boolean, suspects: () => readonly GoFile[]): boolean {
    const relisted = relist && folder.relist();
    const changes = suspects().map((file) => file.reload());
    this.announce(folder, relisted ? ['everything', ...changes] : changes);
    return relisted || changes.some((change) => change !== 'nothing');
  }

  private announce(folder: Folder, changes: readonly Spoilage[]): void {
    const [first, ...more] = changes.filter((change) => change !== 'nothing' && change !== 'one-body');
    if (first) this.onDeclarationsChanged(folder, first === 'everything' || more.length > 0 ? undefined : first);
  }
}
