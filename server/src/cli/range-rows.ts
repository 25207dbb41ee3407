/** What `list --ranges` says of one file. */
import type { Fact } from '../check/facts';
import { FileFacts } from '../check/file-facts';
import { flowAt } from '../flow/flow';
import { finalType, integerTypeOf } from '../flow/domain/number-types';
import { isWithin } from '../flow/domain/ranges';
import type { IntegerRange } from '../types/sizes';
import type { Type } from '../types/types';

export interface RangeRow {
  readonly fact: Fact;
  readonly type: Type;
  readonly range: IntegerRange;
}

/** Each integer expression that is no constant, can run, and has fewer values than its type. */
export function rangeRowsOf(facts: FileFacts): RangeRow[] {
  return facts.declarations().flatMap(({ declaration, expressions }) => {
    const flow = flowAt(facts, declaration);
    return expressions.flatMap((fact) => {
      const range = fact.mode === 'value' ? flow.rangeOf(fact) : undefined;
      const type = finalType(fact);
      const whole = range && integerTypeOf(type, facts.sizes)?.whole;
      return whole && !isWithin(whole, range) ? { fact, type, range } : [];
    });
  });
}
