import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import { spanOf, type Spot } from '../flow/domain/origins';
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';

export function lineOf(file: SourceFile, offset: number): number {
  return file.lines.positionAt(offset).line;
}

/** Without its line ending. */
export function lineSpan(file: SourceFile, line: number): Span {
  return { start: file.lines.lineStart(line), end: file.lines.lineEnd(line) };
}

/** Empty outside the file. */
export function lineText(file: SourceFile, line: number): string {
  if (line < 0 || line >= file.lines.lineCount) return '';
  return file.text.slice(file.lines.lineStart(line), file.lines.lineEnd(line));
}

/** Undefined for a blank line. */
export function indentOf(file: SourceFile, line: number): string | undefined {
  return /^[ \t]*(?=\S)/.exec(lineText(file, line))?.[0];
}

export function isOnOneLine(file: SourceFile, span: Span): boolean {
  return lineOf(file, span.start) === lineOf(file, span.end);
}

/** The start of the run of spaces and tabs that ends at an offset. */
export function blanksBefore(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start;
}

export function startsLine(file: SourceFile, { start }: Span): boolean {
  return blanksBefore(file.text, start) === file.lines.lineStart(lineOf(file, start));
}

/** Counted from 1. Undefined for an expression of another file. */
export function lineNumberOf(fact: Fact, facts: FileFacts): number | undefined {
  return facts.factOf(fact.node) === fact ? lineOf(facts.file, fact.node.start) + 1 : undefined;
}

/** `on line 12` for a place in this file, and `in wire.go:12` for one in another. */
export function placeText(spot: Spot, here: SourceFile): string {
  const line = lineOf(spot.file, spanOf(spot).start) + 1;
  return spot.file === here ? `on line ${line}` : `in ${fileName(spot.file.path)}:${line}`;
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
