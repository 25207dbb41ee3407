/**
 * A file without the rows that are far from some edits. gofmt aligns nothing across a blank line, so laying out this
 * short text gives the same edits as laying out the whole file, at a cost that does not grow with the file.
 */
import { itemsOf } from '../queries/selection';
import type { Node, Span } from '../syntax/ast';
import { SourceFile } from '../syntax/source-file';
import { firstEndingAfter, SpanSet, spansIn } from '../syntax/spans';
import { forEachChild } from '../syntax/walk';
import { applyEdits, type Edit } from './edits';

/** How many characters on each side of an edit are kept, where no blank line comes sooner. */
const REACH = 3000;

const BLANK_LINE = /\n\r?\n/g;

export class Abridged {
  readonly file: SourceFile;
  /**
   * True if the kept text starts or ends inside a paragraph, so that its alignment may differ from the whole file's.
   */
  readonly cutsRun: boolean;
  private readonly cuts: Edit[];

  constructor(whole: SourceFile, edits: readonly Edit[]) {
    const kept = paragraphAround(whole.text, { start: edits[0].start, end: edits[edits.length - 1].end });
    this.cutsRun = kept.isCut;
    this.cuts = new SpanSet(rowsFarFrom(whole, kept)).spans.map((span) => ({ ...span, text: '' }));
    this.file = new SourceFile(whole.path, applyEdits(whole.text, this.cuts));
  }

  /** Translates an edit from offsets in the whole file to offsets in the short text. */
  inward(edit: Edit): Edit {
    const shift = this.cuts.reduce((sum, { start, end }) => sum + (end <= edit.start ? end - start : 0), 0);
    return { ...edit, start: edit.start - shift, end: edit.end - shift };
  }

  outward(edit: Edit): Edit {
    const shift = this.cuts.reduce((sum, { start, end }) => sum + (start <= edit.start + sum ? end - start : 0), 0);
    return { ...edit, start: edit.start + shift, end: edit.end + shift };
  }
}

function paragraphAround(text: string, span: Span): Span & { isCut: boolean } {
  const from = Math.max(span.start - REACH, 0);
  const above = [...text.slice(from, span.start).matchAll(BLANK_LINE)].at(-1)?.index;
  const below = text.slice(span.end, span.end + REACH).search(BLANK_LINE);
  const end = span.end + (below < 0 ? REACH : below);
  return {
    start: from + (above ?? 0),
    end,
    isCut: (above === undefined && from > 0) || (below < 0 && end < text.length),
  };
}

/**
 * The rows to cut. Each list keeps its rows in `kept`, their two neighbours and its last row, so that it still parses.
 */
function rowsFarFrom(file: SourceFile, kept: Span): Span[] {
  const cuts: Span[] = [];
  const pending: Node[] = [];
  const abridge = (items: readonly Node[]): void => {
    const last = items.length - 1;
    const first = Math.max(firstEndingAfter(items, kept.start) - 1, 0);
    const final = Math.min(first + spansIn(items, kept).length + 1, last);
    if (first > 0) cuts.push({ start: items[0].start, end: items[first].start });
    if (final + 1 < last) cuts.push({ start: items[final + 1].start, end: items[last].start });
    for (let index = first; index <= final; index++) pending.push(items[index]);
    if (final < last) pending.push(items[last]);
  };
  abridge(file.declarations);
  for (const node of pending) {
    const items = itemsOf(node);
    if (node.kind === 'FuncBody') pending.push(file.blockOf(node));
    else if (items.length > 0) abridge(items);
    else forEachChild(node, (child) => void pending.push(child));
  }
  return cuts;
}
