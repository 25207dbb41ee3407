/** A number that becomes a duration as it is. It is reported only where the code shows that real time is meant. */
import { MAX_STEPS, mayInvolve } from '../../check/definitions';
import type { ConstantFact, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { convertedOperand, operatorOf, parentOf, wholeValue, withoutParens } from '../../check/operands';
import { calleeName } from '../../flow/calls/callees';
import type { Unit } from '../../flow/domain/units';
import { isOffsetOrBound, productAround, usesOf, waitNameOf, type Uses } from '../../flow/package/durations';
import { holderOf } from '../../flow/package/holders';
import { searchOf, type Occurrence, type PackageSearch } from '../../flow/package/search';
import { flowOf, readsOf, transfersIn, unitAt } from '../../flow/package/transfers';
import { hasUnit, isDuration, numberOf, unitOfConstant } from '../../flow/run/units';
import { WAITED_IN_TESTS, wordsOf } from '../../library/words';
import { excerpt, shortSymbol } from '../../queries/phrases';
import { nodeAround } from '../../queries/surroundings';
import { isTestFile } from '../../syntax/source-file';
import { abs } from '../../values/bits';
import { durationText } from '../../values/duration';
import { MILLISECONDS, NANOSECONDS } from '../../values/scales';
import type { RuleContext } from '../rule';
import { addNamedUnit, addUnit } from './fixes/durations';
import { unitClause } from './unit-text';

/** Whoever writes a millisecond or more as a bare number knows that it counts nanoseconds. */
const PLAUSIBLE_FROM = MILLISECONDS.size;

export function checkConstant(fact: Fact, context: RuleContext): void {
  const { destination, parent } = fact;
  // Of a larger constant only the whole is judged.
  if (!destination || !isDuration(destination.type) || destination.boxedIn || parent?.value) return;
  const { reason } = destination;
  if (reason.kind === 'operand' && !isOffsetOrBound(operatorOf(parent))) return;
  if (reason.kind === 'op-assignment' && !isOffsetOrBound(reason.statement.operator)) return;
  checkNumber(fact, wholeValue(fact), unitOfConstant(fact), context);
}

/** `const timeout = time.Duration(5)`, which has its type from no context. */
export function checkConvertedRows(constants: readonly ConstantFact[], context: RuleContext): void {
  for (const { constant, initializer } of constants) {
    const isWritten = constant.row?.source === constant.row?.spec;
    if (initializer && !initializer.destination && isDuration(constant.type) && isWritten) {
      checkNumber(initializer, wholeValue(initializer), unitOfConstant(initializer), context);
    }
  }
}

/** `time.Duration(timeoutSeconds)`, and `time.Duration(delay)` after `delay := 5`. */
export function checkConvertedCount(conversion: Fact, context: RuleContext): void {
  const operand = convertedOperand(conversion);
  if (!operand || isDuration(operand.type) || productAround(conversion).factors.some(hasUnit)) return;
  const { analysis } = context;
  const start = occurrenceOf(conversion, context);
  if (!start) return;
  const unit = unitAt(start);
  if (unit?.scale.dimension !== 'time' || unit.basis === 'type' || unit.scale === NANOSECONDS) {
    const { min, max } = flowOf(start.site).rangeOf(conversion) ?? {};
    if (min === max) checkNumber(conversion, min, unit, context);
  } else {
    const { isCount, isLost } = usesOf(start, searchOf(analysis));
    if (isCount || isLost) return;
    const number = withoutParens(operand);
    const message = `${unitClause(analysis, number, unit)}, but a time.Duration counts nanoseconds.`;
    context.report(conversion.node, message, () => [addNamedUnit(conversion, unit.scale)]);
  }
}

function checkNumber(fact: Fact, count: bigint | undefined, unit: Unit | undefined, context: RuleContext): void {
  if (count === undefined || !unit || unit.basis === 'length') return;
  const { analysis } = context;
  const symbol = calleeName(fact.parent);
  // Zero and negative numbers say "none" and "for ever", but `t.Add(-24)` goes back in time.
  const size = symbol === 'time.Time.Add' ? abs(count) : count;
  if (size <= 0n || size >= PLAUSIBLE_FROM || isMeantAsItIs(fact, unit)) return;
  // Elsewhere 1 is the smallest duration there is, on purpose: `d < 1`, `Timeout: 1`, `t.Add(1)`, a test's timeout.
  const isLoneOne = size === 1n && (isTestFile(analysis.file) || fact.parent?.operands[0].entity?.kind !== 'function');
  const hasFakeClock = analysis.file.imports.some(({ path }) => path.endsWith('/synctest'));
  if (isLoneOne && (symbol !== 'time.Sleep' || hasFakeClock)) return;

  const start = occurrenceOf(fact, context);
  const search = searchOf(analysis);
  const uses = start && usesOf(start, search);
  if (!uses || uses.isCount || (size === 1n && !uses.wait)) return;
  const evidence = unit.basis === 'name' ? '' : evidenceOf(start, uses, search);
  if (evidence === undefined) return;
  const message = `${excerpt(analysis, fact.node)} has no unit, so this time.Duration is ${durationText(count)}.`;
  const severity = isTestFile(analysis.file) && isInTable(fact, analysis.primary.facts) ? 'info' : undefined;
  context.report(fact.node, message + evidence, () => addUnit(fact, count, unit), { severity });
}

/** The rows of a test's table repeat a filler, and most of them end before anything waits. */
function isInTable({ node }: Fact, facts: FileFacts): boolean {
  for (let outer = nodeAround(node, facts); outer && outer.kind !== 'Block'; outer = nodeAround(outer, facts)) {
    if (outer.kind === 'CompositeLit' && !outer.type) return true;
  }
  return false;
}

/**
 * `1e3`, `iota` or a name such as `delayNanos` shows that the author does not think in seconds. A named `Duration` is
 * judged where it is declared.
 */
function isMeantAsItIs(fact: Fact, { scale, basis }: Unit): boolean {
  if (basis !== 'type' && (scale === NANOSECONDS || basis === 'library')) return true;
  return mayInvolve(fact, ({ node, entity, type }) =>
    node.kind === 'Literal'
      ? /^[\d_.]+e/i.test(node.text)
      : entity?.kind === 'constant' && (entity.name === 'iota' || isDuration(type)),
  );
}

/** The end of the message. It is empty where the line itself shows why real time is meant. */
function evidenceOf(start: Occurrence, uses: Uses, search: PackageSearch): string | undefined {
  const { fact, site } = start;
  const { wait, waitName } = uses;
  if (wait) return calleeName(fact.parent) === wait ? '' : ` It is passed on to ${shortSymbol(wait)}.`;
  if (waitName && (!isTestFile(site.facts.file) || wordsOf(waitName).some((word) => WAITED_IN_TESTS.test(word)))) {
    return ` The name ${waitName} suggests a real length of time.`;
  }
  const other = operatorOf(parentOf(fact)) && parentOf(fact)?.operands.find(({ value }) => !value);
  if (other && isWait({ fact: other, site }, search)) return '';
  return uses.meetsLength || isOddOneOut(start) ? ' The durations beside it have units.' : undefined;
}

/** The `timeout` of `timeout < 10`, unless the package treats it as a count. */
function isWait(other: Occurrence, search: PackageSearch): boolean {
  const holder = holderOf(other.fact, other.site.facts.package);
  if (!holder || !waitNameOf(holder) || unitAt(other)?.scale !== NANOSECONDS) return false;
  return !readsOf(holder, search).some((read) => usesOf(read, search).isCount);
}

/** The `5` of `[]time.Duration{time.Second, 5, time.Minute}`. Beside `10 * time.Microsecond`, 5ns may be meant. */
function isOddOneOut({ fact, site }: Occurrence): boolean {
  const siblings = transfersIn(site).siblings.get(fact)?.slice(0, MAX_STEPS) ?? [];
  const durations = siblings.filter((each) => numberOf(each) && isDuration(each.destination?.type ?? each.type));
  const lengths = durations.filter(hasUnit);
  return (
    lengths.length * 2 >= durations.length &&
    lengths.length > 0 &&
    lengths.every((each) => (numberOf(each) ?? 0) >= PLAUSIBLE_FROM)
  );
}

function occurrenceOf(fact: Fact, { analysis }: RuleContext): Occurrence | undefined {
  // The package that defines the units has none to use.
  return analysis.primary.facts.package.path === 'time' ? undefined : searchOf(analysis).occurrenceOf(fact);
}
