/** Ranges of run-time values that are proven on every target. Fixes use them to choose a safe form. */
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Update } from '../flow/domain/run-values';
import { flowAt } from '../flow/flow';
import type { Flow } from '../flow/results';
import { wholeValue } from '../check/operands';
import { targetsOf, widestRangeOf } from '../queries/portability';
import type { Span } from '../syntax/ast';
import { SIZES_32, type IntegerRange } from '../types/sizes';
import { basicsOf } from '../types/type-sets';
import type { Type } from '../types/types';
import type { Analysis } from '../workspace/analysis';

/** Proposals are listed on every cursor move, so flow is not run on a declaration with more characters than this. */
const LONGEST_FOLLOWED = 50_000;

/** The join of an integer expression's ranges on all targets. */
export function boundsOf(analysis: Analysis, fact: Fact): IntegerRange | undefined {
  const ranges = targetsOf(analysis).map(({ facts }) => {
    const there = facts.factOf(fact.node) ?? fact;
    const value = wholeValue(there);
    if (value !== undefined) return { min: value, max: value };
    return flowOf(facts, fact.node)?.rangeOf(there) ?? widestRangeOf(there.type);
  });
  if (!ranges.every((range) => range !== undefined)) return undefined;
  return ranges.reduce((a, b) => ({ min: a.min < b.min ? a.min : b.min, max: a.max > b.max ? a.max : b.max }));
}

/** Whether a type holds a range on every target, checked or not, and for every type argument. */
export function holdsRange(type: Type, range: IntegerRange | undefined): boolean {
  const basics = basicsOf(type);
  if (!range || !basics?.every(({ category }) => category === 'integer')) return false;
  return basics
    .map((basic) => SIZES_32.integerRange(basic))
    .every(({ min, max }) => min <= range.min && range.max <= max);
}

export function scaled(range: IntegerRange | undefined, factor: bigint): IntegerRange | undefined {
  if (!range) return undefined;
  const [a, b] = [range.min * factor, range.max * factor];
  return factor < 0n ? { min: b, max: a } : { min: a, max: b };
}

/** Whether an operation is not proven to stay within `type` on every target. */
export function mayWrap(analysis: Analysis, operation: Fact | Update, type: Type): boolean {
  return targetsOf(analysis).some(({ facts }) => {
    const there = 'node' in operation ? facts.factOf(operation.node) : operation;
    const flow = flowOf(facts, 'node' in operation ? operation.node : operation);
    return !there || !holdsRange(type, flow?.unwrappedRangeOf(there));
  });
}

function flowOf(facts: FileFacts, at: Span): Flow | undefined {
  const declaration = facts.at(at.start)?.declaration;
  return declaration && declaration.end - declaration.start <= LONGEST_FOLLOWED ? flowAt(facts, at) : undefined;
}
