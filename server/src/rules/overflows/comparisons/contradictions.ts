/** `n < 0 && n > 100` and `n != 1 || n != 2`: two comparisons of one value that leave only one answer. */
import type { Fact } from '../../../check/facts';
import { operatorOf, wholeValue, withoutParens } from '../../../check/operands';
import { valuesWhere } from '../../../flow/domain/comparisons';
import { flowAt } from '../../../flow/flow';
import { comparisonWithConstant, type Comparison } from '../../../queries/comparisons';
import { mayDependOnTarget, widestRangeOf } from '../../../queries/portability';
import { sourceOf, spellingOf } from '../../../queries/surroundings';
import { OPPOSITE } from '../../../syntax/operators';
import type { IntegerRange } from '../../../types/sizes';
import type { Analysis } from '../../../workspace/analysis';

/** The two comparisons, in the chain of `&&` or `||` that ends at `whole`. */
export function contradictionIn(whole: Fact, analysis: Analysis): [Comparison, Comparison] | undefined {
  const joiner = operatorOf(whole);
  const last = comparisonWithConstant(withoutParens(whole.operands[1]));
  const all = last && widestRangeOf(last.subject.type);
  if (!last || !all) return undefined;
  const { facts } = analysis.primary;
  const excludes = (a: Comparison, b: Comparison): boolean => {
    const after = (range: IntegerRange | undefined, { operator, bound }: Comparison): IntegerRange | undefined => {
      const limit = wholeValue(bound);
      return range && limit !== undefined
        ? valuesWhere(range, joiner === '&&' ? operator : OPPOSITE[operator], limit)
        : range;
    };
    // One that the type decides alone is reported by itself.
    return [a, b].every((each) => after(all, each)) && !(after(after(all, a), b) && after(after(all, b), a));
  };
  // The names spare a run where two things are plainly compared, as in `a == 1 && b == 2`.
  const isSame = (a: Fact, b: Fact): boolean =>
    spellingOf(sourceOf(a), facts) === spellingOf(sourceOf(b), facts) && flowAt(facts, whole.node).isSame(a, b);
  let rest: Fact | undefined = whole.operands[0];
  for (let steps = 0; rest && steps < MAX_PARTS; steps++) {
    const isChain: boolean = operatorOf(rest) === joiner;
    const earlier = comparisonWithConstant(withoutParens(isChain ? rest.operands[1] : rest));
    if (earlier && excludes(earlier, last) && isSame(earlier.subject, last.subject)) {
      const isSure = ![earlier, last].some(({ bound }) => mayDependOnTarget(bound, analysis.file));
      return isSure ? [earlier, last] : undefined;
    }
    rest = isChain ? rest.operands[0] : undefined;
  }
  return undefined;
}

/** Nobody relates comparisons that lie further apart. */
const MAX_PARTS = 4;
