/** Looks back from a duration, through the package's variables, fields and functions, to where it gets a unit. */
import type { Fact } from '../../check/facts';
import { definitionOf, MAX_STEPS } from '../../queries/definitions';
import { agreedMeasure, holdsDuration, measureOf, type Measure } from '../../queries/durations';
import { isInLibrary, MAX_HOLDERS, readsOf, writesOf } from '../../queries/holder-uses';
import { holderOf, type Holder } from '../../queries/holders';
import { operatorOf, parentOf, withWrappers } from '../../queries/operands';
import type { Occurrence, PackageSearch, CheckedDeclaration } from '../../queries/package-search';
import { lastName } from '../../queries/words';

export interface DurationSource {
  readonly measure: Measure;
  /** Where a length that is kept in a holder was made. */
  readonly origin?: Occurrence;
}

const holderSources = new WeakMap<PackageSearch, Map<Holder['id'], DurationSource>>();

export function durationSourceOf({ fact, site }: Occurrence, search: PackageSearch, depth = 0): DurationSource {
  const budget = { steps: MAX_STEPS };
  let origin: Occurrence | undefined;
  const lookUp = (part: Fact): Measure => {
    if (part.entity?.kind === 'constant') return measureOf(definitionOf(part), lookUp, budget);
    if (part.node.kind === 'CompositeLit') {
      const elements = elementsOf(part, site).slice(0, MAX_HOLDERS);
      return agreedMeasure(elements.map((element) => measureOf(element, lookUp, budget)));
    }
    const holder = holderOf(part, site.facts.package);
    const source = holder && sourceOfHolder(holder, search, depth);
    origin ??= source?.origin;
    return source?.measure;
  };
  const measure = measureOf(fact, lookUp, budget);
  return { measure, origin: measure === 'length' ? origin : undefined };
}

export function elementsOf({ node }: Pick<Fact, 'node'>, { facts }: CheckedDeclaration): Fact[] {
  const elements = node.kind === 'CompositeLit' ? node.elements : [];
  return elements.flatMap((element) => facts.factOf(element.kind === 'KeyedElement' ? element.value : element) ?? []);
}

function sourceOfHolder(holder: Holder, search: PackageSearch, depth: number): DurationSource {
  // The library keeps no counts in fields such as `Client.Timeout`.
  if (isInLibrary(holder, search)) return { measure: holder.kind === 'field' ? 'length' : undefined };
  let known = holderSources.get(search);
  if (!known) holderSources.set(search, (known = new Map()));
  let source = known.get(holder.id);
  if (!source && depth < MAX_HOLDERS) {
    // A holder that is filled from itself learns nothing from that.
    known.set(holder.id, { measure: undefined });
    known.set(holder.id, (source = sourceOfWrites(holder, search, depth + 1)));
  }
  return source ?? { measure: undefined };
}

function sourceOfWrites(holder: Holder, search: PackageSearch, depth: number): DurationSource {
  const sources: DurationSource[] = [];
  let isRescaled = false;
  for (const { value, site, operator } of writesOf(holder, search).slice(0, MAX_STEPS)) {
    const source =
      holdsDuration(value.type) || value.value ? durationSourceOf({ fact: value, site }, search, depth) : undefined;
    if (operator === '/' && source?.measure !== 'count') return { measure: undefined };
    if (operator === '*') isRescaled ||= source?.measure !== 'count';
    else if (isProductOf(holder, value, site)) isRescaled = true;
    else if (!operator || operator === '+') {
      sources.push({ measure: source?.measure, origin: source?.origin ?? { fact: value, site } });
    }
  }
  const flag = readsOf(holder, search).map(flagFilling).find(Boolean);
  if (flag) sources.push({ measure: 'length', origin: flag });
  // `c.timeout *= time.Second` may follow a decoder that stores a count. A local variable has no hidden writes.
  const isOpen = !holder.local || sources.some(({ measure }) => measure === undefined);
  const measure = isRescaled && isOpen && !flag ? undefined : agreedMeasure(sources.map(({ measure }) => measure));
  return { measure, origin: sources.find((source) => source.measure === 'length')?.origin };
}

function isProductOf(holder: Holder, value: Fact, { facts }: CheckedDeclaration): boolean {
  const reads = (factor: Fact): boolean =>
    holderOf(factor, facts.package)?.id === holder.id ||
    (factor.operands.length > 0 && factor.node.kind !== 'Binary' && reads(factor.operands[factor.operands.length - 1]));
  return operatorOf(value) === '*' && value.operands.some(reads) && !value.operands.some(isSmallFactor);
}

function isSmallFactor({ node }: Fact): boolean {
  return node.kind === 'Literal';
}

/** The call in `flag.DurationVar(&timeout, ...)`. */
function flagFilling({ fact, site }: Occurrence): Occurrence | undefined {
  const address = parentOf(fact);
  const call =
    address?.node.kind === 'Unary' && address.node.operator === '&' ? withWrappers(address).parent : undefined;
  const isFlag = call && /^DurationVarP?$/.test(lastName(call.node) ?? '');
  return isFlag ? { fact: call, site } : undefined;
}
