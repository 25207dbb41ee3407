import type { SourceFile } from '../syntax/source-file';
import type { Sizes } from '../types/sizes';
import type { Home, TypeDefinition } from '../types/types';
import type { Entity } from './entities';
import { FileScope } from './file-scope';
import type { DeclaredFunc } from './functions';
import type { PackageSource } from './package-source';

/** The package block on one target. Files are indexed, and names resolved, only when something asks for them. */
export class Package implements Home {
  readonly path: string;
  readonly name: string;
  private readonly fileScopes = new Map<SourceFile, FileScope>();
  /** Null for a name that several files declare. */
  private readonly names = new Map<string, Entity | null>();
  private readonly methods = new Map<string, DeclaredFunc[]>();
  private readonly methodsByOwner = new Map<string, Map<TypeDefinition, DeclaredFunc | null>>();
  private readonly searched = new Set<string>();
  private loose: boolean | undefined = undefined;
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
    return this.names.get(name) ?? undefined;
  }

  /** Whether two files declare one name, so that they compile only as separate programs. */
  holdsLoosePrograms(): boolean {
    if (this.loose === undefined) {
      for (const file of this.source.files()) this.scopeOf(file);
      this.loose = [...this.names].some(([name, entity]) => entity === null && name !== 'init');
    }
    return this.loose;
  }

  /** Null where several files declare it. */
  method(owner: TypeDefinition, name: string): DeclaredFunc | null | undefined {
    let byOwner = this.methodsByOwner.get(name);
    if (!byOwner) {
      this.search(name);
      byOwner = new Map();
      for (const method of this.methods.get(name) ?? []) {
        const definition = method.owner();
        if (definition) byOwner.set(definition, byOwner.has(definition) ? null : method);
      }
      this.methodsByOwner.set(name, byOwner);
    }
    return byOwner.get(owner);
  }

  scopeOf(file: SourceFile): FileScope {
    let scope = this.fileScopes.get(file);
    if (scope) return scope;
    this.fileScopes.set(file, (scope = new FileScope(this, file)));
    for (const [name, entity] of scope.names) this.names.set(name, this.names.has(name) ? null : entity);
    for (const method of scope.methods) {
      const namesakes = this.methods.get(method.name);
      if (namesakes) namesakes.push(method);
      else this.methods.set(method.name, [method]);
    }
    return scope;
  }

  private search(name: string): void {
    if (this.searched.has(name)) return;
    const files = this.source.filesDeclaring(name);
    if (files !== this.lastSearched) for (const file of files) this.scopeOf(file);
    this.lastSearched = files;
    this.searched.add(name);
  }
}
