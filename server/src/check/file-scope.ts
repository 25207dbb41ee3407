import type { Declaration } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { constantsOf } from './constants';
import { Context } from './context';
import type { Entity } from './entities';
import { DeclaredFunc } from './functions';
import { Imports } from './imports';
import type { Package } from './package';
import { DeclaredType } from './type-declarations';
import { UNIVERSE } from './universe';
import { packageVariablesOf } from './variables';

/** The file block: a file's top-level declarations and imports, and the way out to the package and the universe. */
export class FileScope {
  readonly package: Package;
  readonly targetSpecific: boolean;
  readonly names = new Map<string, Entity>();
  readonly methods: DeclaredFunc[] = [];
  private readonly declared = new Map<Declaration, readonly Entity[]>();
  private readonly resolved = new Map<string, Entity | null>();
  private readonly imports: Imports;

  constructor(
    pkg: Package,
    readonly source: SourceFile,
  ) {
    this.package = pkg;
    this.targetSpecific = !pkg.source.isOnEveryTarget(source);
    this.imports = new Imports(source.imports, pkg.source);
    const cx = new Context(this);
    for (const declaration of source.declarations) {
      const entities = declare(cx, declaration);
      this.declared.set(declaration, entities);
      for (const entity of entities) {
        if (entity instanceof DeclaredFunc && entity.declaration.receiver) this.methods.push(entity);
        else if (entity.name !== '_' && !this.names.has(entity.name)) this.names.set(entity.name, entity);
      }
    }
  }

  /** In source order, blank ones too. */
  declaredBy(declaration: Declaration): readonly Entity[] {
    return this.declared.get(declaration) ?? [];
  }

  /** What the file itself declares or imports comes first, since its neighbours may be separate programs. */
  lookup(name: string): Entity | undefined {
    let entity = this.resolved.get(name);
    if (entity === undefined) {
      entity = this.names.get(name) ?? this.imports.byExpectedName(name) ?? this.lookupOutside(name) ?? null;
      this.resolved.set(name, entity);
    }
    return entity ?? undefined;
  }

  private lookupOutside(name: string): Entity | undefined {
    const shared = this.package.lookup(name);
    const predeclared = UNIVERSE.get(name);
    // Another program's `len` or `int` is nothing to this one.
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
