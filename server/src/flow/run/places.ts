/** Where values are kept: variables, and what is reached from them or through pointers, slices and maps. */
import type { Variable } from '../../check/entities';
import { coreType } from '../../types/type-sets';
import type { Field, Type } from '../../types/types';
import type { Key } from '../domain/run-values';

/** The first four are roots. `slice` stands for all that one slice holds, and `map` for the length of one map. */
export type PlaceKind = 'variable' | 'pointee' | 'slice' | 'map' | 'field' | 'element';

/** As much of a place as another function can tell. */
export type Location = Pick<Place, 'kind' | 'content'> & { readonly fieldName: string | undefined };

/** One object stands for one path, so places are compared by identity. */
export class Place {
  readonly root: Place;
  readonly depth: number;
  /** What kind of value it holds. Places with different ones never overlap. Undefined where it has parts, or may have. */
  readonly content: string | undefined;
  /** For a field. */
  declared: Field | undefined = undefined;
  private children: Map<string | Key, Place> | undefined = undefined;

  constructor(
    readonly kind: PlaceKind,
    /** The variable, the name of the field, or the key of the pointer, slice, map or index. */
    readonly name: Variable | string | Key,
    readonly type: Type,
    /** Only the function's own statements can change it. */
    readonly isPrivate: boolean,
    readonly parent?: Place,
    /** An element's index is a constant. */
    readonly isFixed = true,
  ) {
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
    const core = coreType(type);
    const hasParts = core.kind === 'struct' || core.kind === 'array' || core.kind === 'unknown';
    this.content = hasParts ? undefined : core.kind === 'basic' ? core.canonical : core.kind;
  }

  get hasChildren(): boolean {
    return this.children !== undefined;
  }

  get variable(): Variable | undefined {
    return typeof this.name === 'object' ? this.name : undefined;
  }

  get fieldName(): string | undefined {
    return this.declared?.name;
  }

  field(declared: Field): Place {
    const place = this.child('field', declared.name, declared.type);
    place.declared = declared;
    return place;
  }

  child(kind: PlaceKind, name: string | Key, type: Type, isFixed = true): Place {
    let child = (this.children ??= new Map()).get(name);
    if (!child) this.children.set(name, (child = new Place(kind, name, type, this.isPrivate, this, isFixed)));
    return child;
  }
}

/** Whether two paths from one root may lead to the same memory, or one to a part of the other. */
export function pathsOverlap(a: Place, b: Place): boolean {
  if (a.root !== b.root) return false;
  let [first, second]: (Place | undefined)[] = [a, b];
  while (first && second && first !== second) {
    if (first.depth > second.depth) first = first.parent;
    else if (second.depth > first.depth) second = second.parent;
    else if (first.isFixed && second.isFixed && first.name !== second.name) return false;
    else [first, second] = [first.parent, second.parent];
  }
  return true;
}

/** Whether writing to one place that others can reach may change another such place. */
export function mayChange(written: Place, other: Place): boolean {
  if (written.kind !== 'map' && other.kind !== 'map') {
    if (written.root === other.root) return pathsOverlap(written, other);
    if (written.root.kind === 'variable' && other.root.kind === 'variable') return false;
  }
  return mayAlias(written, other);
}

/** The same by types and names alone. */
export function mayAlias(written: Location, other: Location): boolean {
  if (written.kind === 'map' || other.kind === 'map') return written.kind === other.kind;
  if (written.content === undefined || other.content === undefined) return true;
  if (written.content !== other.content) return false;
  if (written.kind === 'pointee' || other.kind === 'pointee') return true;
  // A conversion between pointers to structs keeps the names of the fields.
  return written.kind === other.kind && written.fieldName === other.fieldName;
}
