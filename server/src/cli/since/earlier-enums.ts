import path from 'node:path';
import type { FileSystem } from '../../workspace/file-system';
import type { GitRevision } from './revision';

/**
 * The earlier text that `enum-renumbered` should compare a file with: that of the file which held most of its enums.
 * That is its own, unless it was renamed or its enums came from a neighbour.
 */
export function textWithEarlierEnums(
  file: string,
  text: string,
  revision: GitRevision,
  disk: FileSystem,
): string | undefined {
  const rows = enumRowsOf(text);
  const shareIn = (earlier: string): number => {
    const earlierRows = enumRowsOf(earlier);
    return [...rows].filter((row) => earlierRows.has(row)).length / rows.size;
  };
  const own = revision.idOf(file) === undefined ? undefined : revision.textOf(file);
  if (rows.size === 0 || (own !== undefined && shareIn(own) >= 0.5)) return own;

  const others = revision
    .changedGoFiles()
    .filter((other) => path.dirname(other) === path.dirname(file) || !disk.status(other))
    .map((other) => revision.textOf(other))
    .map((earlier) => ({ earlier, share: shareIn(earlier) }));
  const [best] = others.filter(({ share }) => share >= 0.5).sort((a, b) => b.share - a.share);
  return best?.earlier ?? own;
}

/** The first name on each row of the `const` groups that count with `iota`. A rough search serves to choose a file. */
function enumRowsOf(text: string): Set<string> {
  const groups = text.match(/^const \([^]*?^\)/gm)?.filter((group) => group.includes('iota')) ?? [];
  return new Set(groups.flatMap((group) => group.match(/(?<=^[ \t]+)\p{L}[\p{L}\p{N}_]*/gmu) ?? []));
}
