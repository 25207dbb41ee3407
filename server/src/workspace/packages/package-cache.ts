import { platformName } from '../analysis';
import type { Reporter } from '../errors';
import { NotArrived } from '../file-system';
import type { FileStore } from '../files/file-store';
import type { Folder } from '../files/folder';
import type { EditedDeclarations, GoFile } from '../files/go-file';
import { isImportPath, type Location, type NotFound } from '../modules/import-resolver';
import type { Target } from '../targets/target';
import { FolderPackages } from './folder-packages';
import { importableName, keyOfVariant, mayBeMember, type Variant } from './membership';
import { Unit, type Imported } from './unit';

/** The packages of each folder, on every target, and which folders they depend on. */
export class PackageCache {
  /** Weak, so that the packages of a draft folder are collected with the draft. */
  private byFolder = new WeakMap<Folder, FolderPackages>();

  constructor(
    private readonly store: FileStore,
    private readonly reporter: Reporter,
    /** A folder with a fix's text. Imports of its directory resolve to it instead of to the folder in the store. */
    private readonly draft?: Folder,
  ) {}

  /** A cache in which imports of the folder's directory find this folder, which may be a draft. */
  seeing(folder: Folder): PackageCache {
    return this.store.folder(folder.path) === folder ? this : new PackageCache(this.store, this.reporter, folder);
  }

  unit(location: Location, target: Target, variant: Variant): Unit {
    const { units, index } = this.packagesIn(location.folder);
    const key = `${location.resolver.id}\n${location.importPath}\n${target.key}\n${keyOfVariant(variant)}`;
    let unit = units.get(key);
    if (!unit) {
      this.store.demand(location.folder, (file) => mayBeMember(file, variant, target));
      unit = new Unit(location, target, variant, index, (path, importer) => this.resolveImport(path, importer));
      units.set(key, unit);
    }
    return unit;
  }

  /** Returns a test of whether the folder, or a declaration that it imports, has changed since this call. */
  watch(folder: Folder): () => boolean {
    const { byFolder } = this;
    const packages = this.packagesIn(folder);
    const { revision } = packages;
    return () => packages.revision !== revision || this.byFolder !== byFolder;
  }

  /** Finds an import, and notes that `owner` depends on the answer. */
  locate(path: string, from: Location, owner: Unit): Location | NotFound {
    if (!isImportPath(path)) return { reason: 'it is not a valid import path in a module' };
    return from.resolver.locate(path, (directory) => {
      const folder = directory === this.draft?.path ? this.draft : this.store.folder(directory);
      owner.dependencies.add(folder);
      return folder;
    });
  }

  /**
   * Drops the packages of a folder and of all its importers. Given an edit, the folder keeps the facts that the edit
   * cannot affect.
   */
  drop(changed: Folder, edit?: EditedDeclarations): void {
    const importers = new Map<Folder, Folder[]>();
    for (const folder of this.store.loadedFolders()) {
      for (const dependency of this.dependenciesOf(folder)) {
        const known = importers.get(dependency);
        if (known) known.push(folder);
        else importers.set(dependency, [folder]);
      }
    }
    // An external test may import a package that imports the changed one.
    const stale = reachableFrom(importers.get(changed) ?? [], (folder) => importers.get(folder));
    if (stale.has(changed) || !edit || !this.packagesIn(changed).takeEdit(edit)) stale.add(changed);
    for (const folder of stale) {
      this.packagesIn(folder).revision++;
      this.byFolder.delete(folder);
    }
  }

  dropAll(): void {
    this.byFolder = new WeakMap();
  }

  dropUnimportable(folder: Folder): void {
    this.packagesIn(folder).dropUnimportable();
  }

  releaseFactsOf(file: GoFile, folder: Folder): void {
    for (const unit of this.packagesIn(folder).units.values()) unit.releaseFactsOf(file);
  }

  /** These folders, and all that their packages depend on. */
  foldersUsedBy(roots: readonly Folder[]): Set<Folder> {
    return reachableFrom(roots, (folder) => this.dependenciesOf(folder));
  }

  private resolveImport(path: string, importer: Unit): Imported {
    try {
      return this.findImport(path, importer);
    } catch (error) {
      if (error instanceof NotArrived) return 'pending';
      throw error;
    }
  }

  private findImport(path: string, importer: Unit): Imported {
    const { location, target, variant } = importer;
    const isUnderTest = variant.kind === 'external-tests' && path === location.importPath;
    const found = isUnderTest ? location : this.locate(path, location, importer);
    const subject = `The import "${path}" of ${location.importPath}`;
    if ('reason' in found) {
      this.reporter.log(`${subject} was not found: ${found.reason}`);
      return 'absent';
    }
    // Fetch all of the import's files first, so that it is never seen with some missing.
    this.store.demand(found.folder, (file) => (isUnderTest || !file.isTest) && target.mayBuild(file));
    // External tests see their package with its own test files, which may be all that it has.
    const name = importableName(found.folder, target) ?? (isUnderTest ? variant.name.replace(/_test$/, '') : undefined);
    if (name !== undefined) return this.unit(found, target, { kind: isUnderTest ? 'tested' : 'ordinary', name });
    this.reporter.log(`${subject} has no files for ${platformName(target.platform)} in ${found.folder.path}`);
    return 'excluded';
  }

  private dependenciesOf(folder: Folder): Folder[] {
    return Array.from(this.packagesIn(folder).units.values()).flatMap((unit) => [...unit.dependencies]);
  }

  private packagesIn(folder: Folder): FolderPackages {
    let packages = this.byFolder.get(folder);
    if (!packages) this.byFolder.set(folder, (packages = new FolderPackages()));
    return packages;
  }
}

function reachableFrom(roots: readonly Folder[], next: (folder: Folder) => Iterable<Folder> | undefined): Set<Folder> {
  const reached = new Set(roots);
  for (const folder of reached) for (const other of next(folder) ?? []) reached.add(other);
  return reached;
}
