import path from 'node:path';
import { existsIn, type Change } from './change';

/**
 * The earlier text that `enum-renumbered` should compare a file with: that of the file which held most of its enums.
 * That is its own, unless it was renamed or its enums came from a neighbour.
 */
export function textWithEarlierEnums(
  { then, now, changedFiles }: Change,
  file: string,
  text: string,
): string | undefined {
  const rows = constantRowsOf(text, 'iota');
  const shareIn = (earlier: string): number => {
    const earlierRows = constantRowsOf(earlier, '');
    return [...rows].filter((row) => earlierRows.has(row)).length / rows.size;
  };
  const own = existsIn(then, file) ? then.fileAt(file).text : undefined;
  if (rows.size === 0 || (own !== undefined && shareIn(own) >= 0.5)) return own;

  const others = [...changedFiles]
    .filter((other) => other.endsWith('.go') && (path.dirname(other) === path.dirname(file) || !existsIn(now, other)))
    .map((other) => then.fileAt(other).text)
    .map((earlier) => ({ earlier, share: shareIn(earlier) }));
  const [best] = others.filter(({ share }) => share >= 0.5).sort((a, b) => b.share - a.share);
  return best?.earlier ?? own;
}

/** The first name on each row of the `const` groups that hold a word. A rough search serves to choose a file. */
function constantRowsOf(text: string, word: string): Set<string> {
  const groups = text.match(/^const \([^]*?^\)/gm)?.filter((group) => group.includes(word)) ?? [];
  return new Set(groups.flatMap((group) => group.match(/(?<=^[ \t]+)\p{L}[\p{L}\p{N}_]*/gmu) ?? []));
}
