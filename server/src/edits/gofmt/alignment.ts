/** gofmt's columns: the types, `=`, values of `key: value` and trailing comments of neighbouring lines. */
import { blanksBefore, indentOf, lineOf } from '../../queries/lines';
import type { Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { SpanSet } from '../../syntax/spans';
import type { Edit } from '../edits';
import { Columns } from './columns';
import { resizeGap } from './spacing';

/** Text that ends at a column's edge. An empty cell has no gap of its own, and widens the one before it. */
interface Cell {
  readonly width: number;
  readonly gap: Gap;
}

interface Gap extends Span {
  width: number;
}

/** The edits that align the changed lines with their neighbours. */
export function realign(file: SourceFile, changes: SpanSet): Edit[] {
  const regions = neighbourhoodsOf(file, changes);
  const columns = new Columns(file, regions);
  const sections: Cell[][][] = [];
  for (const region of regions.spans) {
    const first = lineOf(file, region.start);
    for (let line = first, last = lineOf(file, region.end); line <= last; line++) {
      if (line === first || !columns.continuesSection(line)) sections.push([]);
      sections[sections.length - 1].push(cellsOf(file, line, columns));
    }
  }
  return sections.flatMap((rows) => {
    pad(rows);
    const gaps = new Set(rows.flat().map(({ gap }) => gap));
    return [...gaps].flatMap((gap) => resizeGap(file, gap, gap.width));
  });
}

/** Each change with the lines around it that have its indentation, up to a blank line. */
function neighbourhoodsOf(file: SourceFile, changes: SpanSet): SpanSet {
  const regions: Span[] = [];
  let reached = -1;
  const isAlike = (a: number, b: number): boolean =>
    indentOf(file, a) !== undefined && indentOf(file, a) === indentOf(file, b);
  for (const change of changes.spans) {
    let first = lineOf(file, change.start);
    let last = lineOf(file, change.end);
    if (last <= reached) continue;
    while (first > reached && isAlike(first, first - 1)) first--;
    while (isAlike(last, last + 1)) last++;
    regions.push({ start: file.lines.lineStart(first), end: file.lines.lineEnd(last) });
    reached = last;
  }
  return new SpanSet(regions);
}

function cellsOf(file: SourceFile, line: number, columns: Columns): Cell[] {
  const cells: Cell[] = [];
  let start = file.lines.lineStart(line) + (indentOf(file, line)?.length ?? 0);
  for (const stop of columns.stopsOn(line)) {
    const gap = { start: blanksBefore(file.text, stop.offset), end: stop.offset, width: 0 };
    if (gap.start <= start) continue;
    cells.push({ width: [...file.text.slice(start, gap.start)].length, gap });
    for (let skipped = 0; skipped < stop.skips; skipped++) cells.push({ width: 0, gap });
    start = stop.offset;
  }
  return cells;
}

/** A column runs over the consecutive rows that have a cell in it, and takes no room where all of these are empty. */
function pad(rows: readonly Cell[][]): void {
  for (let column = 0; rows.some((row) => column < row.length); column++) {
    let block: Cell[] = [];
    for (const row of [...rows, []]) {
      if (column < row.length) {
        block.push(row[column]);
        continue;
      }
      const widest = block.reduce((most, { width }) => Math.max(most, width), 0);
      if (widest > 0) for (const cell of block) cell.gap.width += widest + 1 - cell.width;
      block = [];
    }
  }
}
