/** `time.Sleep(5)`, which has no unit, and `timeout * time.Second`, which has two. */
import type { ConstantFact, Fact, Reason } from '../check/facts';
import { abs } from '../values/bits';
import { durationText } from '../values/duration';
import type { Rule, RuleContext } from './rule';
import { definitionOf, MAX_STEPS, mayInvolve } from '../queries/definitions';
import { enclosingFunction } from '../queries/destination';
import {
  hasUnit,
  isDuration,
  isMethodOfTime,
  isPlainNumber,
  lastName,
  mayBeCount,
  namesOfCounts,
  UNITS,
} from '../queries/durations';
import { convertedOperand, operatorOf, wholeValue, withParens } from '../queries/operands';
import { addUnit, removeSecondUnit } from '../fixes/proposals/durations';
import { isComparison } from '../syntax/operators';
import { excerpt } from '../queries/phrases';
import { oncePerFile, onConstants } from './listening';

/** Whoever writes a millisecond or more as a bare number knows that it counts nanoseconds. */
const PLAUSIBLE_FROM = UNITS.Millisecond;

const countsOfFile = oncePerFile(namesOfCounts);

export const bareDuration: Rule = {
  code: 'bare-duration',
  severity: 'warning',
  title: 'A time.Duration has no unit, or two.',
  expressions: {
    ...onConstants(checkConstant),
    Binary(fact, context) {
      if (fact.node.operator === '*' && isDuration(fact.type)) checkProduct(fact, context);
      if (fact.value) checkConstant(fact, context);
    },
    Call(fact, context) {
      if (fact.value) checkConstant(fact, context);
      else if (isDuration(fact.type)) checkConvertedVariable(fact, context);
    },
  },
  constDecl: (_, constants, context) => checkConversions(constants, context),
};

function checkConstant(fact: Fact, context: RuleContext): void {
  const { destination, parent } = fact;
  if (!destination || !isDuration(destination.type) || destination.boxedIn) return;
  // Of a larger constant only the whole is judged.
  if (parent?.value) return;
  const count = wholeValue(fact);
  if (count === undefined || !isImplausible(fact, goesBackInTime(destination.reason) ? abs(count) : count)) return;
  if (needsUnit(fact, destination.reason, abs(count), context)) reportBare(fact, count, context);
}

/** In `t.Add(-24)` a negative number is a length like any other. */
function goesBackInTime(reason: Reason): boolean {
  return reason.kind === 'argument' && isMethodOfTime(reason.callee);
}

/** `const timeout = time.Duration(5)`, which has its type from no context. */
function checkConversions(constants: readonly ConstantFact[], context: RuleContext): void {
  for (const { constant, initializer } of constants) {
    if (
      !initializer ||
      initializer.destination ||
      !isDuration(constant.type) ||
      constant.row?.source !== constant.row?.spec
    )
      continue;
    const count = wholeValue(initializer) ?? 0n;
    if (count > 1n && isImplausible(initializer, count) && !isCount(constant.name, context))
      reportBare(initializer, count, context);
  }
}

/** `delay := 5` and then `time.Sleep(time.Duration(delay))`. */
function checkConvertedVariable(conversion: Fact, context: RuleContext): void {
  const variable = convertedOperand(conversion);
  const start = variable && definitionOf(variable);
  const count = start && wholeValue(start);
  const callee = conversion.parent?.node.kind === 'Call' ? conversion.parent.operands[0] : undefined;
  if (!start || count === undefined || !isImplausible(start, count) || callee?.type.kind !== 'function') return;
  const index = conversion.parent?.operands.indexOf(conversion) ?? 0;
  const parameter = callee.type.parameters.at(index - 1);
  if (!parameter || !isDuration(parameter.type) || isCount(parameter.name, context)) return;
  if (!variable || !speaksOfNanoseconds(variable)) reportBare(conversion, count, context);
}

/** Zero and negative numbers are the usual ways to say "none" and "for ever". */
function isImplausible(fact: Fact, count: bigint): boolean {
  return count > 0n && count < PLAUSIBLE_FROM && isPlainNumber(fact) && !speaksOfNanoseconds(fact);
}

