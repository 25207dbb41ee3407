/**
 * Tracks whether a result rests on anything that can differ between targets: the size of a word, or a declaration in
 * a file that not all of them build. A declaration that rests on neither need not be checked again for each target.
 */

let uses = 0;

export interface Tracked<T> {
  readonly value: T;
  readonly dependsOnTarget: boolean;
}

/** The work under way has used something that can differ between targets. */
export function noteTargetDependence(): void {
  uses++;
}

export function track<Input, T>(compute: (input: Input) => T, input: Input): Tracked<T> {
  const before = uses;
  const value = compute(input);
  return { value, dependsOnTarget: uses !== before };
}

/** Whatever uses a remembered result depends on all that its computation did. */
export function recall<T>({ value, dependsOnTarget }: Tracked<T>): T {
  if (dependsOnTarget) uses++;
  return value;
}

/** Memoises a function of one object, and keeps track of what each result depends on. */
export function memoized<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const results = new WeakMap<Key, Tracked<T>>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = track(compute, key)));
    return recall(result);
  };
}
