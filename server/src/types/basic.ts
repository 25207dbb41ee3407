import type { BasicCategory, BasicType, Type } from './types';

function typed(name: string, category: BasicCategory, bits = 0, canonical = name): BasicType {
  return { kind: 'basic', name, canonical, category, untyped: false, unsigned: canonical.startsWith('uint'), bits };
}

function untyped(kind: string, category: BasicCategory): BasicType {
  const name = `untyped ${kind}`;
  return { kind: 'basic', name, canonical: name, category, untyped: true, unsigned: false, bits: 0 };
}

/** The predeclared basic types, by name. */
export const BASIC = {
  bool: typed('bool', 'boolean'),
  string: typed('string', 'string'),
  int: typed('int', 'integer'),
  int8: typed('int8', 'integer', 8),
  int16: typed('int16', 'integer', 16),
  int32: typed('int32', 'integer', 32),
  int64: typed('int64', 'integer', 64),
  uint: typed('uint', 'integer'),
  uint8: typed('uint8', 'integer', 8),
  uint16: typed('uint16', 'integer', 16),
  uint32: typed('uint32', 'integer', 32),
  uint64: typed('uint64', 'integer', 64),
  uintptr: typed('uintptr', 'integer'),
  byte: typed('byte', 'integer', 8, 'uint8'),
  rune: typed('rune', 'integer', 32, 'int32'),
  float32: typed('float32', 'float', 32),
  float64: typed('float64', 'float', 64),
  complex64: typed('complex64', 'complex', 64),
  complex128: typed('complex128', 'complex', 128),
} as const;

export const UNSAFE_POINTER: BasicType = typed('unsafe.Pointer', 'unsafe-pointer');

export const UNTYPED = {
  bool: untyped('bool', 'boolean'),
  int: untyped('int', 'integer'),
  rune: untyped('rune', 'integer'),
  float: untyped('float', 'float'),
  complex: untyped('complex', 'complex'),
  string: untyped('string', 'string'),
  nil: untyped('nil', 'nil'),
} as const;

const DEFAULTS = new Map<Type, BasicType>([
  [UNTYPED.bool, BASIC.bool],
  [UNTYPED.int, BASIC.int],
  [UNTYPED.rune, BASIC.rune],
  [UNTYPED.float, BASIC.float64],
  [UNTYPED.complex, BASIC.complex128],
  [UNTYPED.string, BASIC.string],
]);

const NUMERIC_ORDER: readonly Type[] = [UNTYPED.int, UNTYPED.rune, UNTYPED.float, UNTYPED.complex];

export function isUntyped(type: Type): boolean {
  return type.kind === 'basic' && type.untyped;
}

export function isNumericType(type: BasicType): boolean {
  return type.category === 'integer' || type.category === 'float' || type.category === 'complex';
}

/** Whether a constant can have this type. */
export function isConstantType(type: BasicType): boolean {
  return type.category !== 'unsafe-pointer' && type.category !== 'nil';
}

/** Whether this is `int`, `uint` or `uintptr`, whose size depends on the target. */
export function isWordSized(type: BasicType): boolean {
  return type.category === 'integer' && !type.untyped && type.bits === 0;
}

/** The type that an untyped constant takes where nothing else gives one. Any other type is returned as it is. */
export function defaultType(type: Type): Type {
  return isUntyped(type) ? (DEFAULTS.get(type) ?? type) : type;
}

/** The kind in which two untyped operands meet, or undefined if they do not mix. */
export function widerUntyped(a: Type, b: Type): Type | undefined {
  if (a === b) return a;
  const first = NUMERIC_ORDER.indexOf(a);
  const second = NUMERIC_ORDER.indexOf(b);
  if (first < 0 || second < 0) return undefined;
  return first > second ? a : b;
}
