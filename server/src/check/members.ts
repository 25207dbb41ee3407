/** From a named type back to its declaration and its constants. */
import { memoized } from '../types/target-dependence';
import type { NamedType, TypeDefinition } from '../types/types';
import type { Constant, TypeName } from './entities';
import type { Package } from './package';
import { DeclaredType } from './type-declarations';

const constantsByType = memoized(groupConstants);

export function entityOfType({ definition }: NamedType): TypeName | undefined {
  return definition instanceof DeclaredType ? definition : undefined;
}

/** The top-level constants of this type in its own package, in source order. */
export function constantsOfType(type: NamedType): readonly Constant[] {
  const origin = entityOfType(type)?.origin;
  if (!origin || origin.local) return [];
  return constantsByType(origin.package.edition).get(type.definition) ?? [];
}

function groupConstants({ package: pkg }: Package['edition']): Map<TypeDefinition, Constant[]> {
  const byType = new Map<TypeDefinition, Constant[]>();
  for (const file of pkg.source.files()) {
    const scope = pkg.scopeOf(file);
    const blocks = file.declarations.filter(({ kind }) => kind === 'ConstDecl');
    for (const entity of blocks.flatMap((block) => scope.declaredBy(block))) {
      if (entity.kind !== 'constant' || scope.own(entity.name) !== entity || entity.type.kind !== 'named') continue;
      const members = byType.get(entity.type.definition);
      if (members) members.push(entity);
      else byType.set(entity.type.definition, [entity]);
    }
  }
  return byType;
}
