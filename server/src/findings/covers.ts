/** Helpers for the comments that silence findings: ours and those of other linters. */
import { lineOf, lineSpan } from '../queries/lines';
import type { Code } from '../rules/rule';
import type { Node, Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { SpanSet } from '../syntax/spans';
import { walk } from '../syntax/walk';

/** The text in which a comment silences some codes. A finding is covered if it starts there. */
export interface Cover extends Span {
  silences(code: Code): boolean;
}

/** The whole lines that a span touches. */
export function linesAround(file: SourceFile, { start, end }: Span): Span {
  return { start: lineSpan(file, lineOf(file, start)).start, end: lineSpan(file, lineOf(file, end)).end };
}

export function isAbovePackage(file: SourceFile, comment: Span): boolean {
  return comment.start < (file.packageName?.start ?? 0);
}

/** For each of the offsets at which a node starts, the end of the longest such node. */
export function endsOfNodesAt(file: SourceFile, offsets: readonly number[]): Map<number, number> {
  const ends = new Map(offsets.map((offset) => [offset, offset]));
  const anchors = new SpanSet(offsets.map((start) => ({ start, end: start })));
  const enter = (node: Node): boolean => {
    if (!anchors.touches(node)) return false;
    if (node.kind === 'FuncBody') file.blockOf(node);
    if (node.end > (ends.get(node.start) ?? Infinity)) ends.set(node.start, node.end);
    return true;
  };
  for (const declaration of file.declarations) walk(declaration, enter);
  for (const { start, end } of file.importDecls) if (ends.has(start)) ends.set(start, end);
  return ends;
}
