/**
 * Caches derived data on the object that it comes from, so that both are dropped together after an edit. A WeakMap
 * would work too, but V8 promotes everything that its values reach to the old generation.
 */
export interface Derivable {
  readonly derived: unknown[];
}

let slots = 0;

/** Returns a function that derives the data once for each owner. `context` is not part of the cache key. */
export function derived<Owner extends Derivable, T extends object, Context = void>(
  derive: (owner: Owner, context: Context) => T,
): (owner: Owner, context: Context) => T {
  const slot = slots++;
  return (owner, context) => (owner.derived[slot] ??= derive(owner, context)) as T;
}
