/**
 * Remembers results that rest on function bodies, in any file. While a result is worked out, each body and each other
 * result that it consults is noted. An edit gives a function a new `FuncBody`, which makes all those results stale.
 */
import type { Declaration, FuncBody, FuncDecl, Node } from '../../syntax/ast';
import { declarationsMentioning } from '../../syntax/mentions';
import { editCount, type SourceFile } from '../../syntax/source-file';
import { recall, track, type Tracked } from '../../types/target-dependence';

/** What one result has consulted. */
export class Basis {
  readonly bodies = new Map<FuncDecl, FuncBody | undefined>();
  readonly parts = new Set<Basis>();
  /** For each search of a package, a test of whether the edits since some count have left its answer as it was. */
  readonly searches: ((since: number) => boolean)[] = [];
  private verifiedAt = editCount();

  isCurrent(): boolean {
    if (this.verifiedAt === editCount()) return true;
    for (const [declaration, body] of this.bodies) if (declaration.body !== body) return false;
    for (const part of this.parts) if (!part.isCurrent()) return false;
    if (!this.searches.every((holds) => holds(this.verifiedAt))) return false;
    this.verifiedAt = editCount();
    return true;
  }
}

export interface Cached<T> extends Tracked<T> {
  readonly basis: Basis;
}

/** That of the innermost result that is being worked out. */
let current: Basis | undefined;

export function consultBody(declaration: FuncDecl): void {
  current?.bodies.set(declaration, declaration.body);
}

/** The declarations, by file, that may mention a name. An edit that adds, drops or changes one makes the result stale. */
export function mentionsIn(files: readonly SourceFile[], name: string): Map<SourceFile, Declaration[]> {
  const versionOf = (declaration: Declaration): Node =>
    (declaration.kind === 'FuncDecl' && declaration.body) || declaration;
  const found = new Map<SourceFile, Declaration[]>();
  const versions = new Map<SourceFile, Node[]>();
  for (const file of files) {
    const declarations = declarationsMentioning(name, file);
    if (declarations.length === 0) continue;
    found.set(file, declarations);
    versions.set(file, declarations.map(versionOf));
  }
  const isAsBefore = (file: SourceFile): boolean => {
    const [before = [], now] = [versions.get(file), declarationsMentioning(name, file)];
    return before.length === now.length && now.every((declaration, index) => versionOf(declaration) === before[index]);
  };
  current?.searches.push((since) => files.every((file) => file.lastEdit <= since || isAsBefore(file)));
  return found;
}

/** The earlier result if it still holds, and else a new one. Either passes what it rests on to whoever asks. */
function cached<T>(earlier: Cached<T> | undefined, compute: () => T): Cached<T> {
  const result = earlier?.basis.isCurrent() ? earlier : computed(compute);
  current?.parts.add(result.basis);
  recall(result);
  return result;
}

function computed<T>(compute: () => T): Cached<T> {
  const [outer, basis] = [current, new Basis()];
  current = basis;
  try {
    const { value, conditions } = track(compute, undefined);
    return { value, conditions, basis };
  } finally {
    current = outer;
  }
}

/** Results by an object and a small variant, such as a function and a policy. */
export class Cache<Key extends object, Variant, T> {
  /** Results that hold on to their key's facts are kept on the key, which `derived` explains. */
  constructor(private readonly variantsOf: (key: Key) => Map<Variant, Cached<T>> = inWeakMap()) {}

  get(key: Key, variant: Variant, compute: () => T): Cached<T> {
    const variants = this.variantsOf(key);
    const earlier = variants.get(variant);
    const result = cached(earlier, compute);
    if (result !== earlier) variants.set(variant, result);
    return result;
  }

  peek(key: Key, variant: Variant): T | undefined {
    const entry = this.variantsOf(key).get(variant);
    return entry?.basis.isCurrent() ? entry.value : undefined;
  }
}

function inWeakMap<Key extends object, Variant, T>(): (key: Key) => Map<Variant, T> {
  const entries = new WeakMap<Key, Map<Variant, T>>();
  return (key) => {
    let variants = entries.get(key);
    if (!variants) entries.set(key, (variants = new Map()));
    return variants;
  };
}

interface Watched {
  readonly bases: Set<Basis>;
  version: number;
}

const watched = new WeakMap<SourceFile, Watched>();

/** What is shown of a file rests on this result. */
export function watch(file: SourceFile, basis: Basis): void {
  let entry = watched.get(file);
  if (!entry) watched.set(file, (entry = { bases: new Set(), version: 0 }));
  entry.bases.add(basis);
}

/** A number that grows whenever an edit, in any file, has made a result for this file stale. */
export function flowVersionOf(file: SourceFile): number {
  const entry = watched.get(file);
  for (const basis of entry?.bases ?? []) if (entry && !basis.isCurrent() && entry.bases.delete(basis)) entry.version++;
  return entry?.version ?? 0;
}
