/** Which operations give another result once their operands have another type. */
import type { Fact } from '../../../check/facts';
import { FileFacts } from '../../../check/file-facts';
import type { Update } from '../../../flow/results';
import { comparisonWithConstant } from '../../../queries/comparisons';
import { wholeValue } from '../../../queries/operands';
import type { Span } from '../../../syntax/ast';
import { BASIC, isWordSized } from '../../../types/basic';
import type { BasicType } from '../../../types/types';
import { mayWrap } from '../../../edits/bounds';

export interface RelyingStep {
  readonly step: Fact | Update;
  readonly facts: FileFacts;
}

export function spanOf({ step }: RelyingStep): Span {
  return 'node' in step ? step.node : step;
}

/** Whether it makes a negative number or tests for one, which an unsigned type would undo. */
export function needsSign({ step, facts }: RelyingStep): boolean {
  const comparison = 'node' in step ? comparisonWithConstant(step) : undefined;
  if (comparison) return wholeValue(comparison.bound) === 0n && ['<', '>='].includes(comparison.operator);
  if ('node' in step && step.node.kind === 'Unary') return step.node.operator !== '+';
  return operatorIn(step) === '-' && mayWrap(step, BASIC.uint64, facts);
}

/** Whether it may wrap or cut off a fraction in the `former` type, and would not in the `next`. */
export function needsWidth({ step, facts }: RelyingStep, former: BasicType, next: BasicType): boolean {
  const operator = operatorIn(step);
  if (former.category !== 'integer') return false;
  if (next.category !== 'integer') return operator === '/';
  // Most targets compute these in 64 bits already.
  if (isWordSized(former) && former.unsigned === next.unsigned) return false;
  if ('node' in step && step.node.kind === 'Unary') return former.unsigned && operator !== '+';
  return ['+', '-', '*', '<<'].includes(operator ?? '') && mayWrap(step, former, facts);
}

function operatorIn(step: Fact | Update): string | undefined {
  const node = 'node' in step ? step.node : step;
  if (node.kind === 'IncDec') return node.operator.charAt(0);
  return 'operator' in node ? node.operator : undefined;
}
