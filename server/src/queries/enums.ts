/** A named type read as an enum: the constants that its package declares with that type. */
import { initializerOf } from '../check/constants';
import type { Constant } from '../check/entities';
import type { ConstantFact } from '../check/facts';
import { constantsOfType, entityOfType } from '../check/members';
import { identical } from '../types/identity';
import { isExported } from '../types/selection';
import type { Home, Type } from '../types/types';
import { isPowerOfTwo } from '../values/bits';
import type { Value } from '../values/value';
import { withoutParens } from '../check/operands';

export interface EnumMember {
  readonly constant: Constant;
  /** Qualified by its package if it is imported. */
  readonly name: string;
  readonly value: Value;
}

export interface Enum {
  readonly members: readonly EnumMember[];
  /** False if the value of some member is unknown, so that no number can be ruled out. */
  readonly isComplete: boolean;
  readonly isFlags: boolean;
}

/**
 * Undefined if the type has no members that the package `from` can name.
 * The members of a local type are among `nearby`, the constants of the declaration that it is in.
 */
export function enumOf(type: Type, from: Home, nearby: readonly ConstantFact[] = []): Enum | undefined {
  if (type.kind !== 'named') return undefined;
  const { home } = type.definition;
  const qualifier = home && home.path !== from.path ? `${home.name}.` : '';
  const declared = entityOfType(type)?.origin?.local
    ? nearby.map(({ constant }) => constant).filter((constant) => identical(constant.type, type))
    : constantsOfType(type);
  const visible = declared.filter(({ name }) => (qualifier ? isExported(name) : name !== '_'));
  const members = visible.flatMap((constant) => {
    const { name, value } = constant;
    return value ? [{ constant, name: qualifier + name, value }] : [];
  });
  if (members.length === 0) return undefined;
  return { members, isComplete: members.length === visible.length, isFlags: areFlags(members) };
}

/** The single-bit members that make up `n`, and the bits that none of them covers. */
export function flagsIn(n: bigint, { members }: Enum): { flags: EnumMember[]; rest: bigint } {
  const flags: EnumMember[] = [];
  let rest = n;
  for (const member of members) {
    const bit = memberValue(member);
    if (!isPowerOfTwo(bit) || (rest & bit) === 0n) continue;
    flags.push(member);
    rest ^= bit;
  }
  return { flags, rest };
}

/** Zero for a member that is no integer. */
export function memberValue({ value }: EnumMember | Constant): bigint {
  return value?.kind === 'integer' ? value.value : 0n;
}

/** 1, 2, 4, 8 are flags. 1, 2, 3, 4 are not, nor are units such as KB, MB and GB. */
function areFlags(members: readonly EnumMember[]): boolean {
  const values = new Set(members.map(memberValue).filter((n) => n !== 0n));
  const bits = [...values].filter(isPowerOfTwo);
  if (!bits.some((bit) => values.has(bit * 2n))) return false;
  if (members.filter((member) => isPowerOfTwo(memberValue(member)) && isShiftedOne(member)).length >= 2) return true;
  const isCount = [...values].every((n) => n > 0n && n <= BigInt(values.size));
  return !isCount && bits.length >= 3 && bits.length > 2 * (values.size - bits.length);
}

function isShiftedOne({ constant }: EnumMember): boolean {
  const initializer = initializerOf(constant);
  const { node, operands } = initializer ? withoutParens(initializer) : { node: undefined, operands: [] };
  const shifted = operands.at(0)?.value;
  return node?.kind === 'Binary' && node.operator === '<<' && shifted?.kind === 'integer' && shifted.value === 1n;
}
