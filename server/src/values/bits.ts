/** Small helpers that BigInt lacks. */

const UINT32_END = 0x1_0000_0000n;

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function sign(n: bigint): number {
  return n < 0n ? -1 : n > 0n ? 1 : 0;
}

/** The number of bits in the magnitude; 0 for zero. */
export function bitLength(n: bigint): number {
  const magnitude = abs(n);
  if (magnitude < UINT32_END) return 32 - Math.clz32(Number(magnitude));
  const hex = magnitude.toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** For a non-zero number. */
export function trailingZeros(n: bigint): number {
  return bitLength(n & -n) - 1;
}

export function isPowerOfTwo(n: bigint): boolean {
  return n > 0n && (n & (n - 1n)) === 0n;
}

export function gcd(a: bigint, b: bigint): bigint {
  let larger = abs(a);
  let smaller = abs(b);
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

/** `numerator / denominator` to the nearest whole number, ties to even. Both are non-negative. */
export function divideToNearest(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twiceRemainder = (numerator - quotient * denominator) * 2n;
  const up = twiceRemainder > denominator || (twiceRemainder === denominator && (quotient & 1n) === 1n);
  return up ? quotient + 1n : quotient;
}
