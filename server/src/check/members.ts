/** From a named type back to its declaration and its constants. */
import type { NamedType, TypeDefinition } from '../types/types';
import type { Constant, TypeName } from './entities';
import type { Package } from './package';
import { DeclaredType } from './type-declarations';

const constantsByPackage = new WeakMap<Package, Map<TypeDefinition, Constant[]>>();

export function entityOfType({ definition }: NamedType): TypeName | undefined {
  return definition instanceof DeclaredType ? definition : undefined;
}

/** The top-level constants of this type in its own package, in source order. */
export function constantsOfType(type: NamedType): readonly Constant[] {
  const origin = entityOfType(type)?.origin;
  if (!origin || origin.local) return [];
  let byType = constantsByPackage.get(origin.package);
  if (!byType) constantsByPackage.set(origin.package, (byType = groupConstants(origin.package)));
  return byType.get(type.definition) ?? [];
}

function groupConstants(pkg: Package): Map<TypeDefinition, Constant[]> {
  const byType = new Map<TypeDefinition, Constant[]>();
  for (const file of pkg.source.files()) {
    for (const entity of pkg.scopeOf(file).names.values()) {
      if (entity.kind !== 'constant' || entity.type.kind !== 'named') continue;
      const members = byType.get(entity.type.definition);
      if (members) members.push(entity);
      else byType.set(entity.type.definition, [entity]);
    }
  }
  return byType;
}
