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
      const resolve = variant.kind === 'external-tests' ? this.testResolver(location) : this.plainResolver(location);
      units.set(key, (unit = new Unit(location, target, variant, resolve)));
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

  private plainResolver(owner: Location): (path: string, importer: Unit) => Imported {
    return (path, importer) => {
      const location = this.locateFor(path, importer, owner.folder);
      return location ? importAs('ordinary', location, importer.target, this.unit.bind(this)) : 'absent';
    };
  }

  /**
   * External tests see their package with its own test files. So, as in `go test`, does every package that they
   * import: a copy of each is made for them, or one type would be two. The library cannot import the user's package.
   */
  private testResolver(tested: Location): (path: string, importer: Unit) => Imported {
    const copies = new Map<string, Unit>();
    const copy = (location: Location, target: Target, variant: Variant): Unit => {
      let unit = copies.get(location.importPath);
      if (!unit) copies.set(location.importPath, (unit = new Unit(location, target, variant, resolve)));
      return unit;
    };
    const resolve = (path: string, importer: Unit): Imported => {
      const { target } = importer;
      const location = this.locateFor(path, importer, tested.folder);
      if (!location) return 'absent';
      if (location.importPath === tested.importPath) return importAs('tested', tested, target, copy);
      const isShared = location.resolver.isLibrary && !tested.resolver.isLibrary;
      return importAs('ordinary', location, target, isShared ? this.unit.bind(this) : copy);
    };
    return resolve;
  }

  private locateFor(path: string, importer: Unit, owner: Folder): Location | undefined {
    const found = this.locate(path, importer.location, owner);
    const subject = `The import "${path}" of ${importer.path}`;
    if ('reason' in found) {
      this.reporter.log(`${subject} was not found: ${found.reason}`);
      return undefined;
    }
    if (importableName(found.folder, importer.target) === undefined) {
      this.reporter.log(
        `${subject} has no files for ${platformName(importer.target.platform)} in ${found.folder.path}`,
      );
    }
    return found;
  }

  private entryOf(folder: Folder): Entry {
    let entry = this.entries.get(folder);
    if (!entry) this.entries.set(folder, (entry = { units: new Map(), dependencies: new Set() }));
    return entry;
  }
}

function importAs(
  kind: 'ordinary' | 'tested',
  location: Location,
  target: Target,
  make: PackageCache['unit'],
): Imported {
  const name = importableName(location.folder, target);
  return name === undefined ? 'excluded' : make(location, target, { kind, name });
}

function reachableFrom(roots: readonly Folder[], next: (folder: Folder) => Iterable<Folder> | undefined): Set<Folder> {
  const reached = new Set(roots);
  for (const folder of reached) for (const other of next(folder) ?? []) reached.add(other);
  return reached;
}
