/** `&`, `|` and `^` on ranges. With unlimited width they give the same result in every type. */
import type { Fact } from '../../check/facts';
import { bitLength } from '../../values/bits';
import { cause } from './causes';
import { between, greater, knownBits, lesser, NO_GAPS, withBits, type Bits, type Range } from './ranges';

export function complement({ min, max, zeros, ones, minCause, maxCause }: Range): Range {
  return { min: ~max, max: ~min, zeros: ones, ones: zeros, gaps: NO_GAPS, minCause: maxCause, maxCause: minCause };
}

export function bitwise(operator: '&' | '|' | '^', a: Range, b: Range, fact: Fact): Range {
  const bits = combine(operator, knownBits(a), knownBits(b));
  let { min, max } = endsOf(bits, greater(reach(a), reach(b)));
  if (operator === '&') {
    max = lesser(max, greater(a.max, b.max));
    if (a.min >= 0n) max = lesser(max, a.max);
    if (b.min >= 0n) max = lesser(max, b.max);
  } else if (a.min >= 0n && b.min >= 0n) {
    max = lesser(max, a.max + b.max);
    if (operator === '|') min = greater(min, greater(a.min, b.min));
  }
  const kind = operator === '&' ? 'mask' : 'operation';
  const minCause = cause(kind, fact, [a.minCause, b.minCause]);
  return withBits(between(min, max, minCause, cause(kind, fact, [a.maxCause, b.maxCause])), bits);
}

/** The values of a range that have these bits, or a few more. Undefined if there are none. */
export function havingBits(range: Range, bits: Bits): Range | undefined {
  const own = knownBits(range);
  const both = { zeros: own.zeros | bits.zeros, ones: own.ones | bits.ones };
  if ((both.zeros & both.ones) !== 0n) return undefined;
  const { min, max } = endsOf(both, reach(range));
  return withBits(between(min, max, range.minCause, range.maxCause), bits);
}

function combine(operator: '&' | '|' | '^', a: Bits, b: Bits): Bits {
  if (operator === '&') return { zeros: a.zeros | b.zeros, ones: a.ones & b.ones };
  if (operator === '|') return { zeros: a.zeros & b.zeros, ones: a.ones | b.ones };
  return { zeros: (a.zeros & b.zeros) | (a.ones & b.ones), ones: (a.zeros & b.ones) | (a.ones & b.zeros) };
}

/** The largest magnitude, where that of a negative value is its complement. */
function reach({ min, max }: Range): bigint {
  return greater(max, ~min);
}

/** The least and the greatest value with these bits. Above the bits of `largest` all bits equal the sign. */
function endsOf({ zeros, ones }: Bits, largest: bigint): { min: bigint; max: bigint } {
  const low = (1n << BigInt(bitLength(largest))) - 1n;
  const mayBeNegative = (zeros & ~low) === 0n;
  const mustBeNegative = (ones & ~low) !== 0n;
  return { min: mayBeNegative ? ones | ~low : ones & low, max: mustBeNegative ? ~zeros | ~low : ~zeros & low };
}
