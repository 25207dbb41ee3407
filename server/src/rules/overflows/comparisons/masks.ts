/** `n&0xF0 == 0x0F` and `flag&os.O_RDONLY != 0`: a constant mask leaves only one answer. */
import type { Fact } from '../../../check/facts';
import { valuesWhere } from '../../../flow/domain/comparisons';
import { comparisonWithConstant, type Comparison } from '../../../queries/comparisons';
import { mayInvolve } from '../../../check/definitions';
import { isIota } from '../../../queries/iota';
import { convertedOperand, operatorOf, wholeValue, withoutParens } from '../../../check/operands';
import { withoutConversions } from '../integers';
import { excerpt } from '../../../queries/phrases';
import { holdsOnOtherTargets, mayDependOnTarget } from '../../../queries/portability';
import type { Analysis } from '../../../workspace/analysis';

export interface MaskVerdict {
  readonly result: boolean;
  readonly reason: string;
}

export function maskVerdictOf(comparison: Comparison, analysis: Analysis): MaskVerdict | undefined {
  const found = decidingMask(comparison);
  if (!found) return undefined;
  const { mask, result } = found;
  const bits = wholeValue(mask);
  const isZeroFlag = bits === 0n;
  if (
    isZeroFlag
      ? !isFlag(mask, analysis)
      : [mask, comparison.bound].some((each) => mayDependOnTarget(each, analysis.file))
  ) {
    return undefined;
  }
  const agrees = (other: Fact): boolean => {
    const there = comparisonWithConstant(other);
    return there !== undefined && decidingMask(there)?.result === result;
  };
  if (!holdsOnOtherTargets(analysis, comparison.fact, agrees)) return undefined;
  const [name, wanted] = [mask, comparison.bound].map(({ node }) => excerpt(analysis, node));
  if (isZeroFlag) return { result, reason: `${name} is 0, so it has no bit to test` };
  const isCleared = operatorOf(withoutParens(comparison.subject)) === '&';
  return {
    result,
    reason: isCleared ? `${wanted} has a bit that the mask ${name} clears` : `${name} sets a bit that ${wanted} lacks`,
  };
}

function decidingMask({ subject, operator, bound }: Comparison): { mask: Fact; result: boolean } | undefined {
  const masked = withoutParens(subject);
  const masking = operatorOf(masked);
  const mask = masking === '&' || masking === '|' ? masked.operands.find(({ value }) => value) : undefined;
  const [bits, wanted] = [mask && wholeValue(mask), wholeValue(bound)];
  if (!mask || bits === undefined || wanted === undefined) return undefined;
  if (masking === '&' && bits === 0n) {
    return { mask, result: valuesWhere({ min: 0n, max: 0n }, operator, wanted) !== undefined };
  }
  const isImpossible = (masking === '&' ? wanted & ~bits : bits & ~wanted) !== 0n;
  return isImpossible && (operator === '==' || operator === '!=') ? { mask, result: operator === '!=' } : undefined;
}

/**
 * A name that is declared among others with a value. A zero that stands alone is a switch that is off, and one that
 * the package declares for each target stands in for a flag that this target lacks.
 */
function isFlag(mask: Fact, { primary, file }: Analysis): boolean {
  const { entity } = withoutConversions(convertedOperand(mask) ?? mask);
  if (entity?.kind !== 'constant' || !entity.origin || !entity.row) return false;
  if (entity.origin.package !== primary.facts.package) return true;
  const { declaration, expression } = entity.row;
  const isComputed = expression?.kind !== 'Literal' && !mayInvolve(mask, isIota);
  return declaration.specs.length > 1 && !isComputed && !entity.origin.condition && !mayDependOnTarget(mask, file);
}
