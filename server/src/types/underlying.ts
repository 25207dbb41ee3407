import { substitute } from './substitution';
import { memoized } from './target-dependence';
import type { BasicType, NamedType, Type } from './types';

const underlyingOfInstance = memoized(({ definition, typeArguments }: NamedType) =>
  substitute(definition.underlying(), definition.typeParameters, typeArguments),
);

/** The underlying type. A type parameter stands for itself: see `type-sets` for what it allows. */
export function underlying(type: Type): Type {
  if (type.kind !== 'named') return type;
  return type.typeArguments.length === 0 ? type.definition.underlying() : underlyingOfInstance(type);
}

export function basicOf(type: Type): BasicType | undefined {
  const base = underlying(type);
  return base.kind === 'basic' ? base : undefined;
}

export function isNamed(type: Type, packagePath: string, name: string): boolean {
  return type.kind === 'named' && type.definition.name === name && type.definition.home?.path === packagePath;
}
