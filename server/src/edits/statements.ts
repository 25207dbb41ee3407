/** Inserts statements and declarations next to existing ones. */
import { indentOf, isOnOneLine, lineOf, startsLine } from '../queries/lines';
import type { Block, CaseClause, CommClause, Node, Span, Statement } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { contains, spansIn } from '../syntax/spans';
import { pathAt } from '../syntax/walk';
import type { Edit } from './edits';

type StatementList = Block | CaseClause | CommClause;

/** Undefined where the statement shares its line with others in a way that cannot be laid out here. */
export function linesBefore(file: SourceFile, statement: Statement, code: string): Edit[] | undefined {
  const indent = indentOf(file, lineOf(file, statement.start)) ?? '';
  if (startsLine(file, statement)) {
    const start = file.lines.lineStart(firstLineOf(file, statement));
    return [{ start, end: start, text: `${indented(code, indent)}\n` }];
  }
  // A function on one line gets a line for each statement.
  const [block, outer] = listsAround(file, statement)
    .filter((list) => contains(list, statement) && list !== statement)
    .reverse();
  const isAlone = block?.kind === 'Block' && isOnOneLine(file, block) && !(outer && isOnOneLine(file, outer));
  if (!isAlone || spansIn(file.comments(), block).length > 0) return undefined;
  const ends = [block.start + 1, ...block.statements.map(({ end }) => end)];
  return ends.map((start, index) => {
    const next = block.statements.at(index);
    const added = next === statement ? `\n${indented(code, `${indent}\t`)}` : '';
    return { start, end: next?.start ?? block.end - 1, text: `${added}\n${indent}${next ? '\t' : ''}` };
  });
}

/** Undefined where other code follows on the node's last line. */
export function linesAfter(file: SourceFile, node: Node, code: string): Edit[] | undefined {
  const end = file.lines.lineEnd(lineOf(file, node.end));
  if (!/^\s*(\/\/.*)?$/.test(file.text.slice(node.end, end))) return undefined;
  const isTopLevel = spansIn(file.declarations, node)[0] === node;
  const indent = isTopLevel ? '' : (indentOf(file, lineOf(file, node.start)) ?? '');
  return [{ start: end, end, text: `${isTopLevel ? '\n\n' : '\n'}${indented(code, indent)}` }];
}

/** Outermost first. */
function listsAround(file: SourceFile, span: Span): StatementList[] {
  return pathAt(file, span.start).filter((node) => 'statements' in node);
}

/** The comments directly above a statement are about it, so they stay with it. */
function firstLineOf(file: SourceFile, statement: Statement): number {
  let line = lineOf(file, statement.start);
  for (;;) {
    const end = file.lines.lineEnd(line - 1);
    const [comment] = spansIn(file.comments(), { start: end - 1, end });
    if (!comment || !startsLine(file, comment)) return line;
    line = lineOf(file, comment.start);
  }
}

function indented(code: string, indent: string): string {
  return code.replace(/^(?=.)/gm, indent);
}
