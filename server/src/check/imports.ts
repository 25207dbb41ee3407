/** The specification's "Import declarations". */
import type { ImportSpec } from '../syntax/ast';
import { cTypesOf } from '../types/c-types';
import { isExported } from '../types/selection';
import { memoized } from '../types/target-dependence';
import type { Entity, ImportedPackage } from './entities';
import type { Package } from './package';
import type { PackageSource } from './package-source';
import { typeName, UNSAFE } from './universe';

/** One file's imports. None is loaded before a name could refer to it. */
export class Imports {
  constructor(
    private readonly specs: readonly ImportSpec[],
    private readonly importer: PackageSource,
  ) {}

  /** The import that has this name by its alias, or as its path suggests. */
  byExpectedName(name: string): ImportedPackage | undefined {
    const renamed = this.specs.find((spec) => spec.alias?.name === name);
    if (renamed) return name === '_' ? undefined : this.load(renamed, name);
    let missing: ImportedPackage | undefined;
    for (const spec of this.specs) {
      if (spec.alias || !spec.path.includes(name) || expectedName(spec.path) !== name) continue;
      const imported = this.load(spec, name);
      if (imported.package?.name === name) return imported;
      if (!imported.package) missing = imported;
    }
    return missing;
  }

  /** The last resort, which loads every import: a dot import's name, or a package not named after its path. */
  search(name: string): Entity | undefined {
    for (const spec of this.specs) {
      const member = spec.alias?.name === '.' ? memberOf(this.load(spec, '.'), name) : undefined;
      if (member) return member;
    }
    return this.specs
      .filter((spec) => !spec.alias)
      .map((spec) => this.load(spec, name))
      .find((imported) => imported.package?.name === name);
  }

  /** Undefined for one that was not found. */
  dotImports(): (Package | undefined)[] {
    return this.specs.filter((spec) => spec.alias?.name === '.').map((spec) => this.load(spec, '.').package);
  }

  private load(spec: ImportSpec, name: string): ImportedPackage {
    const isReal = spec.path !== 'C' && spec.path !== 'unsafe';
    return { kind: 'package', name, spec, package: isReal ? this.importer.importPackage(spec.path) : undefined };
  }
}

export function memberOf(imported: ImportedPackage, name: string): Entity | undefined {
  if (imported.spec.path === 'unsafe') return UNSAFE.get(name);
  return isExported(name) ? imported.package?.lookup(name) : undefined;
}

/** One of C's scalar types. */
export function cTypeName({ source }: Package, name: string): Entity | undefined {
  const type = cTypesOf(source.cModel).get(name);
  // A `#cgo` line can give `char` either sign, for the whole package.
  if (!type || (name === 'char' && setsSignOfChar(source))) return undefined;
  return typeName(name, type);
}

const setsSignOfChar = memoized((source: PackageSource) =>
  source.files().some(({ text }) => /-f(no-)?(un)?signed-char/.test(text)),
);

/** The last element of the path, without a major version. */
function expectedName(path: string): string {
  const unversioned = path.replace(/[/.]v\d+$/, '');
  return unversioned.slice(unversioned.lastIndexOf('/') + 1);
}
