/**
 * A `time.Duration` holds a length of time, or a count that is multiplied by a unit later. Inside a function, flow says
 * which. For a parameter, a field or a package's variable, these two questions ask the flows of its readers and writers.
 */
import { MAX_STEPS } from '../../check/definitions';
import type { Fact } from '../../check/facts';
import { convertedOperand, operatorOf, parentOf, partsOf, withoutParens, withParens } from '../../check/operands';
import { unitPromiseOf } from '../../library/promises';
import { scaleInName, VAGUE_NAME, WAIT_WORD, wordsOf } from '../../library/words';
import { isComparison } from '../../syntax/operators';
import { isTestFile } from '../../syntax/source-file';
import { NANOSECONDS } from '../../values/scales';
import { calleeName, calleeOf } from '../calls/callees';
import { SMALLEST_UNIT, type Unit } from '../domain/units';
import { hasUnit, isDuration, numberOf } from '../run/units';
import { holderOf, isInLibrary, MAX_HOLDERS, type Holder } from './holders';
import type { Occurrence, PackageSearch } from './search';
import { flowOf, readsOf, transfersIn, unitAt, writesOf, type Transfer } from './transfers';

/** How many reads or writes of one holder are looked at. */
const MAX_MENTIONS = 64;
const SCALING = new Set<string | undefined>(['*', '/', '<<', '>>']);

export interface Uses {
  /** It is multiplied by a unit later, or divides a duration. */
  isCount: boolean;
  /** It goes into a product or a quotient that has no unit, where flow cannot follow it. */
  isLost: boolean;
  /** A function of the library that waits for it or makes a deadline of it, such as `time.Sleep`. */
  wait: string | undefined;
  /** It is added to, or compared with, a length of time. */
  meetsLength: boolean;
  /** The first name on its way that says that it is a wait, such as `timeout`. */
  waitName: string | undefined;
}

/** What the package does with a duration. `start` is one of the entries that flow's units name. */
export function usesOf(start: Occurrence, search: PackageSearch): Uses {
  const uses: Uses = { isCount: false, isLost: false, wait: undefined, meetsLength: false, waitName: undefined };
  const entered = new Set<Holder['id']>();
  const entries = [start];
  for (const entry of entries) {
    const { site } = entry;
    for (const fact of carriersOf(entry)) {
      noteOperation({ fact, site }, uses, search);
      const transfer = transfersIn(site).from.get(fact);
      if (transfer) noteTransfer(transfer, fact === start.fact, uses);
      if (uses.isCount) return uses;
      const holder = transfer?.holder;
      if (!holder || entered.has(holder.id) || entered.size === MAX_HOLDERS) continue;
      entered.add(holder.id);
      entries.push(...readsOf(holder, search).slice(0, MAX_MENTIONS));
    }
  }
  return uses;
}

/** The expressions of one function that a duration passes into. */
export function carriersOf({ fact, site }: Occurrence): Set<Fact> {
  const constants = [fact];
  for (const { parent } of constants) if (parent?.value && !hasUnit(parent)) constants.push(parent);
  return new Set([...constants, ...flowOf(site).expressionsFrom(fact)]);
}

function noteOperation({ fact, site }: Occurrence, uses: Uses, search: PackageSearch): void {
  const update = fact.parent ? undefined : site.opAssignments.find(({ left }) => left === fact);
  const operator = update?.node.operator ?? operatorOf(fact.parent);
  const other = update?.right ?? fact.parent?.operands.find((operand) => operand !== fact);
  if (!operator || !other) return;
  uses.isLost ||= SCALING.has(operator) && !other.value;
  if (operator === '*') uses.isCount ||= !isFactor(other);
  else if (operator === '/' || operator === '%') uses.isCount ||= other === fact.parent?.operands[0];
  // A total that is added to says nothing of the number that a test starts it with.
  else if (!update && isOffsetOrBound(operator))
    uses.meetsLength ||= lengthSourceOf({ fact: other, site }, search) !== undefined;
}

/** A sum or an order, but no factor, and no test for an exact value. */
export function isOffsetOrBound(operator: ReturnType<typeof operatorOf>): boolean {
  return operator === '+' || operator === '-' || (isComparison(operator) && operator !== '==' && operator !== '!=');
}

/** `2` or `time.Duration(attempt)`, which scale a duration and give it no unit. */
function isFactor(fact: Fact): boolean {
  if (fact.value) return !hasUnit(fact) && (numberOf(fact) ?? 0) < SMALLEST_UNIT;
  const number = convertedOperand(withoutParens(fact));
  return number !== undefined && !isDuration(number.type);
}

function noteTransfer(transfer: Transfer, isDirect: boolean, uses: Uses): void {
  const { holder, operator } = transfer;
  // `timeoutSeconds time.Duration` says that it holds a count.
  const isNamedCount = (scaleInName(holder.name) ?? NANOSECONDS) !== NANOSECONDS;
  uses.isCount ||= isNamedCount || (operator !== undefined && !isOffsetOrBound(operator));
  uses.wait ??= libraryWait(transfer, isDirect);
  uses.waitName ??= waitNameOf(holder);
}

