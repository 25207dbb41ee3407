/** A `time.Duration` holds either a length of time or a mere count that is multiplied by a unit later. */
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Expr } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import type { Type } from '../types/types';
import { isNamed } from '../types/underlying';
import { definitionOf, MAX_STEPS, mayInvolve } from './definitions';
import { convertedOperand, operatorOf, wholeValue, withoutParens } from './operands';

const SECOND = 1_000_000_000n;

/** The constants of package `time`, largest first, in nanoseconds. */
export const UNITS = {
  Hour: 3600n * SECOND,
  Minute: 60n * SECOND,
  Second: SECOND,
  Millisecond: 1_000_000n,
  Microsecond: 1000n,
  Nanosecond: 1n,
} as const;

export type TimeUnit = keyof typeof UNITS;

export function isUnit({ entity }: Fact): boolean {
  return entity?.kind === 'constant' && entity.origin?.package.path === 'time';
}

export function isDuration(type: Type): boolean {
  return isNamed(type, 'time', 'Duration');
}

/** Whether an expression is sure to be a length of time, made from a unit or measured by package `time`. */
export function hasUnit(fact: Fact | undefined, budget = { steps: MAX_STEPS }): boolean {
  if (!fact || budget.steps-- <= 0 || !isDuration(fact.type)) return false;
  const { node, entity, operands } = fact;
  // A factor of `time.Nanosecond` changes nothing.
  if (isUnit(fact)) return wholeValue(fact) !== 1n;
  if (entity) return hasUnit(definitionOf(fact), budget);
  if (node.kind === 'Paren' || node.kind === 'Unary') return hasUnit(operands[0], budget);
  if (node.kind === 'Call') return isMeasurement(operands[0]) || hasUnit(convertedOperand(fact), budget);
  const [left, right] = operands;
  switch (operatorOf(fact)) {
    case '*':
    case '+':
    case '-':
      return hasUnit(right, budget) || hasUnit(left, budget);
    case '/':
      return isPlainNumber(right) && hasUnit(left, budget);
    default:
      return false;
  }
}

/** Whether a constant owes nothing to a named duration. */
export function isPlainNumber(fact: Fact): boolean {
  const isNamedDuration = ({ entity, type }: Fact): boolean => entity?.kind === 'constant' && isDuration(type);
  return fact.value !== undefined && !mayInvolve(fact, isNamedDuration);
}

/** Whether a duration may be a number of units, as `elapsed / time.Second` and `time.Duration(n)` are. */
export function mayBeCount(fact: Fact): boolean {
  return mayInvolve(
    fact,
    (part) =>
      operatorOf(part) === '/' ||
      convertedOperand(part) !== undefined ||
      (part.entity?.kind === 'variable' && part.entity.mutated),
  );
}

/** The `timeout` of `timeout`, `config.timeout`, `*timeout`, `timeout[i]` or `timeout()`. */
export function lastName(expr: Expr): string | undefined {
  let node = unparen(expr);
  while (node.kind === 'Unary' || node.kind === 'Index' || node.kind === 'Call') {
    node = unparen(node.kind === 'Unary' ? node.operand : node.kind === 'Index' ? node.base : node.callee);
  }
  return node.kind === 'Name' ? node.name : node.kind === 'Selector' ? node.member.name : undefined;
}

/** The names of the durations that the file multiplies by another duration, in lower case: `timeout * time.Second`. */
export function namesOfCounts(facts: FileFacts): Set<string> {
  const names = new Set<string>();
  const note = (count: Fact, unit: Fact): void => {
    if (!isDuration(count.type) || !isDuration(unit.type) || convertedOperand(unit) || hasUnit(count)) return;
    const inner = withoutParens(count);
    const held = convertedOperand(inner) ?? inner;
    const name = isDuration(held.type) ? lastName(held.node) : undefined;
    if (name) names.add(name.toLowerCase());
  };
  for (const { expressions, opAssignments } of facts.declarations()) {
    for (const fact of expressions) {
      if (operatorOf(fact) !== '*') continue;
      note(fact.operands[0], fact.operands[1]);
      note(fact.operands[1], fact.operands[0]);
    }
    for (const { node, left, right } of opAssignments) {
      if (node.operator !== '*') continue;
      note(left, right);
      note(right, left);
    }
  }
  return names;
}

/** `time.Since`, `time.Until` and `Time.Sub`. */
function isMeasurement(callee: Fact): boolean {
  const { entity } = callee;
  return (entity?.kind === 'function' && entity.origin.package.path === 'time') || isMethodOfTime(callee);
}

export function isMethodOfTime({ node, operands }: Fact): boolean {
  return node.kind === 'Selector' && operands.length > 0 && isNamed(operands[0].type, 'time', 'Time');
}
