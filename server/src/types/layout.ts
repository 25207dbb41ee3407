/** Sizes, alignments and offsets, as the compiler lays types out. */
import type { Sizes } from './sizes';
import { memoized } from './target-dependence';
import type { BasicType, StructType, Type } from './types';
import { isNamed, underlying } from './underlying';

interface Layout {
  readonly size: bigint;
  readonly alignment: bigint;
  /** Those of a struct's fields. */
  readonly offsets?: readonly bigint[];
}

/** `variable` where a type parameter decides it, so that `unsafe.Sizeof` is no constant. */
type LayoutResult = Layout | 'variable' | 'unknown';

/** Structs and arrays nested deeper than this are taken to contain themselves. */
const MAX_CONTAINMENT = 200;
const ATOMIC_PACKAGES = ['sync/atomic', 'internal/runtime/atomic', 'runtime/internal/atomic'];

/** Only successful layouts are cached: a struct that is nested too deeply here may have a layout by itself. */
const isLayout = (result: LayoutResult): boolean => typeof result !== 'string';
const structLayouts = { 32: memoized(structLayout, isLayout), 64: memoized(structLayout, isLayout) };

export function layoutOf(type: Type, sizes: Sizes, depth = 0): LayoutResult {
  if (depth > MAX_CONTAINMENT) return 'unknown';
  // The compiler aligns this marker, and so each 64-bit atomic that holds it, to 8 bytes on every target.
  if (ATOMIC_PACKAGES.some((path) => isNamed(type, path, 'align64'))) return { size: 0n, alignment: 8n, offsets: [] };
  const word = BigInt(sizes.wordBits / 8);
  const base = underlying(type);
  switch (base.kind) {
    case 'basic':
      return basicLayout(base, word);
    case 'pointer':
    case 'map':
    case 'channel':
    case 'function':
      return { size: word, alignment: word };
    case 'interface':
      return { size: 2n * word, alignment: word };
    case 'slice':
      return { size: 3n * word, alignment: word };
    case 'array': {
      const element = layoutOf(base.element, sizes, depth + 1);
      if (typeof element === 'string') return element;
      return base.length === undefined ? 'unknown' : { size: element.size * base.length, alignment: element.alignment };
    }
    case 'struct':
      return structLayouts[sizes.wordBits](base, { sizes, depth });
    case 'type-parameter':
      return 'variable';
    default:
      return 'unknown';
  }
}

/** It needs only the fields up to this one, so the later ones may be unknown. */
export function offsetOfField(struct: StructType, index: number, sizes: Sizes): bigint | undefined {
  const whole = layoutOf(struct, sizes);
  const layout =
    typeof whole === 'string' ? layoutOf({ ...struct, fields: struct.fields.slice(0, index + 1) }, sizes) : whole;
  return typeof layout === 'string' ? undefined : layout.offsets?.[index];
}

/** The largest type, in bytes, that the compiler accepts. */
export function largestTypeSize(sizes: Sizes): bigint {
  return (1n << (sizes.wordBits === 32 ? 31n : 50n)) - 1n;
}

function basicLayout(type: BasicType, word: bigint): Layout {
  if (type.category === 'boolean') return { size: 1n, alignment: 1n };
  if (type.category === 'string') return { size: 2n * word, alignment: word };
  const size = type.bits === 0 ? word : BigInt(type.bits / 8);
  const part = type.category === 'complex' ? size / 2n : size;
  return { size, alignment: part < word ? part : word };
}

function structLayout(struct: StructType, { sizes, depth }: { sizes: Sizes; depth: number }): LayoutResult {
  if (!struct.complete) return 'unknown';
  const offsets: bigint[] = [];
  let end = 0n;
  let alignment = 1n;
  let endsEmpty = false;
  for (const { type } of struct.fields) {
    const field = layoutOf(type, sizes, depth + 1);
    if (typeof field === 'string') return field;
    const offset = alignUp(end, field.alignment);
    offsets.push(offset);
    end = offset + field.size;
    endsEmpty = field.size === 0n;
    if (field.alignment > alignment) alignment = field.alignment;
  }
  // A byte of padding keeps the address of an empty last field inside the struct.
  if (endsEmpty && end > 0n) end++;
  return { size: alignUp(end, alignment), alignment, offsets };
}

function alignUp(offset: bigint, alignment: bigint): bigint {
  return ((offset + alignment - 1n) / alignment) * alignment;
}
