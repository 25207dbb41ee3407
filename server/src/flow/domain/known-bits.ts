/** The bits that all the values of a range share. */
import { bitLength } from '../../values/bits';
import type { Range } from '../results';

export type Bits = Pick<Range, 'zeros' | 'ones'>;

/** In two's complement of unlimited width, so `zeros` is negative for a value that never is. */
export function knownBits({ min, max, zeros, ones }: Range): Bits {
  if (min === max) return { zeros: ~min, ones: min };
  if (min < 0n && max >= 0n) return { zeros, ones };
  const shared = -1n << BigInt(bitLength(min ^ max));
  return { zeros: zeros | (~min & shared), ones: ones | (min & shared) };
}

/** The run of ones at the low end of a mask. */
export function lowKnownMask(mask: bigint): bigint {
  return mask & ~(mask + 1n);
}
