import type { Analysis } from './analysis';
import type { ProjectConfig } from './config/project-config';
import type { Reporter, Warning } from './errors';
import { FileAnalysis } from './file-analysis';
import type { FileSystem } from './file-system';
import { FileStore } from './files/file-store';
import type { Folder } from './files/folder';
import { GoFile } from './files/go-file';
import { normalizePath, resolveLinks } from './files/paths';
import { ProjectFiles } from './files/project-files';
import { BundledLibrary } from './library/bundled-library';
import { isImportPath } from './modules/import-resolver';
import type { WorkspaceOptions } from './options';
import type { SearchedWorkspace } from './packages/importers';
import { PackageCache } from './packages/package-cache';
import { Projects, type Project, type Ownership } from './projects';

/** When a batch's files pass this weight, everything is evicted except the current package and its imports. */
const MAX_BATCH_WEIGHT = 104 * 2 ** 20;

/** The memory that closed files may keep in use. Half of what the open files need is allowed if that is more. */
const MAX_SURPLUS_BYTES = 8 * 2 ** 20;

/** Caps the set that is used to log each message once. The set is cleared when it is full. */
const MAX_REMEMBERED_MESSAGES = 1000;

interface MissingImport {
  readonly importPath: string;
  readonly reason: string;
}

/**
 * Turns paths into analyses, reading only what they need. Paths are absolute; any other name, such as
 * `untitled:Untitled-1`, is a buffer with no siblings. An analysis holds until the next change.
 */
export class Workspace {
  private readonly reporter: Reporter;
  private readonly store: FileStore;
  private readonly packages: PackageCache;
  private readonly searched: SearchedWorkspace;
  private readonly bundled: BundledLibrary;
  private projects: Projects;
  private readonly warnings = new Map<string, Warning>();
  private readonly logged = new Set<string>();
  private lastReleased: Folder | undefined;
  private releasedSinceWeighing = 0;
  /**
   * The lowest weight seen after closing a file, since the caches were last emptied. It estimates what open files need.
   */
  private leastWeight = Infinity;

  constructor(
    readonly fs: FileSystem,
    readonly options: WorkspaceOptions,
    log: (message: string) => void = () => {},
  ) {
    this.reporter = {
      log: (message) => {
        if (this.logged.has(message)) return;
        if (this.logged.size >= MAX_REMEMBERED_MESSAGES) this.logged.clear();
        this.logged.add(message);
        log(message);
      },
      warn: (warning) => this.warnings.set(`${warning.path} ${warning.message}`, warning),
    };
    this.store = new FileStore(fs, this.reporter, (folder, edit) => this.packages.drop(folder, edit));
    this.packages = new PackageCache(this.store, this.reporter);
    this.searched = { fs, store: this.store, placeOf: (directory) => this.projects.placeOf(directory) };
    this.bundled = new BundledLibrary(fs);
    this.projects = this.newProjects();
  }

  /** Each message is logged once. */
  log(message: string): void {
    this.reporter.log(message);
  }

  /** Throws a FileError if the file cannot be read. Text from disk keeps its byte-order mark, as U+FEFF. */
  analyze(path: string): Analysis {
    const { file, folder } = this.store.find(this.normalize(path));
    if (file.error) {
      this.warnings.delete(`${file.path} ${file.error.reason}`);
      throw file.error;
    }
    return new FileAnalysis(file, folder, this.projects.placeOf(folder.path), this.packages, this.searched);
  }

  /** A file that imports every package of the library under its name. */
  analyzeExpressionScope(): Analysis {
    const imports = Array.from(this.bundled.packagesByName(), ([name, path]) => `import ${name} "${path}"\n`);
    const file = new GoFile('expression.go', 'expression.go', () => `package main\n\n${imports.join('')}`);
    return new FileAnalysis(file, { path: '', files: [file] }, this.projects.placeOf(''), this.packages, this.searched);
  }

  /** The editor's text for an open file, which need not be on disk. */
  setOverlay(path: string, text: string): void {
    this.store.setOverlay(this.normalize(path), text);
  }

  /** Drops the editor's text when a file is closed, and evicts what no open file needs. */
  removeOverlay(path: string): void {
    this.store.removeOverlay(this.normalize(path));
    this.leave(this.releaseFile(this.normalize(path)));
    this.trim();
    this.shedIfOvergrown();
  }

  /** A file or a directory was changed, created or deleted on disk. Returns whether any answer may have changed. */
  fileChanged(path: string): boolean {
    const normalized = this.normalize(path);
    const sourcesChanged = this.store.changedOnDisk(normalized);
    return this.refreshProjects(normalized) || sourcesChanged;
  }

  /**
   * Compares every file that was read with the disk, for changes that no watcher reports. Returns whether any differed.
   */
  revalidate(): boolean {
    const sourcesChanged = this.store.revalidate();
    return this.refreshProjects() || sourcesChanged;
  }

  /** Frees the facts of a file that a batch has finished, unless the file is open. */
  release(path: string): void {
    const folder = this.releaseFile(this.normalize(path));
    if (folder === this.lastReleased) return;
    // A batch goes package by package, so the previous folder is finished.
    if (this.lastReleased) this.leave(this.lastReleased);
    // Weighing visits every loaded file, so do it only after enough files were released.
    if (this.releasedSinceWeighing > MAX_BATCH_WEIGHT / 32) {
      this.releasedSinceWeighing = 0;
      if (this.weight > MAX_BATCH_WEIGHT) this.trim([folder]);
    }
    this.lastReleased = folder;
  }

