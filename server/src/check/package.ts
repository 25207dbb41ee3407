import type { SourceFile } from '../syntax/source-file';
import type { Sizes } from '../types/sizes';
import { recall, track, type Tracked } from '../types/target-dependence';
import type { Home, TypeDefinition } from '../types/types';
import type { Entity } from './entities';
import { FileScope } from './file-scope';
import { DeclaredFunc } from './functions';
import type { Declarer } from './name-index';
import type { PackageSource } from './package-source';

/** Null for a type whose method several files declare. */
type MethodsByOwner = Map<TypeDefinition, DeclaredFunc | null>;

/** The package block on one target. Files are indexed, and names resolved, only when something asks for them. */
export class Package implements Home {
  readonly path: string;
  readonly name: string;
  /** The files that have been searched so far. The index also has those of the folder's other packages. */
  private readonly fileScopes = new Map<SourceFile, FileScope>();
  private readonly methods = new Map<string, Tracked<MethodsByOwner>>();
  private readonly searched = new Set<string>();
  /** A cache key for data that is gathered from the whole package. It is replaced after each edit. */
  edition: { readonly package: Package } = { package: this };
  private loose: Tracked<boolean> | undefined = undefined;
  private lastSearched: readonly SourceFile[] | undefined = undefined;

  constructor(
    readonly source: PackageSource,
    readonly sizes: Sizes,
  ) {
    this.path = source.path;
    this.name = source.name;
  }

  /** A name that several files declare is unknown, except to each of those files. */
  lookup(name: string): Entity | undefined {
    this.search(name);
    const files = this.filesAmong(this.source.index.names.get(name));
    return files.length === 1 ? this.scopeOf(files[0]).own(name) : undefined;
  }

  /** Whether two files declare one name, so that they compile only as separate programs. */
  holdsLoosePrograms(): boolean {
    return recall((this.loose ??= track((pkg: Package) => pkg.findLoosePrograms(), this)));
  }

  /** Null where several files declare it. */
  method(owner: TypeDefinition, name: string): DeclaredFunc | null | undefined {
    let byOwner = this.methods.get(name);
    if (!byOwner) this.methods.set(name, (byOwner = track(this.methodsNamed, name)));
    return recall(byOwner).get(owner);
  }

  /** Invalidates these names after an edit. Returns false if the edit changes how other names are looked up. */
  forget(names: ReadonlySet<string>): boolean {
    this.edition = { package: this };
    this.methods.clear();
    for (const scope of this.fileScopes.values()) scope.forget(names);
    return this.loose === undefined || this.loose.value === this.findLoosePrograms();
  }

  scopeOf(file: SourceFile): FileScope {
    let scope = this.fileScopes.get(file);
    if (!scope) {
      this.source.index.addFile(file);
      this.fileScopes.set(file, (scope = new FileScope(this, file)));
    }
    return scope;
  }

  private readonly methodsNamed = (name: string): MethodsByOwner => {
    this.search(name);
    const byOwner: MethodsByOwner = new Map();
    for (let each = this.source.index.methods.get(name); each; each = each.next) {
      const method = this.fileScopes.get(each.file)?.declaredBy(each.declaration)[0];
      if (!(method instanceof DeclaredFunc)) continue;
      const definition = method.owner();
      if (definition) byOwner.set(definition, byOwner.has(definition) ? null : method);
    }
    return byOwner;
  };

  private findLoosePrograms(): boolean {
    for (const file of this.source.files()) this.scopeOf(file);
    for (const [name, first] of this.source.index.names) {
      if (first.next && name !== 'init' && this.filesAmong(first).length > 1) return true;
    }
    return false;
  }

  /** The files of this package among a name's declarers. It stops after two. */
  private filesAmong(first: Declarer | undefined): SourceFile[] {
    const files: SourceFile[] = [];
    for (let each = first; each && files.length < 2; each = each.next) {
      if (each.file !== files[0] && this.fileScopes.has(each.file)) files.push(each.file);
    }
    return files;
  }

  private search(name: string): void {
    if (this.searched.has(name)) return;
    const files = this.source.filesDeclaring(name);
    if (files !== this.lastSearched) for (const file of files) this.scopeOf(file);
    this.lastSearched = files;
    this.searched.add(name);
  }
}
