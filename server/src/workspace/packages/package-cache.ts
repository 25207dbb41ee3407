import { platformName } from '../analysis';
import type { Reporter } from '../errors';
import type { FileStore } from '../files/file-store';
import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { Location, NotFound } from '../modules/import-resolver';
import type { Target } from '../targets/target';
import { importableName, keyOfVariant, type Variant } from './membership';
import { Unit, type Imported } from './unit';

/** What was worked out from one folder. */
interface Entry {
  readonly units: Map<string, Unit>;
  /** The folders that its imports looked in, whether they found a package there or not. */
  readonly dependencies: Set<Folder>;
}

/** Letters, digits and a few marks between slashes: nothing that could lead out of the directory that is searched. */
const IMPORT_PATH = /^(?!.*(^|\/)\.*(\/|$))[\p{L}\p{Nd}_.~+/-]+$/u;

/** The packages of each folder, on every target, and which folders they depend on. */
export class PackageCache {
  /** Weak, so that the packages of a folder that is only a draft go with it. */
  private entries = new WeakMap<Folder, Entry>();

  constructor(
    private readonly store: FileStore,
    private readonly reporter: Reporter,
  ) {}

  unit(location: Location, target: Target, variant: Variant): Unit {
    const { units } = this.entryOf(location.folder);
    const key = `${location.resolver.id}\n${location.importPath}\n${target.key}\n${keyOfVariant(variant)}`;
    let unit = units.get(key);
    if (!unit) {
      unit = new Unit(location, target, variant, (path, importer) => this.resolveImport(path, importer));
      units.set(key, unit);
    }
    return unit;
  }

  /** Finds an import, and notes that `owner`'s packages depend on the answer. */
  locate(path: string, from: Location, owner: Folder): Location | NotFound {
    if (!IMPORT_PATH.test(path)) return { reason: 'it is not a valid import path in a module' };
    const { dependencies } = this.entryOf(owner);
    return from.resolver.locate(path, (directory) => {
      const folder = this.store.folder(directory);
      dependencies.add(folder);
      return folder;
    });
  }

  /** Drops the folder's packages, and all that imported them. */
  drop(changed: Folder): void {
    const importers = new Map<Folder, Folder[]>();
    for (const folder of this.store.loadedFolders()) {
      for (const dependency of this.entries.get(folder)?.dependencies ?? []) {
        const known = importers.get(dependency);
        if (known) known.push(folder);
        else importers.set(dependency, [folder]);
      }
    }
    for (const folder of reachableFrom([changed], (folder) => importers.get(folder))) this.entries.delete(folder);
  }

  dropAll(): void {
    this.entries = new WeakMap();
  }

  /** Drops the packages of the folder that nothing can import. */
  dropUnimportable(folder: Folder): void {
    const { units } = this.entryOf(folder);
    for (const [key, { variant }] of units) if (variant.kind !== 'ordinary') units.delete(key);
  }

  releaseFactsOf(file: GoFile, folder: Folder): void {
    for (const unit of this.entries.get(folder)?.units.values() ?? []) unit.releaseFactsOf(file);
  }

  /** These folders, and all that their packages depend on. */
  foldersUsedBy(roots: readonly Folder[]): Set<Folder> {
    return reachableFrom(roots, (folder) => this.entries.get(folder)?.dependencies);
  }

  private resolveImport(path: string, { location, target, variant }: Unit): Imported {
    const isUnderTest = variant.kind === 'external-tests' && path === location.importPath;
    const found = isUnderTest ? location : this.locate(path, location, location.folder);
    const subject = `The import "${path}" of ${location.importPath}`;
    if ('reason' in found) {
      this.reporter.log(`${subject} was not found: ${found.reason}`);
      return 'absent';
    }
    // External tests see their package with its own test files, which may be all that it has.
    const name = importableName(found.folder, target) ?? (isUnderTest ? variant.name.replace(/_test$/, '') : undefined);
    if (name !== undefined) return this.unit(found, target, { kind: isUnderTest ? 'tested' : 'ordinary', name });
    this.reporter.log(`${subject} has no files for ${platformName(target.platform)} in ${found.folder.path}`);
    return 'excluded';
  }

  private entryOf(folder: Folder): Entry {
    let entry = this.entries.get(folder);
    if (!entry) this.entries.set(folder, (entry = { units: new Map(), dependencies: new Set() }));
    return entry;
  }
}

function reachableFrom(roots: readonly Folder[], next: (folder: Folder) => Iterable<Folder> | undefined): Set<Folder> {
  const reached = new Set(roots);
  for (const folder of reached) for (const other of next(folder) ?? []) reached.add(other);
  return reached;
}
