/**
 * Tracks what a result rests on that can differ between targets. A declaration need not be checked again for a target
 * that meets all of its conditions, so 47 ports mostly cost one or two checks.
 *
 * `var n int = 1 << 40` rests on the size of a word, and holds on every other 64-bit target. `var f *os.File` rests on
 * nothing, until `f.Close()` is found in a file that plan9 does not build.
 *
 * Work that is remembered must pass its conditions on to each later user, as if it had been done again. So a cache in
 * `types` or `check` is a `memoized` function, a `Lazy`, or a field that holds the result of `track`. A lint rule
 * refuses any other.
 */

/** What another target must have in common with this one: the size of a word, C's types, a file that it builds, or everything. */
export type Condition = 'word-size' | 'c-types' | ConstrainedFile | 'same-target';

/** A file that not every target builds. */
export interface ConstrainedFile {
  readonly path: string;
}

export interface Tracked<T> {
  readonly value: T;
  readonly conditions: readonly Condition[];
}

export const UNCONDITIONAL: readonly Condition[] = [];
export const ONLY_HERE: readonly Condition[] = ['same-target'];

/** Merging longer lists would cost more than the checks that they save. */
const MAX_CONDITIONS = 64;

/** The conditions noted so far by the innermost running `track`. */
let noted: readonly Condition[] | undefined;

/** The work under way holds only on targets that meet this condition. */
export function noteCondition(condition: Condition): void {
  if (!noted || noted === ONLY_HERE || noted.includes(condition)) return;
  noted = condition === 'same-target' || noted.length >= MAX_CONDITIONS ? ONLY_HERE : [...noted, condition];
}

/** Computes a result that is to be remembered. Only `recall` passes its conditions on. */
export function track<Input, T>(compute: (input: Input) => T, input: Input): Tracked<T> {
  const outer = noted;
  noted = UNCONDITIONAL;
  try {
    const value = compute(input);
    return { value, conditions: noted };
  } finally {
    noted = outer;
  }
}

export function recall<T>({ value, conditions }: Tracked<T>): T {
  if (conditions === UNCONDITIONAL || conditions === noted) return value;
  if (noted === UNCONDITIONAL) noted = conditions;
  else for (const condition of conditions) noteCondition(condition);
  return value;
}

/** Remembers a function's result for each object, unless `isFinal` refuses it. Only the first call's `extra` counts. */
export function memoized<Key extends object, T, Extra = void>(
  compute: (key: Key, extra: Extra) => T,
  isFinal?: (value: T) => boolean,
): (key: Key, extra: Extra) => T {
  const results = new WeakMap<Key, Tracked<T>>();
  const add = (key: Key, extra: Extra): Tracked<T> => {
    const result = track((input) => compute(input, extra), key);
    if (!isFinal || isFinal(result.value)) results.set(key, result);
    return result;
  };
  return (key, extra) => recall(results.get(key) ?? add(key, extra));
}
