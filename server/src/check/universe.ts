/** The predeclared names, and those of package `unsafe`. */
import { BASIC, UNSAFE_POINTER, UNTYPED } from '../types/basic';
import type { FunctionType, InterfaceType, NamedType, Slot, Type } from '../types/types';
import { FALSE, TRUE } from '../values/value';
import type { Value } from '../values/value';
import type { Builtin, Constant, Entity, TypeName } from './entities';

const FUNCTIONS =
  'append cap clear close complex copy delete imag len make max min new panic print println real recover';
const UNSAFE_FUNCTIONS = 'Add Alignof Offsetof Sizeof Slice SliceData String StringData';

export const ANY: InterfaceType = { kind: 'interface', methods: [], unions: [], home: undefined };
export const IOTA: Constant = constant('iota', UNTYPED.int, undefined);
export const NIL: Builtin = builtin('nil');

const ERROR_METHOD: FunctionType = {
  kind: 'function',
  typeParameters: [],
  givenTypeArguments: [],
  parameters: [],
  results: [{ name: '', type: BASIC.string }],
  variadic: false,
};

const PREDECLARED: readonly Entity[] = [
  ...Object.values(BASIC).map((type) => typeName(type.name, type)),
  typeName('any', ANY),
  typeName('error', namedInterface('error', [{ name: 'Error', type: ERROR_METHOD }])),
  typeName('comparable', namedInterface('comparable', [])),
  constant('true', UNTYPED.bool, TRUE),
  constant('false', UNTYPED.bool, FALSE),
  IOTA,
  NIL,
  ...FUNCTIONS.split(' ').map(builtin),
];

export const UNIVERSE: ReadonlyMap<string, Entity> = new Map(PREDECLARED.map((entity) => [entity.name, entity]));

export const UNSAFE: ReadonlyMap<string, Entity> = new Map<string, Entity>([
  ['Pointer', typeName('Pointer', UNSAFE_POINTER)],
  ...UNSAFE_FUNCTIONS.split(' ').map((name): [string, Entity] => [name, builtin(`unsafe.${name}`)]),
]);

function builtin(name: string): Builtin {
  return { kind: 'builtin', name };
}

function constant(name: string, type: Type, value: Value | undefined): Constant {
  return { kind: 'constant', name, origin: undefined, row: undefined, type, value };
}

export function typeName(name: string, type: Type): TypeName {
  return { kind: 'type', name, origin: undefined, spec: undefined, typeParameters: [], type };
}

function namedInterface(name: string, methods: readonly Slot[]): NamedType {
  const base: InterfaceType = { ...ANY, methods };
  const definition = {
    name,
    home: undefined,
    typeParameters: [],
    underlying: (): Type => base,
    method: (): undefined => undefined,
  };
  return { kind: 'named', definition, typeArguments: [] };
}
