import type { Location } from '../modules/import-resolver';
import { IGNORE_TAG } from './membership';
import type { PackageCache } from './package-cache';
import type { Unit } from './unit';

/** Whether the unit can import the package: it exists on this target, is visible, and forms no cycle on any target. */
export function canImport(path: string, unit: Unit, cache: PackageCache): boolean {
  if (path === 'unsafe') return true;
  const imported = unit.imported(path);
  if (typeof imported === 'string' || imported.name === 'main' || !isVisible(path, unit.location)) return false;
  const isImportable = unit.variant.kind !== 'external-tests' && unit.name !== 'main';
  return !isImportable || !leadsTo(imported.location, unit, cache);
}

/** A package below `internal` is only for the tree around that directory. */
function isVisible(path: string, importer: Location): boolean {
  const internal = `/${path}/`.lastIndexOf('/internal/');
  if (internal < 0) return true;
  return internal === 0 ? importer.resolver.isLibrary : `${importer.importPath}/`.startsWith(path.slice(0, internal));
}

function leadsTo(start: Location, unit: Unit, cache: PackageCache): boolean {
  const goal = unit.location;
  const seen = new Set([start.importPath]);
  const pending = [start];
  for (const location of pending) {
    if (location.importPath === goal.importPath) return true;
    if (location.resolver.isLibrary && !goal.resolver.isLibrary) continue;
    for (const path of importsOnAnyTarget(location)) {
      if (seen.has(path)) continue;
      seen.add(path);
      const next = cache.locate(path, location, unit);
      if ('folder' in next) pending.push(next);
    }
  }
  return false;
}

function importsOnAnyTarget({ folder }: Location): string[] {
  return folder.files
    .filter((file) => !file.isTest)
    .map((file) => file.heading)
    .filter(
      ({ packageName, constraint }) =>
        packageName !== 'main' && !(constraint?.kind === 'tag' && constraint.tag === IGNORE_TAG),
    )
    .flatMap((heading) => heading.imports);
}
