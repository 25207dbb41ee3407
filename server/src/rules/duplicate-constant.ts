/** Two cases, map keys or indices have the same value. */
import type { FileFacts } from '../check/file-facts';
import { lineOf } from '../queries/lines';
import { displayValue } from '../values/display';
import type { ErrorRule, ProblemOf, Wording } from './rule';

export const duplicateConstant: ErrorRule<'duplicate-constant'> = {
  code: 'duplicate-constant',
  severity: 'error',
  title: 'Two cases, map keys or indices have the same value.',
  word,
};

function word({ role, value, first }: ProblemOf<'duplicate-constant'>, facts: FileFacts): Wording {
  const shown = displayValue(value);
  return {
    message: `Duplicate ${role} ${shown}: the first is on line ${lineOf(facts.file, first.start) + 1}.`,
    related: [{ start: first.start, end: first.end, message: `The first ${role} with the value ${shown}` }],
  };
}
