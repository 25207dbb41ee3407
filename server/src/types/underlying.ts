import { substitute } from './substitution';
import type { BasicType, NamedType, Type } from './types';

const instanceUnderlying = new WeakMap<NamedType, Type>();

/** The underlying type. A type parameter stands for itself: see `type-sets` for what it allows. */
export function underlying(type: Type): Type {
  if (type.kind !== 'named') return type;
  const { definition, typeArguments } = type;
  if (typeArguments.length === 0) return definition.underlying();
  let result = instanceUnderlying.get(type);
  if (result === undefined) {
    result = substitute(definition.underlying(), definition.typeParameters, typeArguments);
    instanceUnderlying.set(type, result);
  }
  return result;
}

export function basicOf(type: Type): BasicType | undefined {
  const base = underlying(type);
  return base.kind === 'basic' ? base : undefined;
}

export function isNamed(type: Type, packagePath: string, name: string): boolean {
  return type.kind === 'named' && type.definition.name === name && type.definition.home?.path === packagePath;
}
