/** The widths and ranges of numeric types on a target. */
import type { BasicType } from './types';

export interface IntegerRange {
  readonly min: bigint;
  readonly max: bigint;
}

const NARROW = ['386', 'arm', 'mips', 'mipsle'];
const WIDE = ['amd64', 'arm64', 'loong64', 'mips64', 'mips64le', 'ppc64', 'ppc64le', 'riscv64', 's390x', 'wasm'];

/** Every GOARCH that the compiler supports. */
export const ARCHITECTURES: readonly string[] = [...NARROW, ...WIDE].sort();

const signedRanges: IntegerRange[] = [];
const unsignedRanges: IntegerRange[] = [];

export class Sizes {
  /** On each of these targets no basic type is aligned to more than a word. */
  constructor(readonly wordBits: 32 | 64) {}

  /** The width of a typed numeric type. */
  bitsOf(type: BasicType): number {
    return type.bits || this.wordBits;
  }

  integerRange(type: BasicType): IntegerRange {
    const bits = this.bitsOf(type);
    if (type.unsigned) return (unsignedRanges[bits] ??= { min: 0n, max: (1n << BigInt(bits)) - 1n });
    return (signedRanges[bits] ??= { min: -(1n << BigInt(bits - 1)), max: (1n << BigInt(bits - 1)) - 1n });
  }
}

export const SIZES_32 = new Sizes(32);
export const SIZES_64 = new Sizes(64);

export function sizesFor(goarch: string): Sizes | undefined {
  if (NARROW.includes(goarch)) return SIZES_32;
  return WIDE.includes(goarch) ? SIZES_64 : undefined;
}
