import type { Finding } from '../findings/finding';
import { ruleOf } from '../rules/codes';
import type { CheckedFile } from './check-file';

/**
 * The further targets' findings of an earlier check, at their places in the new text. They stand in until those
 * targets are checked again, so that they do not blink at each key. One that the edit touched is left out.
 */
export function carriedFindings(
  { text: before, findings }: Pick<CheckedFile, 'text' | 'findings'>,
  after: string,
): Finding[] {
  const further = findings.filter(({ code }) => ruleOf(code)?.furtherTargets);
  if (further.length === 0) return [];
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shortest - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return further.flatMap((finding) => {
    const { start, end } = finding;
    if (end >= head && start <= before.length - tail && before !== after) return [];
    const shift = end < head ? 0 : after.length - before.length;
    return { ...finding, start: start + shift, end: end + shift, related: undefined };
  });
}
