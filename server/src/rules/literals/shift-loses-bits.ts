/** `b << 8` for a byte: the shift is done in the operand's type, so nothing of the value is left. */
import type { Fact } from '../../check/facts';
import type { Draft } from '../../edits/draft';
import type { Proposal } from '../../edits/fix';
import { ASSUMED } from '../../flow/calls/policy';
import { trailOf } from '../../flow/domain/causes';
import { isSingle } from '../../flow/domain/ranges';
import { flowAt } from '../../flow/flow';
import { MAX_STEPS } from '../../check/definitions';
import { convertedOperand, operatorOf, wholeValue, withoutParens, withParens } from '../../check/operands';
import { excerpt } from '../../queries/phrases';
import { holdsOnOtherTargets, mayDependOnTarget, mostBitsOf } from '../../queries/portability';
import type { BinaryOperator, ShiftOperator } from '../../syntax/ast';
import { isShift } from '../../syntax/operators';
import { isUntyped } from '../../types/basic';
import { basicsOf } from '../../types/type-sets';
import { typeText } from '../../types/type-text';
import type { Type } from '../../types/types';
import type { Analysis } from '../../workspace/analysis';
import { mayBeKnown, shapeOf } from '../overflows/shape';
import type { Rule, RuleContext } from '../rule';

/** The operators that join shifted parts into a wider number. */
const JOINERS = new Set<BinaryOperator | undefined>(['|', '+', '^']);

export const shiftLosesBits: Rule = {
  code: 'shift-loses-bits',
  severity: 'warning',
  title: 'A shift moves every bit out of its type.',
  expressions: {
    Binary(fact, context) {
      const { operator } = fact.node;
      if (!isShift(operator)) return;
      const [shifted, count] = fact.operands;
      const message = lossOf(shifted, operator, count, context);
      const propose = operator === '<<' ? widenFirst : narrowLast;
      if (message) context.report(fact.node, message, () => [propose(fact, context.analysis)]);
      else if (operator === '<<') reportNarrowed(fact, context);
    },
  },
  opAssignment({ node, left, right }, context) {
    if (!isShift(node.operator)) return;
    const message = lossOf(left, node.operator, right, context);
    if (message) context.report(node, message);
  },
};

function lossOf(shifted: Fact, operator: ShiftOperator, count: Fact, { analysis }: RuleContext): string | undefined {
  const places = shifted.mode === 'value' && mayBeEmptied(shifted, count) ? placesOf(count, analysis) : undefined;
  if (places === undefined || !isEmptiedBy(shifted.type, places) || hasTypePerTarget(shifted, analysis))
    return undefined;
  if (!holdsOnOtherTargets(analysis, shifted, (other) => isEmptiedBy(other.type, places))) return undefined;

  const keepsSign = operator === '>>' && basicsOf(shifted.type)?.some((basic) => !basic.unsigned);
  const type = typeText(shifted.type, analysis.primary.facts.package);
  return (
    `${excerpt(analysis, shifted.node)} has type ${type}, so a shift by ${places} moves all its ` +
    `${mostBitsOf(shifted.type)} bits out: the result is always ${keepsSign ? '0 or -1' : '0'}.`
  );
}

/**
 * A cheap first test. A non-constant count needs flow analysis, which is worth running only for types under 64 bits.
 */
function mayBeEmptied({ type }: Fact, count: Fact): boolean {
  return count.value ? isEmptiedBy(type, wholeValue(count) ?? 0n) : (mostBitsOf(type) ?? 64) < 64 && mayBeKnown(count);
}

/** The count, if it is the same in every run and on every target. */
function placesOf(count: Fact, analysis: Analysis): bigint | undefined {
  const { file, primary } = analysis;
  const declaration = primary.facts.at(count.node.start);
  if (!count.value && (!declaration || shapeOf(declaration, primary.facts).largestStored < 8n)) return undefined;
  const range = count.value ? undefined : flowAt(primary.facts, count.node).rangeOf(count);
  const places = count.value ? wholeValue(count) : range && isSingle(range) ? range.min : undefined;
  const constants = count.value
    ? [count]
    : range
      ? trailOf(range.maxCause).flatMap(({ kind, fact }) => (kind === 'constant' && fact) || [])
      : [];
  const isFixed = (constant: Fact): boolean =>
    !mayDependOnTarget(constant, file) &&
    holdsOnOtherTargets(analysis, constant, (other) => wholeValue(other) === wholeValue(constant));
  return places !== undefined && constants.length > 0 && constants.every(isFixed) ? places : undefined;
}

