/** The types that a type parameter can stand for. */
import { identical } from './identity';
import { memoized } from './target-dependence';
import { MAX_TYPE_PARTS, UNKNOWN } from './types';
import type { BasicType, Term, Type, TypeParameter } from './types';
import { underlying } from './underlying';

type TypeSet = readonly Term[] | 'all' | 'unknown';

const typeSetOf = memoized((parameter: TypeParameter) =>
  setOfTerm({ type: parameter.constraint(), approximate: false }, { parts: MAX_TYPE_PARTS }),
);

/** The terms of a type parameter's set. Undefined where the constraint names no types, or is not fully known. */
export function termsOf(parameter: TypeParameter): readonly Term[] | undefined {
  const set = typeSetOf(parameter);
  return typeof set === 'string' || set.length === 0 ? undefined : set;
}

export function hasUnknownTypeSet(parameter: TypeParameter): boolean {
  return typeSetOf(parameter) === 'unknown';
}

/** The underlying type, or that of each term of a type parameter. Empty where a type parameter has no terms. */
export function underlyingTypes(type: Type): readonly Type[] {
  if (type.kind !== 'type-parameter') return [underlying(type)];
  return termsOf(type)?.map((term) => underlying(term.type)) ?? [];
}

/** As `underlyingTypes`, if there are some and all are basic. */
export function basicsOf(type: Type): readonly BasicType[] | undefined {
  const types = underlyingTypes(type);
  return types.length > 0 && types.every((each) => each.kind === 'basic') ? types : undefined;
}

/** The one underlying type that all the types in a set share. Channels may differ in direction. */
export function coreType(type: Type): Type {
  return type.kind === 'type-parameter' ? sharedUnderlying(type) : underlying(type);
}

function sharedUnderlying(type: TypeParameter): Type {
  const [first = UNKNOWN, ...rest] = underlyingTypes(type);
  const agrees = (other: Type): boolean =>
    first.kind === 'channel' && other.kind === 'channel'
      ? identical(first.element, other.element)
      : identical(first, other);
  return rest.every(agrees) ? first : UNKNOWN;
}

function setOfTerm(term: Term, budget: { parts: number }): TypeSet {
  const base = underlying(term.type);
  if (base.kind === 'unknown' || base.kind === 'type-parameter' || budget.parts-- <= 0) return 'unknown';
  if (base.kind !== 'interface') return [term];
  let result: TypeSet = 'all';
  for (const union of base.unions) {
    let members: TypeSet = [];
    for (const member of union) members = unite(members, setOfTerm(member, budget));
    result = intersect(result, members);
    if (result === 'unknown') break;
  }
  return result;
}

function unite(a: TypeSet, b: TypeSet): TypeSet {
  if (a === 'unknown' || b === 'unknown') return 'unknown';
  if (a === 'all' || b === 'all') return 'all';
  const added = b.filter((term) => !a.some((held) => includes(held, term)));
  return [...a.filter((held) => !added.some((term) => includes(term, held))), ...added];
}

function intersect(a: TypeSet, b: TypeSet): TypeSet {
  if (a === 'unknown' || b === 'unknown') return 'unknown';
  if (a === 'all') return b;
  if (b === 'all') return a;
  return a.flatMap((x) => b.flatMap((y) => (includes(x, y) ? [y] : includes(y, x) ? [x] : [])));
}

function includes(outer: Term, inner: Term): boolean {
  if (outer.approximate) return identical(outer.type, underlying(inner.type));
  return !inner.approximate && identical(outer.type, inner.type);
}
