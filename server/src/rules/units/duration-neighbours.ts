/** The `5` of `[]time.Duration{time.Second, 5, time.Minute}` is the odd one out. */
import type { Fact } from '../../check/facts';
import { mayInvolve } from '../../queries/definitions';
import { elementsOf, durationSourceOf } from './duration-sources';
import { holdsDuration, isDuration, isPlainNumber, isUnit, UNITS } from '../../queries/durations';
import { writesOf } from '../../queries/holder-uses';
import { constantsIn } from '../../queries/iota';
import { wholeValue } from '../../queries/operands';
import type { Occurrence, PackageSearch } from '../../queries/package-search';
import { itemsOf } from '../../queries/selection';
import { transfersIn } from '../../queries/transfers';

const verdicts = new WeakMap<PackageSearch, Map<object | string, boolean>>();

/** Its neighbours are in the same call, literal or `const` block, or go into the same variable or field. */
export function hasNeighboursWithUnits({ fact, site }: Occurrence, search: PackageSearch): boolean {
  const known = verdicts.get(search) ?? new Map<object | string, boolean>();
  verdicts.set(search, known);
  const judge = (group: object | string, members: () => readonly Occurrence[]): boolean => {
    if (!known.has(group)) known.set(group, mostHaveUnits(members(), search));
    return known.get(group) === true;
  };
  const here = (facts: readonly (Fact | undefined)[]): Occurrence[] =>
    facts.flatMap((fact) => (fact ? { fact, site } : []));

  const { from, literals } = transfersIn(site);
  const [literal, { parent }] = [literals.get(fact), fact];
  if (literal && judge(literal, () => here(elementsOf(literal, site)))) return true;
  // Several bare numbers in one list are in proportion to each other, whatever other lists hold.
  if (literal && holdsDuration(literal.type) && itemsOf(literal.node).length > 1) return false;
  if (parent?.node.kind === 'Call' && judge(parent, () => here(parent.operands.slice(1)))) return true;
  const holder = from.get(fact)?.[0].holder;
  if (holder?.kind === 'constant') {
    const block = site.constants.find(({ initializer }) => initializer === fact)?.constant.row?.declaration;
    return !!block && judge(block, () => here(constantsIn(block, site.facts).map(({ initializer }) => initializer)));
  }
  return !!holder && judge(holder.id, () => writesOf(holder, search).map(({ value, site }) => ({ fact: value, site })));
}

function mostHaveUnits(group: readonly Occurrence[], search: PackageSearch): boolean {
  const durations = group.filter(
    ({ fact }) => isDuration(fact.destination?.type ?? fact.type) && wholeValue(fact) !== 0n,
  );
  // Beside `10 * time.Microsecond` or 1500000, a few nanoseconds are meant.
  const isFine = (part: Fact): boolean => isUnit(part) && (wholeValue(part) ?? 0n) < UNITS.Millisecond;
  const bare = durations.filter(({ fact }) => isPlainNumber(fact));
  if (bare.some(({ fact }) => (wholeValue(fact) ?? 0n) >= UNITS.Millisecond)) return false;
  if (durations.some(({ fact }) => fact.value && mayInvolve(fact, isFine))) return false;
  const lengths = durations.filter((member) => durationSourceOf(member, search).measure === 'length');
  return lengths.length > 0 && lengths.length >= bare.length;
}
