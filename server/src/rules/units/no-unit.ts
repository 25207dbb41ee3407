/** A number that becomes a duration as it is. It is reported only where the code shows that real time is meant. */
import type { ConstantFact, Fact } from '../../check/facts';
import { definitionOf, MAX_STEPS, mayInvolve } from '../../queries/definitions';
import { isDuration, isPlainNumber, isUnit, unitInName, UNITS, type NamedUnit } from '../../queries/durations';
import { readsOf, writesOf } from '../../queries/holder-uses';
import { holderOf, qualifiedName } from '../../queries/holders';
import { convertedOperand, operatorOf, parentOf, wholeValue, withoutParens } from '../../queries/operands';
import { searchOf, type Occurrence, type PackageSearch } from '../../queries/package-search';
import { excerpt } from '../../queries/phrases';
import { lastName } from '../../queries/words';
import { isComparison } from '../../syntax/operators';
import { isTestFile, type SourceFile } from '../../syntax/source-file';
import { basicOf } from '../../types/underlying';
import { abs } from '../../values/bits';
import { durationText } from '../../values/duration';
import type { RuleContext } from '../rule';
import { hasNeighboursWithUnits } from './duration-neighbours';
import { durationSourceOf } from './duration-sources';
import { durationUsesOf, waitNameOf, type Uses } from './duration-uses';
import { addNamedUnit, addUnit } from './fixes/durations';

/** Whoever writes a millisecond or more as a bare number knows that it counts nanoseconds. */
const PLAUSIBLE_FROM = UNITS.Millisecond;

/** A test makes up a lifetime or an interval, and seldom lets it pass. */
const WAITED_IN_TESTS = /timeout|deadline|wait|sleep/i;

export function checkConstant(fact: Fact, context: RuleContext): void {
  const { destination, parent } = fact;
  // Of a larger constant only the whole is judged.
  if (!destination || !isDuration(destination.type) || destination.boxedIn || parent?.value) return;
  const { reason } = destination;
  if (reason.kind === 'operand' && !isOffsetOrBound(parent)) return;
  if (reason.kind === 'op-assignment' && reason.statement.operator !== '+' && reason.statement.operator !== '-') return;
  checkNumber(fact, fact, context);
}

/** `const timeout = time.Duration(5)`, which has its type from no context. */
export function checkConvertedRows(constants: readonly ConstantFact[], context: RuleContext): void {
  for (const { constant, initializer } of constants) {
    const isWritten = constant.row?.source === constant.row?.spec;
    if (initializer && !initializer.destination && isDuration(constant.type) && isWritten) {
      checkNumber(initializer, initializer, context);
    }
  }
}

/** `time.Duration(timeoutSeconds)`, and `time.Duration(delay)` after `delay := 5`. */
export function checkConvertedCount(conversion: Fact, context: RuleContext): void {
  const operand = convertedOperand(conversion);
  const parent = parentOf(conversion);
  if (!operand || isDuration(operand.type) || (operatorOf(parent) === '*' && parent?.operands.some(isUnit))) return;
  const count = innermost(operand);
  const unit = count.node.kind === 'Binary' ? undefined : unitInName(lastName(count.node));
  if (unit && unit !== 'Nanosecond') return checkNamedCount(conversion, count, unit, context);
  const start = unit ? undefined : definitionOf(count);
  if (start?.value) checkNumber(conversion, start, context);
}

/** `elapsed > 5` and `elapsed + 5`, but no factor, and no test for an exact value. */
function isOffsetOrBound(operation: Fact | undefined): boolean {
  const operator = operatorOf(operation);
  return operator === '+' || operator === '-' || (isComparison(operator) && operator !== '==' && operator !== '!=');
}

function innermost(fact: Fact): Fact {
  let inner = withoutParens(fact);
  for (let operand; (operand = convertedOperand(inner));) inner = withoutParens(operand);
  return inner;
}

function checkNumber(fact: Fact, number: Fact, context: RuleContext): void {
  const count = wholeValue(number);
  const callee = fact.parent?.node.kind === 'Call' ? fact.parent.operands[0] : undefined;
  // Zero and negative numbers say "none" and "for ever", but `t.Add(-24)` goes back in time.
  const size = count !== undefined && count < 0n && qualifiedName(callee) === 'time.Add' ? abs(count) : count;
  if (count === undefined || size === undefined || size <= 0n || size >= PLAUSIBLE_FROM) return;
  // Elsewhere 1 is the smallest duration there is, on purpose: `d < 1`, `Timeout: 1`, `t.Add(1)`.
  if (size === 1n && callee?.entity?.kind !== 'function') return;
  if (!isPlainNumber(number) || speaksOfNanoseconds(number)) return;

  if (size === 1n && hasFakeClock(context.analysis.file)) return;
  const search = searchOf(context.analysis);
  const start = occurrenceOf(fact, search);
  const uses = start && durationUsesOf(start, search);
  if (!uses || uses.isCount) return;
  // A test asks for a timeout of 1 to see it expire.
  if (size === 1n && !(isTestFile(context.analysis.file) ? qualifiedName(callee) === 'time.Sleep' : uses.wait)) return;
  const evidence = evidenceOf(start, number, uses, search);
  if (evidence === undefined) return;
  const message = `${excerpt(context.analysis, fact.node)} has no unit, so this time.Duration is ${durationText(count)}.`;
  context.report(fact.node, message + evidence, () => addUnit(fact, count));
}

