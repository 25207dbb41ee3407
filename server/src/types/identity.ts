import { MAX_TYPE_PARTS } from './types';
import type { Slot, Type, TypeDefinition } from './types';

/** Whether two types are known to be identical. An unknown type is identical to nothing. */
export function identical(first: Type, second: Type): boolean {
  return first === second ? first.kind !== 'unknown' : builtAlike(first, second);
}

function builtAlike(first: Type, second: Type): boolean {
  let budget = MAX_TYPE_PARTS;
  function same(a: Type, b: Type): boolean {
    if (a === b) return a.kind !== 'unknown';
    return budget-- > 0 && sameShape(a, b, same);
  }
  return same(first, second);
}

/** Whether two types are built alike, with `match` judging each pair of their parts. */
export function sameShape(a: Type, b: Type, match: (a: Type, b: Type) => boolean): boolean {
  switch (a.kind) {
    case 'unknown':
      return false;
    case 'type-parameter':
      return a === b;
    case 'basic':
      return b.kind === 'basic' && a.canonical === b.canonical;
    case 'named':
      return (
        b.kind === 'named' &&
        sameDefinition(a.definition, b.definition) &&
        pairwise(a.typeArguments, b.typeArguments, match)
      );
    case 'pointer':
    case 'slice':
      return b.kind === a.kind && match(a.element, b.element);
    case 'array':
      return b.kind === 'array' && a.length !== undefined && a.length === b.length && match(a.element, b.element);
    case 'channel':
      return b.kind === 'channel' && a.direction === b.direction && match(a.element, b.element);
    case 'map':
      return b.kind === 'map' && match(a.key, b.key) && match(a.element, b.element);
    case 'tuple':
      return b.kind === 'tuple' && pairwise(a.types, b.types, match);
    case 'struct':
      return b.kind === 'struct' && pairwise(a.fields, b.fields, (x, y) => x.name === y.name && match(x.type, y.type));
    case 'function': {
      const matchSlot = (x: Slot, y: Slot): boolean => match(x.type, y.type);
      return (
        b.kind === 'function' &&
        a.variadic === b.variadic &&
        pairwise(a.parameters, b.parameters, matchSlot) &&
        pairwise(a.results, b.results, matchSlot)
      );
    }
    case 'interface':
      return (
        b.kind === 'interface' &&
        a.methods.length === b.methods.length &&
        a.methods.every((x) => b.methods.some((y) => x.name === y.name && match(x.type, y.type))) &&
        pairwise(a.unions, b.unions, (x, y) =>
          pairwise(x, y, (s, t) => s.approximate === t.approximate && match(s.type, t.type)),
        )
      );
  }
}

/** A package is loaded once with its tests and once without, and both copies declare the same types. */
export function sameDefinition(a: TypeDefinition, b: TypeDefinition): boolean {
  return a === b || (a.name === b.name && a.home !== b.home && a.home?.path === b.home?.path);
}

function pairwise<T>(a: readonly T[], b: readonly T[], match: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => match(item, b[index]));
}
