/** Finds a field or a method, through pointers and embedding. */
import { substitute } from './substitution';
import { memoized } from './target-dependence';
import { MAX_TYPE_PARTS, UNKNOWN } from './types';
import type { Field, Home, InterfaceType, Slot, StructType, Type, TypeDefinition } from './types';
import { underlying } from './underlying';

/** A field, by its place in a struct. */
export interface FieldStep {
  readonly struct: StructType;
  readonly index: number;
  /** The embedded field that holds `struct`. */
  readonly outer: FieldStep | undefined;
}

export type Member =
  | { readonly kind: 'field'; readonly type: Type; readonly step: FieldStep }
  | { readonly kind: 'method'; readonly type: Type; readonly pointerReceiver: boolean };

interface Candidate {
  readonly type: Type;
  readonly via: FieldStep | undefined;
}

/** Above this many fields, a struct gets an index by name. */
const FEW_FIELDS = 16;
const fieldIndexes = memoized(({ fields }: StructType) => new Map(fields.map(({ name }, index) => [name, index])));

/** The member at the shallowest depth. Undefined too where an unknown type might hide a shallower one. */
export function findMember(type: Type, name: string, from: Home | undefined): Member | undefined {
  const member = search(type, name, from);
  return member === 'none' ? undefined : member;
}

/** Where a type is known to have no such member, the packages in which that was looked for. */
export function homesLacking(type: Type, name: string, from: Home | undefined): Home[] | undefined {
  const homes = new Set<Home>();
  return search(type, name, from, homes) === 'none' ? [...homes] : undefined;
}

function search(type: Type, name: string, from: Home | undefined, homes?: Set<Home>): Member | 'none' | undefined {
  const own = ownMember(withoutPointer(type), undefined, name, from);
  if (own) return own;
  let level: Candidate[] = [{ type, via: undefined }];
  let seen: Set<TypeDefinition | StructType> | undefined;
  while (level.length > 0) {
    const next: Candidate[] = [];
    for (const { type: holder, via } of level) {
      const owner = withoutPointer(holder);
      const base = underlying(owner);
      if (base.kind === 'unknown' || (base.kind === 'struct' && !base.complete)) return undefined;
      if (base.kind === 'interface' && !interfaceMethods(base).complete) return undefined;
      if (owner.kind === 'named' && owner.definition.home) homes?.add(owner.definition.home);
      if (base.kind !== 'struct') continue;
      const key = owner.kind === 'named' ? owner.definition : base;
      if ((seen ??= new Set()).has(key)) continue;
      seen.add(key);
      base.fields.forEach((field, index) => {
        if (field.embedded) next.push({ type: field.type, via: { struct: base, index, outer: via } });
      });
    }
    for (const candidate of next) {
      const member = ownMember(withoutPointer(candidate.type), candidate.via, name, from);
      if (member) return member;
    }
    level = next;
  }
  return 'none';
}

/** A field with the struct that declares it. `embeddedAs` is that struct's type, where the field is promoted. */
export interface KeyedField {
  readonly field: Field;
  readonly struct: StructType;
  readonly embeddedAs?: Type;
}

/** The field that a key in a literal of this struct names. From Go 1.27 it may be promoted from an embedded struct. */
export function keyedField(literal: StructType, key: string): KeyedField | undefined {
  const own = fieldIndex(literal, key);
  if (own >= 0) return { field: literal.fields[own], struct: literal };
  const member = findMember(literal, key, literal.home);
  if (member?.kind !== 'field') return undefined;
  const { struct, index, outer } = member.step;
  return { field: struct.fields[index], struct, embeddedAs: outer?.struct.fields[outer.index].type };
}

export function fieldIndex(struct: StructType, name: string): number {
  const { fields } = struct;
  if (fields.length <= FEW_FIELDS) {
    for (let index = 0; index < fields.length; index++) if (fields[index].name === name) return index;
    return -1;
  }
  return fieldIndexes(struct).get(name) ?? -1;
}

export function isExported(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 128 ? first >= 65 && first <= 90 : /^\p{Lu}/u.test(name);
}

interface InterfaceMethods {
  readonly methods: ReadonlyMap<string, { readonly slot: Slot; readonly home: Home | undefined }>;
  /** False where an embedded interface is unknown. */
  readonly complete: boolean;
}

/** An interface's methods, with those of the interfaces that it embeds. */
export const interfaceMethods = memoized(collectMethods);

function collectMethods(type: InterfaceType): InterfaceMethods {
  const methods = new Map<string, { slot: Slot; home: Home | undefined }>();
  const interfaces = new Set([type]);
  let complete = true;
  for (const each of interfaces) {
    for (const slot of each.methods) if (!methods.has(slot.name)) methods.set(slot.name, { slot, home: each.home });
    for (const union of each.unions) {
      if (union.length !== 1) continue;
      const embedded = interfaces.size < MAX_TYPE_PARTS ? underlying(union[0].type) : UNKNOWN;
      if (embedded.kind === 'interface') interfaces.add(embedded);
      else if (embedded.kind === 'unknown') complete = false;
    }
  }
  return { methods, complete };
}

function withoutPointer(type: Type): Type {
  if (type.kind === 'pointer') return type.element;
  const base = underlying(type);
  // A defined pointer type has the fields of its element, but none of the methods.
  return base.kind === 'pointer' ? underlying(base.element) : type;
}

function ownMember(type: Type, via: FieldStep | undefined, name: string, from: Home | undefined): Member | undefined {
  const base = underlying(type.kind === 'type-parameter' ? type.constraint() : type);
  if (base.kind === 'interface') {
    const method = interfaceMethods(base).methods.get(name);
    if (!method || !isVisible(name, method.home, from)) return undefined;
    return { kind: 'method', type: method.slot.type, pointerReceiver: false };
  }
  if (base.kind === 'struct' && isVisible(name, base.home, from)) {
    const index = fieldIndex(base, name);
    if (index >= 0) return { kind: 'field', type: base.fields[index].type, step: { struct: base, index, outer: via } };
  }
  if (type.kind !== 'named' || !isVisible(name, type.definition.home, from)) return undefined;
  const method = type.definition.method(name);
  if (!method) return undefined;
  const signature = substitute(method.type, method.receiverTypeParameters, type.typeArguments);
  return { kind: 'method', type: signature, pointerReceiver: method.pointerReceiver };
}

function isVisible(name: string, home: Home | undefined, from: Home | undefined): boolean {
  return home === from || isExported(name) || home?.path === from?.path;
}