/** There the shortest sleep is the way to let everything else run. */
function hasFakeClock({ imports }: SourceFile): boolean {
  return imports.some(({ path }) => path.endsWith('/synctest'));
}

/** The end of the message. It is empty where the line itself shows why real time is meant. */
function evidenceOf(start: Occurrence, number: Fact, uses: Uses, search: PackageSearch): string | undefined {
  const { fact, site } = start;
  const callee = fact.parent?.node.kind === 'Call' ? fact.parent.operands[0] : undefined;
  if (uses.wait) return /^(time|context|flag)\./.test(qualifiedName(callee)) ? '' : ` It reaches ${uses.wait}.`;
  if (uses.waitName && (!isTestFile(site.facts.file) || WAITED_IN_TESTS.test(uses.waitName)))
    return ` It is used as ${uses.waitName}.`;
  if (mayInvolve(number, ({ entity }) => unitInName(entity?.name) !== undefined)) return '';
  const reason = fact.destination?.reason;
  if (reason?.kind === 'operand' && isWait({ fact: withoutParens(reason.other), site }, search)) return '';
  return uses.meetsLength || hasNeighboursWithUnits(start, search) ? ' The durations beside it have units.' : undefined;
}

/** The `timeout` of `timeout < 10`, unless the package treats it as a count. */
function isWait(other: Occurrence, search: PackageSearch): boolean {
  const holder = holderOf(other.fact, other.site.facts.package);
  if (!holder || !waitNameOf(holder) || unitInName(holder.name)) return false;
  const reads = readsOf(holder, search).slice(0, MAX_STEPS);
  return (
    durationSourceOf(other, search).measure !== 'count' && !reads.some((read) => durationUsesOf(read, search).isCount)
  );
}

/** `1e3`, `iota` or a name such as `delayNanos` shows that the author does not think in seconds. */
function speaksOfNanoseconds(fact: Fact): boolean {
  return mayInvolve(fact, ({ node, entity }) =>
    node.kind === 'Literal'
      ? /^[\d_.]+e/i.test(node.text)
      : entity?.name === 'iota' || /nano/i.test(entity?.name ?? '') || unitInName(entity?.name) === 'Nanosecond',
  );
}

function checkNamedCount(conversion: Fact, count: Fact, unit: NamedUnit, context: RuleContext): void {
  const category = basicOf(count.type)?.category;
  const isOwnDuration = count.type.kind === 'named' && /duration/i.test(count.type.definition.name);
  if ((category !== 'integer' && category !== 'float') || isOwnDuration) return;
  const search = searchOf(context.analysis);
  const start = occurrenceOf(conversion, search);
  if (!start || durationUsesOf(start, search).isCount || isScaledAlready(count, search)) return;
  const { analysis } = context;
  context.report(
    conversion.node,
    `${excerpt(analysis, count.node)} counts ${unit.toLowerCase()}s, going by its name, but a time.Duration counts nanoseconds.`,
    () => [addNamedUnit(conversion, count, unit)],
  );
}

/** After `ms *= 1e6` or `ms := n * int64(time.Millisecond)` the name no longer tells the truth. */
function isScaledAlready(count: Fact, search: PackageSearch): boolean {
  const holder = holderOf(count, search.home.package);
  const isLarge = (part: Fact): boolean => isUnit(part) || (wholeValue(part) ?? 0n) >= PLAUSIBLE_FROM;
  const isScaled = (part: Fact): boolean =>
    (operatorOf(part) === '*' && part.operands.some(isLarge)) || isDuration(convertedOperand(part)?.type ?? count.type);
  return (holder ? writesOf(holder, search) : []).some(({ value, operator }) =>
    operator === '*'
      ? mayInvolve(value, isLarge)
      : mayInvolve(value, isScaled) && !mayInvolve(value, (part) => operatorOf(part) === '/'),
  );
}

function occurrenceOf(fact: Fact, search: PackageSearch): Occurrence | undefined {
  // The package that defines the units has none to use.
  return search.home.package.path === 'time' ? undefined : search.occurrenceOf(fact);
}
