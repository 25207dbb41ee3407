/** Puts the rows of a `const` block or a table in another order. Each takes its comments along. */
import { indentOf, lineOf, lineText } from '../../../queries/lines';
import type { Span } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { spansIn } from '../../../syntax/spans';
import type { Draft } from '../../../edits/draft';

export interface PlannedRow {
  /** Undefined for a row that the list does not have yet. */
  readonly item: Span | undefined;
  readonly text: string;
  /** The row changes position. Blank lines and headings above it stay behind. */
  readonly moves: boolean;
}

/** A row's lines: blank ones and headings from `lead`, its own comment from `first`, and the row itself up to `last`. */
interface RowLines {
  readonly lead: number;
  readonly first: number;
  readonly last: number;
}

export function rearrange(draft: Draft, list: Span, items: readonly Span[], rows: readonly PlannedRow[]): void {
  const { file } = draft.analysis;
  const layout = layoutOf(list, items, file);
  if (!layout) return draft.abandon();
  const moving = new Set(rows.filter(({ moves }) => moves).map(({ item }) => item));
  const leads = new Map<Span | undefined, string>();
  let pending = '';
  for (const [item, { lead, first }] of layout) {
    pending += file.text.slice(file.lines.lineStart(lead), file.lines.lineStart(first));
    if (moving.has(item)) continue;
    leads.set(item, pending);
    pending = '';
  }

  const indent = indentOf(file, lineOf(file, items[0].start)) ?? '';
  const isSpaced = items.length > 1 && [...layout.values()].slice(1).every(({ lead, first }) => lead < first);
  const parts = rows.map(({ item, text }) => {
    const lines = item && layout.get(item);
    const lead = leads.get(item) ?? (isSpaced ? '\n' : '');
    if (!item || !lines) return `${lead}${indent}${text}\n`;
    const above = file.text.slice(file.lines.lineStart(lines.first), item.start);
    return lead + above + text + file.text.slice(item.end, file.lines.lineStart(lines.last + 1));
  });
  const start = file.lines.lineStart(lineOf(file, list.start) + 1);
  const end = file.lines.lineStart(([...layout.values()].at(-1)?.last ?? 0) + 1);
  const text = (parts.join('') + pending).replace(/(\r?\n){3,}/g, '\n\n').replace(/^[\r\n]+|(?<=\n)[\r\n]+$/g, '');
  draft.edit({ start, end }, text);
}

/** Undefined unless each row has lines of its own. */
function layoutOf(list: Span, items: readonly Span[], file: SourceFile): Map<Span, RowLines> | undefined {
  const layout = new Map<Span, RowLines>();
  let lead = lineOf(file, list.start) + 1;
  for (const item of items) {
    let first = lineOf(file, item.start);
    if (first < lead) return undefined;
    while (first > lead && /^\s*\/\//.test(lineText(file, first - 1))) first--;
    const rest = { start: item.end, end: file.lines.lineEnd(lineOf(file, item.end)) };
    const last = lineOf(file, (spansIn(file.comments(), rest).at(-1) ?? item).end);
    layout.set(item, { lead, first, last });
    lead = last + 1;
  }
  return lineOf(file, list.end) >= lead ? layout : undefined;
}
