/** Two cases, map keys or indices have the same value. */
import type { FileFacts } from '../../check/file-facts';
import { lineOf } from '../../queries/lines';
import { quote } from '../../queries/phrases';
import { displayValue } from '../../values/display';
import type { ErrorRule, ProblemOf, Wording } from '../rule';

export const duplicateConstant: ErrorRule<'duplicate-constant'> = {
  code: 'duplicate-constant',
  severity: 'error',
  title: 'Two cases, map keys or indices have the same value.',
  word,
};

function word({ role, value, first, at }: ProblemOf<'duplicate-constant'>, facts: FileFacts): Wording {
  const shown = displayValue(value);
  const [own, earlier] = [at, first].map((span) => {
    // An element without a key has its index by position, and its text is that of its value.
    const text = role === 'index' && facts.file.text[span.end] !== ':' ? undefined : quote(facts, span);
    return text?.replaceAll('_', '') === shown.replaceAll('_', '') ? undefined : text;
  });
  const line = lineOf(facts.file, first.start) + 1;
  return {
    message: `Duplicate ${role} ${own ? `${own} (${shown})` : shown}: the first is ${earlier ? `${earlier}, ` : ''}on line ${line}.`,
    related: [{ start: first.start, end: first.end, message: `The first ${role} with the value ${shown}` }],
  };
}
