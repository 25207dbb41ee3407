import type { Declaration } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { ConstrainedFile } from '../types/target-dependence';
import { constantsOf } from './constants';
import { Context } from './context';
import type { Entity } from './entities';
import { DeclaredFunc } from './functions';
import { Imports } from './imports';
import type { Declarer } from './name-index';
import type { Package } from './package';
import { DeclaredType } from './type-declarations';
import { UNIVERSE } from './universe';
import { packageVariablesOf } from './variables';

/**
 * The file block: a file's top-level declarations and imports. Other names are looked up in the package and the
 * universe.
 */
export class FileScope {
  readonly package: Package;
  readonly condition: ConstrainedFile | undefined;
  private readonly declared = new WeakMap<Declaration, readonly Entity[]>();
  private readonly resolved = new Map<string, Entity | null>();
  private readonly imports: Imports;
  private readonly cx: Context;

  constructor(
    pkg: Package,
    readonly source: SourceFile,
  ) {
    this.package = pkg;
    this.condition = pkg.source.conditionOf(source);
    this.imports = new Imports(source.imports, pkg.source);
    this.cx = new Context(this);
  }

  /** In source order, blank ones too. */
  declaredBy(declaration: Declaration): readonly Entity[] {
    let entities = this.declared.get(declaration);
    if (!entities) this.declared.set(declaration, (entities = declare(this.cx, declaration)));
    return entities;
  }

  /** The file's own first declaration of a name. */
  own(name: string): Entity | undefined {
    let first: Declarer | undefined;
    for (let each = this.package.source.index.names.get(name); each; each = each.next) {
      if (each.file !== this.source) continue;
      if (!first || (each.declaration.start - first.declaration.start || each.position - first.position) < 0)
        first = each;
    }
    return first && this.declaredBy(first.declaration)[first.position];
  }

  /** The packages that a bare name can come from. Undefined where a dot import was not found. */
  homesOfBareNames(): Package[] | undefined {
    const imported = this.imports.dotImports();
    return imported.every((each) => each !== undefined) ? [this.package, ...imported] : undefined;
  }

  /** What the file itself declares or imports comes first, since its neighbours may be separate programs. */
  lookup(name: string): Entity | undefined {
    let entity = this.resolved.get(name);
    if (entity === undefined) {
      entity = this.own(name) ?? this.imports.byExpectedName(name) ?? this.lookupOutside(name) ?? null;
      this.resolved.set(name, entity);
    }
    return entity ?? undefined;
  }

  forget(names: ReadonlySet<string>): void {
    for (const name of names) this.resolved.delete(name);
  }

  private lookupOutside(name: string): Entity | undefined {
    const shared = this.package.lookup(name);
    const predeclared = UNIVERSE.get(name);
    // In a folder of separate programs, another file's `len` or `int` does not shadow the predeclared one.
    if (shared && !(predeclared && this.package.holdsLoosePrograms())) return shared;
    return predeclared ?? this.imports.search(name);
  }
}

function declare(cx: Context, declaration: Declaration): readonly Entity[] {
  switch (declaration.kind) {
    case 'ConstDecl':
      return constantsOf(cx, declaration, false);
    case 'VarDecl':
      return declaration.specs.flatMap((spec) => packageVariablesOf(cx, spec));
    case 'TypeDecl':
      return declaration.specs.map((spec) => new DeclaredType(cx, spec, false));
    case 'FuncDecl':
      return [new DeclaredFunc(cx, declaration)];
  }
}
