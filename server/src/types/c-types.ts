/** C's scalar types, as cgo gives them to Go. A project's own C names would take a C compiler, and stay unknown. */
import { BASIC } from './basic';
import { memoized } from './target-dependence';
import type { BasicType, Home, NamedType, Type } from './types';

/** What C's types depend on. */
export interface CModel {
  readonly wordBits: 32 | 64;
  readonly longBits: 32 | 64;
  readonly isCharSigned: boolean;
}

const C: Home = { path: 'C', name: 'C' };

const FIXED: Readonly<Record<string, BasicType>> = {
  schar: BASIC.int8,
  uchar: BASIC.uint8,
  short: BASIC.int16,
  ushort: BASIC.uint16,
  int: BASIC.int32,
  uint: BASIC.uint32,
  longlong: BASIC.int64,
  ulonglong: BASIC.uint64,
  int8_t: BASIC.int8,
  int16_t: BASIC.int16,
  int32_t: BASIC.int32,
  int64_t: BASIC.int64,
  uint8_t: BASIC.uint8,
  uint16_t: BASIC.uint16,
  uint32_t: BASIC.uint32,
  uint64_t: BASIC.uint64,
  intmax_t: BASIC.int64,
  uintmax_t: BASIC.uint64,
  float: BASIC.float32,
  double: BASIC.float64,
  complexfloat: BASIC.complex64,
  complexdouble: BASIC.complex128,
};

/** Their ABIs make a plain `char` unsigned, but Apple's and Microsoft's keep it signed. */
const UNSIGNED_CHAR_ARCHITECTURES = ['arm', 'arm64', 'ppc64', 'ppc64le', 'riscv64', 's390x'];
const SIGNED_CHAR_SYSTEMS = ['darwin', 'ios', 'windows'];

export function cModelFor(goos: string, goarch: string, wordBits: 32 | 64): CModel {
  const isCharSigned = SIGNED_CHAR_SYSTEMS.includes(goos) || !UNSIGNED_CHAR_ARCHITECTURES.includes(goarch);
  return { wordBits, longBits: goos === 'windows' ? 32 : wordBits, isCharSigned };
}

export function isSameCModel(a: CModel, b: CModel): boolean {
  return a.wordBits === b.wordBits && a.longBits === b.longBits && a.isCharSigned === b.isCharSigned;
}

/** By the name that follows `C.`. */
export const cTypesOf = memoized(({ wordBits, longBits, isCharSigned }: CModel): ReadonlyMap<string, NamedType> => {
  const [signedWord, unsignedWord] = [BASIC[`int${wordBits}`], BASIC[`uint${wordBits}`]];
  const varying = {
    char: isCharSigned ? BASIC.int8 : BASIC.uint8,
    long: BASIC[`int${longBits}`],
    ulong: BASIC[`uint${longBits}`],
    ssize_t: signedWord,
    ptrdiff_t: signedWord,
    intptr_t: signedWord,
    size_t: unsignedWord,
    uintptr_t: unsignedWord,
  };
  return new Map(Object.entries({ ...FIXED, ...varying }).map(([name, base]) => [name, cType(name, base)]));
});

export function isCType(type: Type): boolean {
  return type.kind === 'named' && type.definition.home === C;
}

/** Whether this is a type of C whose size or sign depends on the target. */
export function isPerTargetCType(type: Type): boolean {
  return type.kind === 'named' && isCType(type) && !Object.hasOwn(FIXED, type.definition.name);
}

function cType(name: string, base: BasicType): NamedType {
  const definition = {
    name,
    home: C,
    typeParameters: [],
    underlying: (): Type => base,
    method: (): undefined => undefined,
  };
  return { kind: 'named', definition, typeArguments: [] };
}
