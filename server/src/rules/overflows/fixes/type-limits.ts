/** Writes the limit of a conversion's type so that it builds on every target, also those that are not checked. */
import type { Draft } from '../../../edits/draft';
import type { Side } from '../../../flow/domain/ranges';
import type { Span } from '../../../syntax/ast';
import { BASIC } from '../../../types/basic';
import { mathLimitsOf } from '../../../types/math-limits';
import type { BasicType, Type } from '../../../types/types';
import { EVERY_SIZES, heldBy, integersOf, isPast } from '../integers';

/** `math.MaxUint16` or `0`, as a title says it. */
export function limitName(basic: BasicType, side: Side): string {
  const name = mathName(basic, side);
  return name ? `math.${name}` : '0';
}

export function writeLimit(draft: Draft, basic: BasicType, side: Side, at: Span): string {
  const name = mathName(basic, side);
  return name ? draft.member('math', name, at) : '0';
}

/** A `uintptr` is as wide as a `uint` on every target. */
function mathName(basic: BasicType, side: Side): string | undefined {
  return mathLimitsOf(basic.canonical === 'uintptr' ? BASIC.uint : basic)[side];
}

/**
 * The type to which a value must be converted before it meets a limit, or undefined if its own will do. An `int`
 * cannot meet `math.MaxUint32` on a 32-bit target. `uint64` is right for a signed value only once that is not negative.
 */
export function typeForLimit(type: Type, basic: BasicType, side: Side): BasicType | undefined {
  const holdsLimit = (holder: Type): boolean =>
    EVERY_SIZES.every((sizes) => !isPast(sizes.integerRange(basic)[side], side, heldBy(holder, sizes)));
  if (holdsLimit(type)) return undefined;
  return integersOf(type).every(({ unsigned }) => !unsigned) && holdsLimit(BASIC.int64) ? BASIC.int64 : BASIC.uint64;
}

/** Whether `typeForLimit` keeps every value of the type. */
export function isOrderKept(type: Type, wide: BasicType | undefined): boolean {
  return !wide || integersOf(type).every(({ unsigned }) => unsigned === wide.unsigned);
}
