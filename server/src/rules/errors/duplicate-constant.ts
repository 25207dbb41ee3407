/** `duplicate-constant`: two cases, map keys or indices have the same value. */
import type { FileFacts } from '../../check/file-facts';
import { displayValue } from '../../values/display';
import { lineOf } from '../source/lines';
import type { ProblemOf, Wording } from './wording';

export function duplicateConstant({ role, value, first }: ProblemOf<'duplicate-constant'>, facts: FileFacts): Wording {
  const shown = displayValue(value);
  return {
    message: `Duplicate ${role} ${shown}: the first is on line ${lineOf(facts.file, first.start) + 1}.`,
    related: [{ start: first.start, end: first.end, message: `The first ${role} with the value ${shown}` }],
  };
}