/** `1e3`, `iota` or a name such as `delayNanos` shows that the author does not think in seconds. */
function speaksOfNanoseconds(fact: Fact): boolean {
  return mayInvolve(fact, ({ node, entity }) =>
    node.kind === 'Literal'
      ? /^[\d_.]+e/i.test(node.text)
      : /^iota$|[nN]ano|N[sS]$|_ns$|^ns$|[nN]sec/.test(entity?.name ?? ''),
  );
}

/** Whether the context takes the number as a length of time. */
function needsUnit(fact: Fact, reason: Reason, count: bigint, context: RuleContext): boolean {
  if (reason.kind === 'argument') {
    // `time.Sleep(1)` is a mistake, but a method takes a step: `t.Add(1)`.
    const isStep = count === 1n && reason.callee.entity?.kind !== 'function';
    return reason.inferred === undefined && !isStep && !isCount(reason.parameter.name, context);
  }
  // Elsewhere 1 is the smallest duration there is, on purpose: `d < 1`, `Timeout: 1`.
  if (count === 1n) return false;
  switch (reason.kind) {
    case 'field':
      return !isCount(reason.field.name, context);
    case 'constant':
      return !isCount(reason.constant.name, context);
    case 'variable':
      return !isCount(reason.name, context);
    case 'assignment':
      return reason.left !== undefined && !isCount(lastName(reason.left.node), context);
    case 'op-assignment':
      return ['+', '-'].includes(reason.statement.operator) && !isCount(lastName(reason.left.node), context);
    case 'operand':
      return meetsLength(fact, reason.other, context);
    case 'result': {
      const func = enclosingFunction(fact.node, context.analysis.primary.facts);
      return !isCount(func?.kind === 'FuncDecl' ? func.name.name : undefined, context);
    }
    case 'element':
    case 'send':
      return !isCount(undefined, context);
    default:
      return false;
  }
}

/** `elapsed > 5` and `elapsed + 5`, but no factor, and no test for an exact value. */
function meetsLength(fact: Fact, other: Fact, context: RuleContext): boolean {
  const operator = operatorOf(fact.parent);
  if (!operator || operator === '==' || operator === '!=') return false;
  if (!isComparison(operator) && operator !== '+' && operator !== '-') return false;
  return hasUnit(other) || (!mayBeCount(other) && !isCount(lastName(other.node), context));
}

/** A number that goes where no name can be followed may be any of the file's counts. */
function isCount(name: string | undefined, context: RuleContext): boolean {
  const counts = countsOfFile(context);
  return name ? counts.has(name.toLowerCase()) : counts.size > 0;
}

function reportBare(fact: Fact, count: bigint, context: RuleContext): void {
  // The package that defines the units has none to use.
  if (context.analysis.primary.facts.package.path === 'time') return;
  const message = `${excerpt(context.analysis, fact.node)} has no unit, so this time.Duration is ${durationText(count)}.`;
  context.report(fact.node, message, () => addUnit(fact, count));
}

function checkProduct(product: Fact, context: RuleContext): void {
  const [left, right] = product.operands;
  const isLength = (factor: Fact): boolean => hasUnit(factor) || hasUnit(startOfPackageVariable(factor, context));
  if (!isLength(right) || !isLength(left) || isDividedAgain(product)) return;
  const { analysis } = context;
  const value = wholeValue(product);
  context.report(
    product.node,
    `${excerpt(analysis, left.node)} and ${excerpt(analysis, right.node)} both have a unit, so their product is ` +
      `${value === undefined ? 'far too long' : durationText(value)}.`,
    () => removeSecondUnit(product, analysis),
  );
}

function startOfPackageVariable({ entity }: Fact, { analysis }: RuleContext): Fact | undefined {
  if (entity?.kind !== 'variable' || entity.origin.local || entity.origin.file !== analysis.file) return undefined;
  const value = entity.spec?.values[entity.spec.names.indexOf(entity.origin.name)];
  return value && analysis.primary.facts.factOf(value);
}

/** `a * b / c` scales one duration by the ratio of two others. */
function isDividedAgain(product: Fact): boolean {
  let whole = withParens(product);
  for (let steps = 0; whole.parent && ['*', '/'].includes(operatorOf(whole.parent) ?? ''); steps++) {
    const divisor = operatorOf(whole.parent) === '/' ? whole.parent.operands[1] : undefined;
    if (steps === MAX_STEPS || (divisor && !isPlainNumber(divisor))) return true;
    whole = withParens(whole.parent);
  }
  return false;
}
