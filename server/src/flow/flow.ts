/** The way in: what a declaration's expressions can be at run time. */
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Span } from '../syntax/ast';
import { basicOf } from '../types/underlying';
import { BY_TYPE } from './causes';
import type { Flow, Range } from './results';

/** What is proven of the declaration that holds `at`. It is worked out on first use, and again after an edit. */
export function flowAt(facts: FileFacts, at: Span): Flow {
  const rangeOf = (fact: Fact): Range | undefined => {
    const basic = basicOf(fact.type);
    if (basic?.category !== 'integer' || basic.untyped) return undefined;
    return { ...facts.sizes.integerRange(basic), zeros: 0n, ones: 0n, minCause: BY_TYPE, maxCause: BY_TYPE };
  };
  const nothing = (): undefined => undefined;
  return {
    status: 'too-large',
    rangeOf,
    unwrappedRangeOf: nothing,
    storedRangeOf: nothing,
    floatRangeOf: nothing,
    outcomeOf: nothing,
    canRun: () => true,
    isSameValue: (a, b) => a === b,
    isCurrent: () => facts.at(at.start) !== undefined,
  };
}

/**
 * As `flowAt`, but it trusts what is nearly always so. It is a reason to be silent, and never something to show:
 * - a call changes only what it is handed;
 * - an error variable of a package is not nil;
 * - a length fits in memory, and a count does not wrap.
 */
export function trustingFlowAt(facts: FileFacts, at: Span): Flow {
  return flowAt(facts, at);
}
