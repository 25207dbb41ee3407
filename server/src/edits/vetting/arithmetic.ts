/** Operations that a fix does not rewrite, and that may give another result because their operands get another type. */
import type { Fact } from '../../check/facts';
import type { Update } from '../../flow/domain/run-values';
import { comparisonWithConstant } from '../../queries/comparisons';
import { wholeValue } from '../../check/operands';
import { excerpt } from '../../queries/phrases';
import { nodeAround } from '../../queries/surroundings';
import type { Declaration, Node, Span } from '../../syntax/ast';
import { isShift } from '../../syntax/operators';
import { contains, SpanSet } from '../../syntax/spans';
import { walk } from '../../syntax/walk';
import { BASIC, isNumericType, isWordSized } from '../../types/basic';
import type { BasicType } from '../../types/types';
import { basicOf } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import { mayWrap } from '../bounds';
import type { Edit } from '../edits';
import { offsetsAfter } from '../revision';
import type { Reached } from './reach';

interface Step {
  readonly operation: Fact | Update;
  readonly node: Node;
  readonly operator: string;
  /** The type in which the operation is computed. */
  readonly basic: BasicType;
}

/**
 * A warning where an operation no longer wraps or drops a fraction. Undefined where one would lose a sign, or wrap
 * sooner. The operations around `cures` are meant to change.
 */
export function arithmeticCaveats(reached: Reached, edits: readonly Edit[], cures?: Span): string[] | undefined {
  const { before, after, old, fresh } = reached;
  const latter = stepsIn(after, fresh);
  const [moved, edited] = [offsetsAfter(edits), new SpanSet(edits)];
  const caveats: string[] = [];
  for (const [offset, step] of [...stepsIn(before, old)].sort(([a], [b]) => a - b)) {
    const { node, basic } = step;
    const next = latter.get(moved(offset + 1) - 1)?.basic;
    if (!next || next.canonical === basic.canonical || basic.category !== 'integer') continue;
    if (edited.overlaps(node) || (cures && isMended(node, cures, before))) continue;
    if (next.unsigned && !basic.unsigned && needsSign(step, before)) return undefined;
    if (next.category !== 'integer') {
      if (step.operator === '/') caveats.push(`${excerpt(before, node)} then keeps its fraction`);
    } else if ((next.bits || 64) < (basic.bits || 64)) {
      if (mayLeave(next, step, before)) return undefined;
    } else if (!(isWordSized(basic) && basic.unsigned === next.unsigned) && mayLeave(basic, step, before)) {
      // Widening `int` or `uint` needs no warning, since most targets compute them in 64 bits already.
      caveats.push(`${excerpt(before, node)} no longer wraps as ${basic.name} does`);
    }
  }
  return caveats;
}

/** The operations of some declarations, keyed by the operator's offset so that they can be matched after the change. */
function stepsIn({ primary: { facts } }: Analysis, declarations: readonly Declaration[]): Map<number, Step> {
  const steps = new Map<number, Step>();
  const add = (offset: number, step: Omit<Step, 'basic'>, operands: readonly (Fact | undefined)[]): void => {
    const typing = operands.slice(0, isShift(step.operator) ? 1 : 2);
    const basic = typing.map((each) => each && basicOf(each.type)).find((each) => each && !each.untyped);
    if (basic && isNumericType(basic)) steps.set(offset, { ...step, basic });
  };
  for (const declaration of declarations) {
    for (const operation of facts.of(declaration).expressions) {
      const { node, operands } = operation;
      if (node.kind !== 'Binary' && node.kind !== 'Unary') continue;
      add(
        node.kind === 'Binary' ? node.operatorStart : node.start,
        { operation, node, operator: node.operator },
        operands,
      );
    }
    walk(declaration, (node) => {
      if (node.kind !== 'IncDec' && node.kind !== 'OpAssignment') return;
      const step = { operation: node, node, operator: node.kind === 'IncDec' ? node.operator[0] : node.operator };
      if (node.kind === 'IncDec') add(node.end - 1, step, [facts.factOf(node.operand)]);
      else add(node.operatorStart, step, [facts.factOf(node.left)]);
    });
  }
  return steps;
}

/** Whether an operation contains the fault, or is the post statement of a loop whose condition contains it. */
function isMended(node: Node, fault: Span, { primary: { facts } }: Analysis): boolean {
  const loop = nodeAround(node, facts);
  const condition = loop?.kind === 'For' && loop.post === node ? loop.condition : undefined;
  return contains(node, fault) || (condition !== undefined && contains(condition, fault));
}

/** Whether an operation makes a negative number or tests for one, and so would break in an unsigned type. */
function needsSign({ operation, node, operator }: Step, analysis: Analysis): boolean {
  const comparison = 'node' in operation ? comparisonWithConstant(operation) : undefined;
  if (comparison) return wholeValue(comparison.bound) === 0n && ['<', '>='].includes(comparison.operator);
  return node.kind === 'Unary'
    ? '-^'.includes(operator)
    : operator === '-' && mayWrap(analysis, operation, BASIC.uint64);
}

/** Whether the exact result may lie outside a type. */
function mayLeave(type: BasicType, { operation, node, operator }: Step, analysis: Analysis): boolean {
  if (node.kind === 'Unary') return type.unsigned && '-^'.includes(operator);
  // The compiler checks the operations on constants.
  const isConstant = 'node' in operation && operation.value !== undefined;
  return !isConstant && ['+', '-', '*', '<<'].includes(operator) && mayWrap(analysis, operation, type);
}
