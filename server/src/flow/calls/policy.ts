/**
 * What a run may assume. A hover, a fix and `list --ranges` show only what is proven. A rule may assume what is nearly
 * always so, which keeps it silent more often, and lets it follow an outside number past an unrelated call.
 */
import type { Sizes } from '../../types/sizes';

export interface Policy {
  /** A call changes only what it is handed, two paths lead to two places, and a closure runs in the round that made it. */
  readonly separatesMemory: boolean;
  /** A length fits in memory, and a count does not wrap unless a constant or an outside number makes it. */
  readonly boundsCounts: boolean;
  /** An interface keeps its contract, and a function without a summary does what its name says. */
  readonly followsConventions: boolean;
  /** Every small callee is summarised, and not only those that give or judge a number. That finds little more. */
  readonly readsEveryCallee: boolean;
  /** An unexported field or function gets only what its own package gives it. That is worked out under this policy. */
  readonly forPackage: Policy | undefined;
}

export const PROVEN: Policy = {
  separatesMemory: false,
  boundsCounts: false,
  followsConventions: false,
  readsEveryCallee: true,
  forPackage: undefined,
};

export const ASSUMED: Policy = {
  separatesMemory: true,
  boundsCounts: true,
  followsConventions: true,
  readsEveryCallee: false,
  forPackage: undefined,
};

const THOROUGH: Policy = { ...ASSUMED, readsEveryCallee: true };

/** Two levels, so that a field is followed to its constructor's callers. It reads other files, so a rule asks it last. */
export const ASSUMED_IN_PACKAGE: Policy = { ...THOROUGH, forPackage: { ...ASSUMED, forPackage: ASSUMED } };

/** A summary serves every caller, so it knows nothing of them. */
export function policyForCallees(policy: Policy): Policy {
  if (!policy.forPackage) return policy;
  return policy.readsEveryCallee ? THOROUGH : ASSUMED;
}

export function longestLength({ boundsCounts }: Policy, { wordBits }: Sizes): bigint {
  // No machine has more memory, and on a 32-bit one half of it is taken.
  if (boundsCounts) return wordBits === 32 ? 0x4000_0000n : 0x1_0000_0000_0000n;
  return wordBits === 32 ? 0x7fff_ffffn : 0x7fff_ffff_ffff_ffffn;
}
