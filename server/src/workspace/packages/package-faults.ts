/** What breaks a file on a further target before any of its declarations is checked. */
import { namesIn, receiverName } from '../../check/name-index';
import type { Declaration, Name } from '../../syntax/ast';
import type { PackageFault } from '../analysis';
import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import { isSupportedPort, supportedPorts } from '../targets/platforms';
import type { Target } from '../targets/target';
import { importableName } from './membership';
import type { Unit } from './unit';

/** One file with the targets that it is judged for. */
export interface Ported {
  readonly file: GoFile;
  /** Its package on the primary target. */
  readonly primary: Unit;
  /** The primary target is a further one, so it is among `targets`, and the user's compiler does not see its faults. */
  readonly primaryIsFurther: boolean;
  readonly targets: readonly Target[];
  unitOn(target: Target): Unit;
  /** Where the package of an import is, whether or not the target builds it. */
  folderOf(importPath: string): Folder | undefined;
}

export function excludedImports(ported: Ported): PackageFault[] {
  const { file, primary, primaryIsFurther, targets } = ported;
  return file.tree.imports.flatMap((spec): PackageFault | [] => {
    if (spec.path === 'C' || spec.path === 'unsafe') return [];
    const imported = primary.imported(spec.path);
    if (typeof imported === 'string' ? imported !== 'excluded' || !primaryIsFurther : imported.isOnEveryTarget)
      return [];
    const excluding = targets.filter((target) => ported.unitOn(target).isExcluded(spec.path));
    const folder = excluding.length > 0 ? ported.folderOf(spec.path) : undefined;
    if (!folder || (imported === 'excluded' && !isOnSomePort(folder, primary.target))) return [];
    const platforms = excluding.filter((target) => isSurelyExcluded(folder, target)).map(({ platform }) => platform);
    return platforms.length > 0 ? { kind: 'excluded-import', at: spec, name: spec.path, platforms } : [];
  });
}

/** Names that an earlier file also declares. The compiler blames the later file, and takes test files last. */
export function redeclarations(ported: Ported): PackageFault[] {
  const { file, primary, primaryIsFurther, targets } = ported;
  const faults: PackageFault[] = [];
  let own: ReadonlyMap<string, Name> | undefined;
  for (const other of primary.location.folder.files) {
    const isEarlier = other.isTest === file.isTest ? other.name < file.name : file.isTest;
    if (!isEarlier || (!primaryIsFurther && primary.target.builds(other))) continue;
    const sharing = targets.filter((target) => target.mayBuild(other) && ported.unitOn(target).has(other));
    if (sharing.length === 0) continue;
    own ??= new Map(file.tree.declarations.flatMap(keyedNames));
    for (const [name] of other.tree.declarations.flatMap(keyedNames)) {
      const at = own.get(name);
      if (at)
        faults.push({
          kind: 'redeclared',
          at,
          name,
          rival: other.name,
          platforms: sharing.map(({ platform }) => platform),
        });
    }
  }
  return faults;
}

/** Whether the target lacks the package even with cgo on, and no unreadable file could supply it. */
function isSurelyExcluded(folder: Folder, target: Target): boolean {
  const isDoubtful = (file: GoFile): boolean =>
    file.holdsOn
      ? !isSupportedPort(target.platform)
      : !file.isTest && target.mayBuild(file) && file.heading.packageName === undefined;
  return !folder.files.some(isDoubtful) && !(target.allowsCgo && importableName(folder, target.withCgo) !== undefined);
}

/**
 * Whether any supported port builds the package. If none does, a build tag is missing and the target is not to blame.
 */
function isOnSomePort(folder: Folder, target: Target): boolean {
  return supportedPorts().some((port) => importableName(folder, target.with(port, target.forced)) !== undefined);
}

/** The names that must be unique in a package, a method as `Type.name`. */
function keyedNames(declaration: Declaration): [string, Name][] {
  const receiver = receiverName(declaration);
  const prefix = receiver ? `${receiver}.` : '';
  return namesIn(declaration)
    .filter(({ name }) => name !== '_' && name !== '' && (receiver !== undefined || name !== 'init'))
    .map((name) => [prefix + name.name, name]);
}
