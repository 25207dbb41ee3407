/** What the kinds of arithmetic overflow have in common. */
import type { Fact } from '../../check/facts';
import { wrap } from '../../flow/domain/number-types';
import { SIDES, type Range, type Side } from '../../flow/domain/ranges';
import type { Update } from '../../flow/domain/run-values';
import type { Flow } from '../../flow/results';
import type { BasicType } from '../../types/types';
import { integerOf, isPast } from './integers';
import type { Site } from './sites';

/** An operation whose exact result can lie outside its type. */
export interface Wrap {
  readonly site: Site;
  readonly basic: BasicType;
  /** The results that it would give if it never wrapped. */
  readonly exact: Range;
  readonly side: Side;
}

/** `site` has the operation or, for an update, its left side. */
export function wrapAt(site: Site, operation: Fact | Update = site.fact): Wrap | undefined {
  const basic = integerOf(site.fact.type);
  if (!basic || site.flow.status !== 'complete') return undefined;
  const held = site.sizes.integerRange(basic);
  const sidesIn = (flow: Flow): Side[] => {
    const exact = flow.unwrappedRangeOf(operation);
    return exact ? SIDES.filter((side) => isPast(exact[side], side, held)) : [];
  };
  const exact = site.flow.unwrappedRangeOf(operation);
  const side = sidesIn(site.flow).length > 0 ? sidesIn(site.trustingFlow).at(0) : undefined;
  return exact && side && { site, basic, exact, side };
}

export function wrappedResult({ site, basic }: Wrap, exact: bigint): bigint {
  return wrap(exact, basic, site.sizes);
}
