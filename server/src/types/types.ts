/** Go types. Aliases are resolved at once. Parts that need another package are computed on first use. */

export type Type =
  | UnknownType
  | BasicType
  | NamedType
  | TypeParameter
  | PointerType
  | SliceType
  | ArrayType
  | MapType
  | ChannelType
  | StructType
  | FunctionType
  | InterfaceType
  | TupleType;

/** What could not be worked out. It spreads silently and never causes an error. */
export interface UnknownType {
  readonly kind: 'unknown';
}

export const UNKNOWN: UnknownType = { kind: 'unknown' };

export type BasicCategory = 'boolean' | 'integer' | 'float' | 'complex' | 'string' | 'unsafe-pointer' | 'nil';

export interface BasicType {
  readonly kind: 'basic';
  /** As users spell it: `byte`, `untyped rune`. */
  readonly name: string;
  /** The same for identical types: `uint8` for `byte`. */
  readonly canonical: string;
  readonly category: BasicCategory;
  readonly untyped: boolean;
  readonly unsigned: boolean;
  /** The width of a numeric type of fixed size. It is 0 for `int`, `uint` and `uintptr`: ask `Sizes.bitsOf`. */
  readonly bits: number;
}

/** The package that a name belongs to. */
export interface Home {
  readonly path: string;
  readonly name: string;
}

/** A type declaration, shared by all the instances of a generic type. */
export interface TypeDefinition {
  readonly name: string;
  /** Undefined for `error` and `comparable`. */
  readonly home: Home | undefined;
  readonly typeParameters: readonly TypeParameter[];
  underlying(): Type;
  method(name: string): Method | undefined;
}

export interface Method {
  readonly name: string;
  readonly pointerReceiver: boolean;
  /** The receiver's own names for the type's parameters. */
  readonly receiverTypeParameters: readonly TypeParameter[];
  readonly type: Type;
}

export interface NamedType {
  readonly kind: 'named';
  readonly definition: TypeDefinition;
  readonly typeArguments: readonly Type[];
}

export interface TypeParameter {
  readonly kind: 'type-parameter';
  readonly name: string;
  constraint(): Type;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly element: Type;
}

export interface SliceType {
  readonly kind: 'slice';
  readonly element: Type;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: Type;
  /** Undefined where it is unknown. */
  readonly length: bigint | undefined;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: Type;
  readonly element: Type;
}

export interface ChannelType {
  readonly kind: 'channel';
  readonly direction: 'both' | 'send' | 'receive';
  readonly element: Type;
}

/** A parameter, a result or an interface's method. The name is empty where none is written. */
export interface Slot {
  readonly name: string;
  readonly type: Type;
}

export interface Field extends Slot {
  readonly embedded: boolean;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
  /** Unexported fields are visible only here. */
  readonly home: Home;
  /** False where a syntax error may hide a field. */
  readonly complete: boolean;
}

export interface FunctionType {
  readonly kind: 'function';
  readonly typeParameters: readonly TypeParameter[];
  /** The leading type arguments of a generic function that is only partly instantiated. */
  readonly givenTypeArguments: readonly Type[];
  /** The last one of a variadic function has a slice type. */
  readonly parameters: readonly Slot[];
  readonly results: readonly Slot[];
  readonly variadic: boolean;
}

export interface Term {
  readonly type: Type;
  /** Written with `~`. */
  readonly approximate: boolean;
}

export interface InterfaceType {
  readonly kind: 'interface';
  readonly methods: readonly Slot[];
  readonly home: Home | undefined;
  /** Each embedded element, as a union of one or more terms. */
  readonly unions: readonly (readonly Term[])[];
}

/** The results of a call that has none or several. */
export interface TupleType {
  readonly kind: 'tuple';
  readonly types: readonly Type[];
}

/** How many parts of a type one operation visits before it gives up. Aliases can double a type's size with each line. */
export const MAX_TYPE_PARTS = 500;