/** `byte(n << 8)`: the conversion keeps only the bits that the shift has emptied. */
function reportNarrowed(shift: Fact, { analysis, report }: RuleContext): void {
  const [shifted, count] = shift.operands;
  const { facts } = analysis.primary;
  const places = shifted.mode === 'value' ? wholeValue(count) : undefined;
  const declaration = places && places >= 8n ? facts.at(shift.node.start) : undefined;
  if (!places || !declaration || mayDependOnTarget(count, analysis.file)) return;
  const emptied = shapeOf(declaration, facts).narrowings.filter(({ type }) => isEmptiedBy(type, places));
  const isOfShift = ({ operands: [, operand] }: Fact): boolean =>
    withoutParens(operand) === shift ||
    (operand.entity !== undefined && flowAt(facts, shift.node, ASSUMED).numberAt(operand)?.step?.fact === shift);
  const conversion = emptied.find(isOfShift);
  if (!conversion || shift.node.kind !== 'Binary') return;
  const { operatorStart } = shift.node;
  const type = typeText(conversion.type, facts.package);
  report(
    shift.node,
    `${type} keeps only the low ${mostBitsOf(conversion.type)} bits, which a left shift by ${places} has emptied: ` +
      'the result is always 0.',
    () => [
      withParens(shift).parent === conversion
        ? {
            title: `Shift right, to take the high bits of ${excerpt(analysis, shifted.node)}`,
            preferred: true,
            write: (draft) => draft.edit({ start: operatorStart, end: operatorStart + '<<'.length }, '>>'),
          }
        : undefined,
    ],
  );
}

function hasTypePerTarget(shifted: Fact, { file }: Analysis): boolean {
  // A conversion fixes the type, whatever it converts.
  return mayDependOnTarget(convertedOperand(shifted) ? shifted.operands[0] : shifted, file);
}

function isEmptiedBy(type: Type, places: bigint): boolean {
  return places >= (mostBitsOf(type) ?? Infinity);
}

/** `uint16(high<<8 | low)` to `uint16(high)<<8 | uint16(low)`. */
function widenFirst(shift: Fact, analysis: Analysis): Proposal | undefined {
  let whole = withParens(shift);
  for (let steps = 0; steps < MAX_STEPS && whole.parent && JOINERS.has(operatorOf(whole.parent)); steps++) {
    whole = withParens(whole.parent);
  }
  const conversion = whole.parent;
  const width = conversion && convertedOperand(conversion) ? mostBitsOf(conversion.type) : undefined;
  if (!conversion || width === undefined || (wholeValue(shift.operands[1]) ?? width) >= width) return undefined;
  const type = conversion.operands[0].node;
  return {
    title: `Convert to ${excerpt(analysis, type)} before the shift`,
    preferred: true,
    write: (draft) => draft.replace(conversion.node, widened(draft, withoutParens(whole), draft.text(type), MAX_STEPS)),
  };
}

/** The same parts, each converted before it is shifted. */
function widened(draft: Draft, part: Fact, type: string, depth: number): string {
  const { node, operands } = part;
  if (depth === 0) draft.abandon();
  if (depth === 0 || (part.value && isUntyped(part.type))) return draft.text(node);
  const isJoined = JOINERS.has(operatorOf(part));
  if (node.kind === 'Paren' && withoutParens(part).node.kind === 'Binary') {
    return `(${widened(draft, operands[0], type, depth - 1)})`;
  }
  if (node.kind !== 'Binary' || (!isJoined && node.operator !== '<<')) return converted(draft, part, type);
  const [left, right] = operands;
  const between = draft.text({ start: left.node.end, end: right.node.start });
  if (!isJoined) return converted(draft, left, type) + between + draft.text(right.node);
  return widened(draft, left, type, depth - 1) + between + widened(draft, right, type, depth - 1);
}

function converted(draft: Draft, operand: Fact, type: string): string {
  return `${type}(${draft.text(withoutParens(operand).node)})`;
}

/** `byte(n) >> 8` to `byte(n >> 8)`. */
function narrowLast(shift: Fact, analysis: Analysis): Proposal | undefined {
  const conversion = withoutParens(shift.operands[0]);
  const count = shift.operands[1];
  const source = convertedOperand(conversion);
  if (!source || (wholeValue(count) ?? 64n) >= (mostBitsOf(source.type) ?? 0)) return undefined;
  const type = conversion.operands[0].node;
  return {
    title: `Convert to ${excerpt(analysis, type)} after the shift`,
    preferred: true,
    write: (draft) =>
      draft.replace(
        shift.node,
        `${draft.text(type)}(${draft.operand(source.node, '>>')} >> ${draft.text(count.node)})`,
      ),
  };
}
