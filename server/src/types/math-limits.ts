import type { BasicType } from './types';

/** Names in package `math`, such as `MaxInt32`. */
interface MathLimits {
  readonly min?: string;
  readonly max?: string;
}

/** The names of a type's limits. Unsigned and float types have no named minimum, and `uintptr` has no names at all. */
export function mathLimitsOf(type: BasicType): MathLimits {
  if (type.untyped || type.canonical === 'uintptr') return {};
  const suffix = type.canonical[0].toUpperCase() + type.canonical.slice(1);
  if (type.category === 'float' || type.unsigned) return { max: `Max${suffix}` };
  return type.category === 'integer' ? { min: `Min${suffix}`, max: `Max${suffix}` } : {};
}
