import type { Finding } from '../findings/finding';
import { isFurtherTargetCode } from '../rules/codes';
import { commonPrefixLength } from '../syntax/edits';
import type { CheckedFile } from './check-file';

/**
 * The further targets' findings of an earlier check, at their places in the new text. They stand in until those
 * targets are checked again, so that they do not blink at each key. One that the edit touched is left out.
 */
export function carriedFindings(
  { text: before, findings }: Pick<CheckedFile, 'text' | 'findings'>,
  after: string,
): Finding[] {
  const further = findings.filter(({ code }) => isFurtherTargetCode(code));
  if (further.length === 0) return [];
  const shortest = Math.min(before.length, after.length);
  const head = commonPrefixLength(before, after);
  let tail = 0;
  while (tail < shortest - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return further.flatMap((finding) => {
    const { start, end } = finding;
    if (end >= head && start <= before.length - tail && before !== after) return [];
    const shift = end < head ? 0 : after.length - before.length;
    return { ...finding, start: start + shift, end: end + shift, related: undefined };
  });
}
