/** A number reaches an index, a slice bound, a size, a divisor or an argument of the library at which the program panics. */
import { derived } from '../../flow/derived';
import type { Entity } from '../../check/entities';
import type { DeclarationFacts, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { isLength, operatorOf, partsOf, wholeValue, withoutParens, withWrappers } from '../../check/operands';
import { calleeName, promiseFor } from '../../flow/calls/callees';
import type { Cause } from '../../flow/domain/causes';
import { outsideOrigin, type Origin } from '../../flow/domain/origins';
import { greater, holds, isSingle, lesser } from '../../flow/domain/ranges';
import type { RunNumber } from '../../flow/results';
import { surveyAt } from '../../flow/run/survey';
import { comparisonOf, comparisonWithConstant } from '../../queries/comparisons';
import { shortSymbol } from '../../queries/phrases';
import { assignedTo, enclosing, localNamedBy, nodeAround, sourceOf } from '../../queries/surroundings';
import type { Node } from '../../syntax/ast';
import { isComparison, isShift } from '../../syntax/operators';
import { contains } from '../../syntax/spans';
import { lastName } from '../../syntax/walk';
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import { displayInteger } from '../../values/display';
import type { Rule } from '../rule';
import { lostValue } from './conversion-overflow';
import { checkPlace } from './conversions/own-values';
import { chainOf, inputFor, isConversion, isOperator, isReached, readerText, wayOf } from './evidence';
import { completeCheck, excludeLimit } from './fixes/complete-check';
import { withoutConversions } from './integers';
import { mayBeKnown, shapeOf, suspectsAmong, type Shape } from './shape';
import { reportFaults, Site, type Detector, type Suspect } from './sites';

/** What an operation demands of one of its operands. */
interface Demand {
  /** The least value that it takes. A divisor may be negative, and must only not be 0. */
  readonly least: bigint | 'not zero';
  /** How the message ends: `and make panics`. */
  readonly what: string;
  /** The index or slice expression, whose length limits the operand. */
  readonly within?: Node;
}

const outsideNumber: Detector = {
  suspects: (shape) => (demanded(shape).length > 0 && shape.mayHaveOutsideNumber ? demanded(shape) : []),
  faultAt(use) {
    const [site, demand] = [extentOf(use) ?? use, demandOn(use)];
    const { number, fact, sizes } = site;
    const origin = number && outsideOrigin(number.origins);
    if (!number || !demand || !origin) return undefined;
    const { range } = number;
    // A size is an `int`, so a larger one counts as negative.
    const most = demand.what === 'make' ? sizes.integerRange(BASIC.int).max : undefined;
    const isTooLarge = most !== undefined && range.max > most && isReached(range, 'max');
    const bad =
      tooSmall(number, demand) ??
      (isTooLarge ? feasible(number, [greater(most + 1n, range.min), range.max]) : undefined);
    if (bad === undefined || hasOwnFinding(site, number, origin) || repeatsInStatement(site, number)) return undefined;
    const input = inputFor(number, origin, bad);
    const [code, reader] = [site.code(withoutParens(fact)), readerText(origin, site)];
    const cause =
      input === undefined || input === bad
        ? `${code} comes from ${reader} and can be ${displayInteger(bad)}`
        : `${code} is ${displayInteger(bad)} when ${reader} gives ${displayInteger(input)}`;
    return {
      message: `${cause}, and then ${demand.what} panics.`,
      startsWithCode: true,
      sameAs: cursorIn(use),
      related: wayOf(site, number, origin),
      fixes: () => (most !== undefined && bad > most ? [] : completeCheck(site, demand.least)),
    };
  },
};

const ownNumber: Detector = {
  suspects: (shape) =>
    shape.isInTest || demanded(shape).length === 0 ? [] : demanded(shape).filter(mayBeOffByOne(shape)),
  faultAt(site) {
    const { number, flow } = site;
    const demand = demandOn(site);
    if (!number || !demand) return undefined;
    const length = demand.within && flow.lengthAt(demand.within);
    const bad = belowLeast(number, demand) ?? (length && pastEnd(site, number, length, demand));
    if (!bad) return undefined;
    const { value, check, isDirect } = bad;
    const code = site.code(withoutParens(site.fact));
    if (!check) {
      return { message: `${code} is ${value}, so ${demand.what} panics.`, startsWithCode: true, needsProof: true };
    }
    const place = checkPlace(site, { check, spot: undefined });
    return {
      message: `the check ${place} lets ${code} be ${value}, and then ${demand.what} panics.`,
      related: [{ start: check.node.start, end: check.node.end, message: 'This check lets the bad value through.' }],
      fixes: () => [isDirect ? excludeLimit(site, check) : undefined],
    };
  },
};

/** A value of the code's own at which an operation panics. */
interface BadValue {
  /** As the message has it. */
  readonly value: string;
  /** The check that lets it through. Without one, the value is certain. */
  readonly check?: Fact;
  /** The check tests the operand itself, so another operator mends it. */
  readonly isDirect?: boolean;
}

function belowLeast(number: RunNumber, demand: Demand): BadValue | undefined {
  const { range } = number;
  const small = outsideOrigin(number.origins) ? undefined : tooSmall(number, demand);
  const check = small === range.min && small === 0n ? checkBehind(range.minCause) : undefined;
  if (check) return { value: '0', check, isDirect: range.minCause.kind === 'guard' };
  return small !== undefined && isSingle(range) ? { value: `${displayInteger(small)} here` } : undefined;
}

function pastEnd(site: Site, number: RunNumber, length: RunNumber, demand: Demand): BadValue | undefined {
  return isSingle(length.range) ? pastTable(number, length, demand) : atLength(site, number, length, demand);
}

/** Past the end of something whose length is known. */
function pastTable({ range }: RunNumber, length: RunNumber, demand: Demand): BadValue | undefined {
  const first = lastAllowed(demand, length.range.max) + 1n;
  const [value, ending] = [displayInteger(range.max), `, with a length of ${length.range.max}`];
  if (isSingle(range)) return range.min >= first ? { value: `${value} here${ending}` } : undefined;
  if (range.max !== first || !isReached(range, 'max')) return undefined;
  const { kind, fact } = range.maxCause;
  if (kind === 'loop' && fact?.destination?.reason.kind === 'range')
    return { value: `${value} in the last round${ending}` };
  const check = checkBehind(range.maxCause, true);
  return check && { value: value + ending, check, isDirect: true };
}

/** An index that is equal to a length that varies. */
function atLength(site: Site, number: RunNumber, length: RunNumber, { within }: Demand): BadValue | undefined {
  const { most, relation } = number.mostAbove(length);
  if (most !== 0n || within?.kind !== 'Index' || !number.where('==', length)) return undefined;
  const value = 'the length itself';
  if (number.is(length)) return { value: `${value} here` };
  if (startsAt(site, length)) return { value: `${value} in the first round` };
  const check = relation?.why.fact;
  const isOfBoth = (operand: Fact): boolean => [number, length].some((each) => each.is(site.flow.numberAt(operand)));
  const compares = check && isComparison(operatorOf(check)) && check.operands.every(isOfBoth);
  return compares && admitsEquality(site, check) ? { value, check, isDirect: true } : undefined;
}

export const runTimePanic: Rule = {
  code: 'run-time-panic',
  severity: 'warning',
  title: 'A number reaches an index, a size, a divisor or an argument at which the program panics.',
  declaration: (declaration, context) => reportFaults([outsideNumber, ownNumber], declaration, context),
};

/** The operands, other than constants, of which something is demanded. */
function demanded(shape: Shape): readonly Suspect[] {
  return demandedIn(shape.declaration, shape.facts);
}

const demandedIn = derived((declaration: DeclarationFacts, facts: FileFacts): Suspect[] => {
  const { indexes, slices, calls, operations } = shapeOf(declaration, facts);
  const operands = [...indexes, ...slices].flatMap((fact) => fact.operands.slice(1));
  for (const call of calls) {
    const { needs } = promiseFor(call) ?? {};
    const { mode, entity } = call.operands[0];
    if (needs) operands.push(...call.operands.slice(needs.argument + 1, needs.argument + 2));
    else if (mode === 'builtin' && entity?.name === 'make' && coreType(call.type).kind !== 'map')
      operands.push(...call.operands.slice(2));
  }
  for (const { fact, update, operator } of operations) {
    if (operator !== '/' && operator !== '%' && !isShift(operator)) continue;
    const right = update?.kind === 'OpAssignment' ? facts.factOf(update.right) : fact.operands[1];
    if (right) operands.push(right);
  }
  return suspectsAmong(operands.filter(({ mode }) => mode === 'value').sort((a, b) => a.node.start - b.node.start));
});

function demandOn({ fact, facts }: Site): Demand | undefined {
  const node = fact.parent?.node ?? nodeAround(fact.node, facts);
  if (node?.kind === 'Index') return { least: 0n, what: 'the index', within: node };
  if (node?.kind === 'SliceExpr') return { least: 0n, what: 'the slice expression', within: node };
  if (node?.kind === 'Binary' || node?.kind === 'OpAssignment') {
    return isShift(node.operator) ? { least: 0n, what: 'the shift' } : { least: 'not zero', what: 'the division' };
  }
  const name = calleeName(fact.parent);
  return name === undefined
    ? undefined
    : { least: promiseFor(fact.parent)?.needs?.least ?? 0n, what: shortSymbol(name) };
}

/** A slice may be extended past its length, so only an index and the bounds of an array or a string have a limit. */
function lastAllowed({ within }: Demand, length: bigint): bigint {
  return within?.kind === 'Index' ? length - 1n : length;
}

/** The value nearest to the allowed ones that is too small and that a run can reach. */
function tooSmall(number: RunNumber, { least }: Demand): bigint | undefined {
  const { range } = number;
  if (!isReached(range, 'min')) return undefined;
  if (least === 'not zero') return feasible(number, [0n]);
  const nearest = lesser(least - 1n, range.max);
  return range.min < least ? feasible(number, [nearest, nearest - 1n, range.min]) : undefined;
}

function feasible(number: RunNumber, values: readonly bigint[]): bigint | undefined {
  return values.find((value) => holds(number.range, value) && number.where('==', value));
}

/** A conversion or an operation on the way may have wrapped, and has a finding of its own with the same fix. */
function hasOwnFinding(site: Site, number: RunNumber, origin: Origin): boolean {
  return chainOf(number, origin).some(({ step }) => {
    if (!step?.mayWrap) return false;
    const there = new Site(site.analysis, site.facts, step.fact, step.update);
    return isConversion(step) ? lostValue.faultAt(there) !== undefined : isOperator(step) && step.operator !== '-';
  });
}

/** The `n` of `b[at : at+n]`, which must not be negative whatever `at` is. */
function extentOf({ analysis, facts, fact, flow, policy }: Site): Site | undefined {
  const { parent } = fact;
  const sum = withoutParens(fact);
  if (parent?.node.kind !== 'SliceExpr' || !parent.node.low || parent.operands[2] !== fact || operatorOf(sum) !== '+')
    return;
  const low = parent.operands[1];
  const isLow = (term: Fact): boolean =>
    low.value ? wholeValue(term) === wholeValue(low) : !!flow.numberAt(low)?.is(flow.numberAt(term));
  const extent = sum.operands.find((term, index) => !term.value && isLow(sum.operands[1 - index]));
  return extent && new Site(analysis, facts, extent, undefined, policy);
}

/** A position that a loop moves on. One check where it is moved mends all its uses. */
function cursorIn({ fact, facts }: Site): Entity | undefined {
  const loop = enclosing(fact.node, facts, 'For', 'ForRange');
  const survey = loop && surveyAt(facts, loop);
  const drifts = ({ entity }: Fact): boolean =>
    !!loop && entity?.kind === 'variable' && !!survey?.driftsIn(entity, loop);
  return partsOf(fact).find(drifts)?.entity;
}

/** In `b[:n], b[n:]` one guard mends both uses. */
function repeatsInStatement(site: Site, number: RunNumber): boolean {
  const { fact, facts } = site;
  const statement = enclosing(fact.node, facts, 'Assignment', 'Return', 'ExprStatement', 'VarSpec');
  const declaration = facts.at(fact.node.start);
  const isEarlier = ({ fact: other }: Suspect): boolean =>
    other.node.start < fact.node.start &&
    !!statement &&
    contains(statement, other.node) &&
    number.is(site.flow.numberAt(other));
  return !!declaration && demanded(shapeOf(declaration, facts)).some(isEarlier);
}

/** The comparison with a constant that gives a bound, directly or, for a divisor, through a quotient. */
function checkBehind(bound: Cause, isDirect = false): Fact | undefined {
  const isQuotient = !isDirect && bound.kind === 'operation' && operatorOf(bound.fact) === '/';
  const { kind, fact, limit } = isQuotient ? bound.from[0] : bound;
  const operator = operatorOf(fact);
  const isOrdering = isComparison(operator) && operator !== '==' && operator !== '!=';
  return (kind === 'guard' || (kind === 'loop' && isDirect)) && isOrdering && limit ? fact : undefined;
}

/** Whether the site is the counter of `for i := len(s); …`, and the first round is sure to get there. */
function startsAt({ fact, flow, facts }: Site, length: RunNumber): boolean {
  const { entity } = withoutParens(fact);
  const loop = enclosing(fact.node, facts, 'For', 'ForRange', 'If', 'Switch');
  if (entity?.kind !== 'variable' || !entity.initializer || loop?.kind !== 'For' || !loop.init) return false;
  return contains(loop.init, entity.origin.name) && length.is(flow.numberAt(entity.initializer));
}

/** Whether the outcome of a check that leads to the site is `index <= length`. */
function admitsEquality({ flow, number }: Site, check: Fact): boolean {
  const subject = check.operands.find((operand) => number?.is(flow.numberAt(operand)));
  const operator = subject && comparisonOf(check, subject)?.operator;
  return operator === '>' || operator === '<=';
}

/** A run is worth it only where the function has a check that may be off by one for this operand. */
function mayBeOffByOne({ orderings, rangeCounts, operations, calls, facts }: Shape): (suspect: Suspect) => boolean {
  /** The 7 of `i <= 7`, `i > 7`, `i < 8` and `i >= 8`. */
  const lastBelow = new Set<bigint>();
  /** The `len(s)` of `i <= len(s)` and `i > len(s)`, either way round. `i < len(s)` and `i >= len(s)` are right. */
  const inclusiveLimits: Fact[] = [];
  for (const count of rangeCounts) lastBelow.add(count - 1n);
  for (const check of orderings) {
    const { subject, operator, bound } = comparisonWithConstant(check) ?? {};
    const limit = bound && wholeValue(bound);
    if (limit !== undefined) lastBelow.add(operator === '<' || operator === '>=' ? limit - 1n : limit);
    const isOnRight = operatorOf(check) === '>' || operatorOf(check) === '<=';
    if (!subject)
      inclusiveLimits.push(withoutConversions(sourceOf(withoutConversions(check.operands[isOnRight ? 1 : 0]))));
  }
  const isInclusive = (length: Fact): boolean => {
    const { parent } = withWrappers(length);
    const variable = parent ? undefined : localNamedBy(assignedTo(withWrappers(length), facts), facts);
    return inclusiveLimits.some((limit) => limit === length || (!!variable && limit.entity === variable));
  };
  const lengths = inclusiveLimits.length > 0 ? calls.filter((call) => isLength(call) && isInclusive(call)) : [];
  const measured = new Set(lengths.map(({ operands }) => lastName(sourceOf(operands[1]).node)));
  return ({ fact }) => {
    const { parent } = fact;
    if (parent?.node.kind === 'SliceExpr' || isShift(operatorOf(parent)) || calleeName(parent) === 'make') return false;
    if (parent?.node.kind !== 'Index') {
      const mayBeQuotient = operations.some((each) => each.operator === '/' && each.fact !== parent);
      return lastBelow.has(-1n) || (mayBeQuotient && (lastBelow.has(0n) || lastBelow.has(1n))) || mayBeKnown(fact);
    }
    const length = writtenLength(parent.operands[0]);
    if (length !== undefined) return lastBelow.has(length) || mayBeKnown(fact);
    const source = withoutParens(fact).entity;
    if (isLength((source?.kind === 'variable' && source.initializer) || withoutParens(fact))) return true;
    return measured.size > 0 && measured.has(lastName(sourceOf(parent.operands[0]).node));
  };
}

/** The length of an array, of a constant string, or of the literal that a slice starts as. */
function writtenLength(table: Fact): bigint | undefined {
  const core = coreType(table.type);
  const array = core.kind === 'pointer' ? coreType(core.element) : core;
  if (array.kind === 'array') return array.length;
  const { node, value } = sourceOf(table);
  if (value?.kind === 'string') return BigInt(value.bytes.length);
  return node.kind === 'CompositeLit' ? BigInt(node.elements.length) : undefined;
}
