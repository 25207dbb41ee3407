/** A fix is checked against its own package only, so its title must own up where importers can see a new type. */
import { isExported } from '../types/selection';
import { typeText } from '../types/type-text';
import type { Type } from '../types/types';
import { underlying } from '../types/underlying';
import type { Analysis } from '../workspace/analysis';
import { namesDeclaredBy } from './naming';

/** The end of a title. Empty if no exported name of the file gets another type, or if nothing can import the file. */
export function importersCaveat(before: Analysis, after: Analysis): string {
  const { packageName, path } = before.file;
  if (packageName?.name === 'main' || path.endsWith('_test.go')) return '';
  const old = exportedTypes(before);
  const changed = [...exportedTypes(after)].find(([name, type]) => old.get(name) !== type);
  return changed ? ` (may break importers of ${changed[0]})` : '';
}

/** By name, and for a field by `Type.Field`. */
function exportedTypes({ file, primary }: Analysis): Map<string, string> {
  const types = new Map<string, string>();
  const describe = (type: Type): string => `${typeText(type)} ${typeText(underlying(type))}`;
  for (const { name } of file.declarations.flatMap(namesDeclaredBy)) {
    const entity = primary.facts.package.lookup(name);
    if (!entity || !('type' in entity)) continue;
    if (isExported(name)) types.set(name, describe(entity.type));
    const base = entity.kind === 'type' ? underlying(entity.type) : undefined;
    for (const field of base?.kind === 'struct' ? base.fields : []) {
      if (isExported(field.name)) types.set(`${name}.${field.name}`, describe(field.type));
    }
  }
  return types;
}
