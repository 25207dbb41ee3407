/**
 * Keeps what is derived from an object on that object, so that both go together: after an edit, only the edited
 * declaration is read again. A WeakMap would do too, but V8 moves all that its values reach to the old generation.
 */
export interface Derivable {
  readonly derived: unknown[];
}

let slots = 0;

/** Derives something on first use. `context` only helps to make it. */
export function derived<Owner extends Derivable, T extends object, Context = void>(
  derive: (owner: Owner, context: Context) => T,
): (owner: Owner, context: Context) => T {
  const slot = slots++;
  return (owner, context) => (owner.derived[slot] ??= derive(owner, context)) as T;
}
