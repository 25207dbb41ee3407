import type { Declaration, Expr, Name } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';

/** One declaration of a name, linked to the next declaration of the same name. */
export interface Declarer {
  readonly file: SourceFile;
  readonly declaration: Declaration;
  /** Its place among the names that the declaration declares. */
  readonly position: number;
  next: Declarer | undefined;
}

/** Where the top-level names and the methods of one folder are declared. Its packages on all targets share it. */
export class NameIndex {
  readonly files = new Set<SourceFile>();
  readonly names = new Map<string, Declarer>();
  readonly methods = new Map<string, Declarer>();

  addFile(file: SourceFile): void {
    if (this.files.has(file)) return;
    this.files.add(file);
    this.add(file, file.declarations);
  }

  removeFile(file: SourceFile): void {
    if (this.files.delete(file)) this.remove(file.declarations);
  }

  add(file: SourceFile, declarations: readonly Declaration[]): void {
    for (const declaration of declarations) {
      const table = this.tableFor(declaration);
      const names = namesIn(declaration);
      for (let position = 0; position < names.length; position++) {
        const { name } = names[position];
        if (name !== '_') table.set(name, { file, declaration, position, next: table.get(name) });
      }
    }
  }

  remove(declarations: readonly Declaration[]): void {
    const gone = new Set(declarations);
    for (const table of [this.names, this.methods]) {
      const own = declarations.filter((declaration) => this.tableFor(declaration) === table);
      for (const name of new Set(own.flatMap(namesIn).map(({ name }) => name))) {
        let first: Declarer | undefined;
        for (let each = table.get(name); each; each = each.next) {
          if (!gone.has(each.declaration)) first = { ...each, next: first };
        }
        if (first) table.set(name, first);
        else table.delete(name);
      }
    }
  }

  private tableFor(declaration: Declaration): Map<string, Declarer> {
    return declaration.kind === 'FuncDecl' && declaration.receiver ? this.methods : this.names;
  }
}

/** What a declaration declares, in source order: methods and blank names too. */
export function namesIn(declaration: Declaration): readonly Name[] {
  if (declaration.kind === 'FuncDecl') return [declaration.name];
  if (declaration.kind === 'TypeDecl') return declaration.specs.map((spec) => spec.name);
  const names: Name[] = [];
  for (const spec of declaration.specs) for (const name of spec.names) names.push(name);
  return names;
}

/** The name of the type that a method belongs to, as written. Undefined for any other declaration. */
export function receiverName(declaration: Declaration): string | undefined {
  let type: Expr | undefined = declaration.kind === 'FuncDecl' ? declaration.receiver?.type : undefined;
  while (type && type.kind !== 'Name') {
    if (type.kind === 'Unary') type = type.operand;
    else if (type.kind === 'Paren') type = type.inner;
    else if (type.kind === 'Index') type = type.base;
    else return '_';
  }
  return type?.name;
}
