/** Puts the rows of a `const` block in another order. Each takes its comments along. */
import { indentOf, lineOf, lineText } from '../../../queries/lines';
import type { ConstDecl, ConstSpec } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { spansIn } from '../../../syntax/spans';
import type { Draft } from '../../../edits/draft';

export interface PlannedRow {
  /** Undefined for a row that the block does not have yet. */
  readonly spec: ConstSpec | undefined;
  readonly text: string;
  /** It leaves its neighbours. Blank lines and headings above it stay behind. */
  readonly moves: boolean;
}

/** A row's lines: blank ones and headings from `lead`, its own comment from `first`, and the row itself up to `last`. */
interface RowLines {
  readonly lead: number;
  readonly first: number;
  readonly last: number;
}

export function rearrange(draft: Draft, declaration: ConstDecl, rows: readonly PlannedRow[]): void {
  const { file } = draft.analysis;
  const layout = layoutOf(declaration, file);
  if (!layout) return draft.abandon();
  const { specs } = declaration;
  const moving = new Set(rows.filter(({ moves }) => moves).map(({ spec }) => spec));
  const leads = new Map<ConstSpec | undefined, string>();
  let pending = '';
  for (const [spec, { lead, first }] of layout) {
    pending += file.text.slice(file.lines.lineStart(lead), file.lines.lineStart(first));
    if (moving.has(spec)) continue;
    leads.set(spec, pending);
    pending = '';
  }

  const indent = indentOf(file, lineOf(file, specs[0].start)) ?? '';
  const isSpaced = specs.length > 1 && [...layout.values()].slice(1).every(({ lead, first }) => lead < first);
  const parts = rows.map(({ spec, text }) => {
    const lines = spec && layout.get(spec);
    const lead = leads.get(spec) ?? (isSpaced ? '\n' : '');
    if (!spec || !lines) return `${lead}${indent}${text}\n`;
    const above = file.text.slice(file.lines.lineStart(lines.first), spec.start);
    return lead + above + text + file.text.slice(spec.end, file.lines.lineStart(lines.last + 1));
  });
  const start = file.lines.lineStart(lineOf(file, declaration.start) + 1);
  const end = file.lines.lineStart(([...layout.values()].at(-1)?.last ?? 0) + 1);
  const text = (parts.join('') + pending).replace(/(\r?\n){3,}/g, '\n\n').replace(/^[\r\n]+|(?<=\n)[\r\n]+$/g, '');
  draft.edit({ start, end }, text);
}

/** Undefined unless each row has lines of its own. */
function layoutOf(declaration: ConstDecl, file: SourceFile): Map<ConstSpec, RowLines> | undefined {
  const layout = new Map<ConstSpec, RowLines>();
  let lead = lineOf(file, declaration.start) + 1;
  for (const spec of declaration.specs) {
    let first = lineOf(file, spec.start);
    if (first < lead) return undefined;
    while (first > lead && /^\s*\/\//.test(lineText(file, first - 1))) first--;
    const rest = { start: spec.end, end: file.lines.lineEnd(lineOf(file, spec.end)) };
    const last = lineOf(file, (spansIn(file.comments(), rest).at(-1) ?? spec).end);
    layout.set(spec, { lead, first, last });
    lead = last + 1;
  }
  return lineOf(file, declaration.end) >= lead ? layout : undefined;
}
