/** gofmt keeps a function on one line only while it is short, so a fix that lengthens one may have to break it. */
import { indentOf, isOnOneLine, lineOf } from '../../queries/lines';
import type { Block, FuncDecl, FuncLit } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { spansIn, type SpanSet } from '../../syntax/spans';
import { walkFile } from '../../syntax/walk-file';
import type { Edit } from '../edits';
import { byteLength } from './columns';

/** The most bytes of header and statements that gofmt keeps on one line. */
const LONGEST = { FuncDecl: 99, FuncLit: 100 };

/** Breaks only the outermost of nested functions: call it until nothing is left to do. */
export function breakLongOneLiners(file: SourceFile, changes: SpanSet): Edit[] {
  const edits: Edit[] = [];
  walkFile(file, (node) => {
    if (!changes.overlaps(node)) return false;
    if ((node.kind !== 'FuncDecl' && node.kind !== 'FuncLit') || !node.body || !isOnOneLine(file, node)) return true;
    const block = node.body.kind === 'FuncBody' ? file.blockOf(node.body) : node.body;
    if (!isTooLong(file, node, block)) return true;
    edits.push(...breakBlock(file, block));
    return false;
  });
  return edits;
}

function isTooLong(file: SourceFile, node: FuncDecl | FuncLit, block: Block): boolean {
  const { statements } = block;
  if (statements.length === 0 || spansIn(file.comments(), block).length > 0) return false;
  const header = byteLength(file, { start: node.start, end: node.type.end });
  const body = byteLength(file, { start: statements[0].start, end: statements[statements.length - 1].end });
  return header + body > LONGEST[node.kind];
}

function breakBlock(file: SourceFile, block: Block): Edit[] {
  const indent = indentOf(file, lineOf(file, block.start)) ?? '';
  const ends = [block.start + 1, ...block.statements.map(({ end }) => end)];
  return ends.map((start, i) => {
    const next = block.statements.at(i);
    return { start, end: next?.start ?? block.end - 1, text: next ? `\n${indent}\t` : `\n${indent}` };
  });
}