function libraryWait({ holder: { symbol = '' }, fact, site }: Transfer, isDirect: boolean): string | undefined {
  if (unitPromiseOf(symbol)?.waits) return symbol;
  if (symbol !== 'time.Time.Add' || !fact.parent) return undefined;
  // Tests add ticks to made-up times, but a step from the present is a deadline.
  const isPresent = calleeName(calleeOf(fact.parent).operands[0]) === 'time.Now';
  return isPresent || (isDirect && !isTestFile(site.facts.file)) ? symbol : undefined;
}

/** The name by which a holder says that it is a wait, a timeout or a deadline. */
export function waitNameOf({ kind, name, owner }: Holder): string | undefined {
  const telling = kind === 'parameter' && VAGUE_NAME.test(name) ? owner : name;
  return wordsOf(telling).some((word) => WAIT_WORD.test(word)) ? telling : undefined;
}

/** What a duration holds. For a length it is the expression that made it, and where the code does not show it, nothing. */
type Measure = Occurrence | 'count' | undefined;

/** The expression that gives a duration its unit, if it is a length of time. */
export function lengthSourceOf(duration: Occurrence, search: PackageSearch): Occurrence | undefined {
  const measure = isDuration(duration.fact.type) && measureOf(duration, unitAt(duration), search, new Set());
  return typeof measure === 'object' ? measure : undefined;
}

function measureOf(at: Occurrence, unit: Unit | undefined, search: PackageSearch, seen: Set<Holder['id']>): Measure {
  // Zero can be either.
  if (!unit || numberOf(at.fact) === 0) return undefined;
  if (unit.basis !== 'type' || unit.isRescaled) return unit.basis === 'length' ? at : 'count';
  const { site } = at;
  const holders = (unit.entries ?? []).flatMap((entry) =>
    entry.value ? [] : (holderOf(entry, site.facts.package) ?? []),
  );
  return holders.length > 0 ? agreed(holders.map((holder) => measureHeld(holder, at, search, seen))) : 'count';
}

function measureHeld(holder: Holder, at: Occurrence, search: PackageSearch, seen: Set<Holder['id']>): Measure {
  // The library keeps no counts in fields such as `Client.Timeout`.
  if (isInLibrary(holder, search.home.package)) return holder.kind === 'field' ? at : undefined;
  if (seen.has(holder.id) || seen.size === MAX_HOLDERS) return undefined;
  seen.add(holder.id);
  for (const { fact, site } of readsOf(holder, search)) {
    const call = fact.parent?.node.kind === 'Unary' ? fact.parent.parent : undefined;
    if (call && unitPromiseOf(calleeName(call))?.fillsLength) return { fact: call, site };
  }
  const writes = writesOf(holder, search).slice(0, MAX_MENTIONS);
  // `c.timeout *= time.Second` may follow a decoder that stores a count.
  if (writes.some(rescalesItself)) return undefined;
  const given = writes.filter(({ operator }) => !operator);
  const unitOf = (write: Transfer): Unit | undefined =>
    write.fact.type.kind === 'tuple' ? write.left && flowOf(write.site).storedUnitOf(write.left) : unitAt(write);
  return agreed(given.map((write) => measureOf(write, unitOf(write), search, seen)));
}

/** `x *= 1000` or `x = x / time.Second`, but not `x *= 2`. */
export function rescalesItself({ holder, fact, site, left, operator }: Transfer): boolean {
  const isOwn = (part: Fact): boolean => holderOf(part, site.facts.package)?.id === holder.id;
  const changesUnit = (factor: Fact): boolean => !isDuration(holder.type) || !isFactor(factor);
  if (operator) return SCALING.has(operator) && changesUnit(fact);
  if (!left || !SCALING.has(operatorOf(fact))) return false;
  const others = fact.operands.filter((operand) => !partsOf(operand).some(isOwn));
  return others.length === 1 && changesUnit(others[0]);
}

/** A length where some are lengths and none is a count, and the other way round. */
function agreed(measures: readonly Measure[]): Measure {
  const length = measures.find((measure) => typeof measure === 'object');
  return measures.includes('count') ? (length ? undefined : 'count') : length;
}

/** The other factors of the product that an expression is a factor of, and that product. */
export function productAround(fact: Fact): { whole: Fact; factors: Fact[] } {
  const factors: Fact[] = [];
  let whole = fact;
  for (
    let outer = parentOf(whole);
    outer && operatorOf(outer) === '*' && factors.length < MAX_STEPS;
    outer = parentOf(whole)
  ) {
    const [left, right] = outer.operands;
    if (left === withParens(whole)) factors.push(right);
    else factors.unshift(left);
    whole = outer;
  }
  return { whole, factors };
}
