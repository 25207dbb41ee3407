import type { Analysis } from '../../server/src/workspace/analysis';
import { findingsIn } from './answers';

/**
 * Cuts a line of code that compiles short at a column, and describes the errors that then appear on other lines. A cut
 * that leaves valid syntax is passed over: it may truly change their meaning, as `int8` does when cut to `int`.
 */
export function falseErrorsAfterCut(whole: Analysis, line: number, column: number): string[] {
  const { text, lines, path } = whole.file;
  const cut = whole.withText(text.slice(0, lines.lineStart(line) + column) + text.slice(lines.lineEnd(line)));
  if (!cut.file.hasSyntaxErrors()) return [];
  const typed = text.slice(lines.lineStart(line), lines.lineStart(line) + column).trim();
  return findingsIn(cut)
    .filter((finding) => finding.severity === 'error' && finding.line !== line)
    .map((finding) => `${path}:${line + 1}: "${typed}" gives on line ${finding.line + 1}: ${finding.message}`);
}