  /** Evicts the folders that neither an open file nor one of `kept` depends on. */
  trim(kept: readonly Folder[] = []): void {
    const open = Array.from(this.store.overlays.paths(), (path) => this.store.find(path).folder);
    this.store.keepOnly(this.packages.foldersUsedBy([...open, ...kept]));
    this.lastReleased = undefined;
  }

  /** The settings for one file. Its `rules` take in the overrides that match the file, and then the given rules. */
  configOf(path: string): ProjectConfig {
    const { config, projectPath } = this.configAndPathOf(path);
    let { rules } = config;
    for (const override of config.overrides ?? []) {
      if (override.matches(projectPath)) rules = { ...rules, ...override.rules };
    }
    return { ...config, rules: { ...rules, ...this.options.rules } };
  }

  /** Whether `exclude` in .constlens.json covers the file, so that it gets no findings. */
  isExcluded(path: string): boolean {
    const { config, projectPath } = this.configAndPathOf(path);
    return config.excludes?.(projectPath) ?? false;
  }

  projectIn(directory: string): Project {
    return this.projects.placeOf(this.normalize(directory)).project;
  }

  ownershipOf(path: string): Ownership {
    const directory = this.directoryOf(this.fs.paths.isAbsolute(path) ? resolveLinks(this.fs, path) : path);
    return directory === '' ? 'own' : this.projects.ownershipOf(directory);
  }

  /** Whether the file is in the module cache, at a version that a module of this workspace is built with. */
  requires(path: string): boolean {
    return this.projects.isRequired(this.directoryOf(path));
  }

  /** The imports of a file that are nowhere to be found, so that all of their names stay unknown. */
  missingImportsOf(path: string): MissingImport[] {
    const { file, folder } = this.store.find(this.normalize(path));
    return this.missingAmong(file.heading.imports, folder.path);
  }

  missingAmong(importPaths: readonly string[], directory: string): MissingImport[] {
    const { resolver } = this.projects.placeOf(directory).project;
    return [...new Set(importPaths)].flatMap((importPath) => {
      if (importPath === 'C' || importPath === 'unsafe') return [];
      if (!isImportPath(importPath)) return { importPath, reason: 'it is not a valid import path in a module' };
      const found = resolver.locate(importPath, (other) => this.store.folder(other));
      return 'reason' in found ? { importPath, reason: found.reason } : [];
    });
  }

  fileAt(path: string): GoFile {
    return this.store.find(this.normalize(path)).file;
  }

  /** All the Go files of a directory, whatever the settings and targets. */
  folderAt(directory: string): Folder {
    return this.store.folder(this.normalize(directory));
  }

  /** The Go files that a batch may take from a directory, with those that cannot be read: `analyze` says why. */
  filesIn(directory: string): GoFile[] {
    // Selecting files parses none, so the bytes read are their whole weight.
    if (this.store.bytesRead > MAX_BATCH_WEIGHT) this.trim();
    const { files } = this.store.folder(this.normalize(directory));
    return files.filter((file) => (this.options.tests || !file.isTest) && !this.isExcluded(file.path));
  }

  /** Those of them that the current target builds. */
  filesBuiltIn(directory: string): string[] {
    const { target } = this.projectIn(directory);
    return this.filesIn(directory)
      .filter((file) => target.builds(file))
      .map((file) => file.path);
  }

  /** The faults found since the last call. A file that `analyze` has refused is not among them. */
  takeWarnings(): Warning[] {
    const warnings = [...this.warnings.values()];
    this.warnings.clear();
    return warnings;
  }

  private configAndPathOf(path: string): { config: ProjectConfig; projectPath: string } {
    const { project, relativePath } = this.projects.placeOf(this.directoryOf(path));
    const name = this.fs.paths.basename(path);
    return { config: project.config, projectPath: relativePath === '' ? name : `${relativePath}/${name}` };
  }

  private releaseFile(path: string): Folder {
    const { file, folder } = this.store.find(path);
    this.releasedSinceWeighing += file.weight;
    if (!this.store.overlays.has(path)) {
      this.packages.releaseFactsOf(file, folder);
      file.releaseBodies();
    }
    return folder;
  }

  /** Evicts a folder's tests unless one of its files is open. Nothing can import them. */
  private leave(folder: Folder): void {
    if (folder.files.some((file) => this.store.overlays.has(file.path))) return;
    this.packages.dropUnimportable(folder);
    for (const file of folder.files) if (file.isTest) file.unload();
  }

  /**
   * Empties the caches once they far exceed what open files need. `trim` cannot free what closed files loaded in a
   * shared import.
   */
  private shedIfOvergrown(): void {
    const { weight } = this;
    this.leastWeight = Math.min(this.leastWeight, weight);
    if (weight < this.leastWeight + Math.max(this.leastWeight / 2, MAX_SURPLUS_BYTES)) return;
    this.packages.dropAll();
    const files = this.store.loadedFolders().flatMap((folder) => folder.files);
    for (const file of files) if (!this.store.overlays.has(file.path)) file.unload();
    this.trim();
    this.leastWeight = Infinity;
  }

  private get weight(): number {
    let weight = 0;
    for (const folder of this.store.loadedFolders()) for (const file of folder.files) weight += file.weight;
    return weight;
  }

  private refreshProjects(changedPath?: string): boolean {
    if (!this.projects.files.areOutdated(changedPath)) return false;
    this.projects = this.newProjects();
    this.packages.dropAll();
    this.logged.clear();
    return true;
  }

  private newProjects(): Projects {
    return new Projects(new ProjectFiles(this.fs, this.reporter), this.options, this.bundled);
  }

  private directoryOf(path: string): string {
    return this.fs.paths.isAbsolute(path) ? this.fs.paths.dirname(this.normalize(path)) : '';
  }

  private normalize(path: string): string {
    return normalizePath(this.fs.paths, path);
  }
}
