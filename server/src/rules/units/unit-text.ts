/** How a message says which unit a number has, and how that is known. */
import type { Fact } from '../../check/facts';
import type { Unit } from '../../flow/domain/units';
import { nameRead } from '../../flow/run/units';
import { excerpt, shortSymbol } from '../../queries/phrases';
import type { Analysis } from '../../workspace/analysis';

/** `timeoutMs is in milliseconds by its name`, or `at is in milliseconds (from time.Time.UnixMilli)`. */
export function unitClause(analysis: Analysis, number: Fact, { scale, basis, source, isRescaled }: Unit): string {
  const text = excerpt(analysis, number.node);
  const stated = `${text} is in ${scale.name}`;
  if (basis === 'name' && !isRescaled && nameRead(number) === source) return `${stated} by its name`;
  const origin = basis === 'name' ? `the name ${source}` : shortSymbol(source);
  return `${stated} (${isRescaled ? 'scaled from' : 'from'} ${origin})`;
}
