import type { Node } from '../../server/src/syntax/ast';
import { SourceFile } from '../../server/src/syntax/source-file';
import { forEachChild } from '../../server/src/syntax/walk';

const SHOWN_WHEN_TRUE = ['damaged', 'variadic', 'spread', 'declares', 'isAlias'];

/** A tree as an S-expression, such as `(+ a (Call f 1))`. */
export function printTree(node: Node): string {
  if (node.kind === 'Name') return node.name;
  if (node.kind === 'Literal') return node.text;
  if (node.kind === 'Bad') return '?';
  if (node.kind === 'ExprStatement') return printTree(node.expr);
  if (node.kind === 'FuncBody') return printTree(node.block!);
  const parts = ['operator' in node ? node.operator : 'direction' in node ? `chan-${node.direction}` : node.kind];
  parts.push(...SHOWN_WHEN_TRUE.filter((flag) => node[flag]));
  forEachChild(node, (child) => parts.push(printTree(child)));
  return `(${parts.join(' ')})`;
}

export function parseFully(text: string): SourceFile {
  const file = new SourceFile('a.go', text);
  for (const declaration of file.declarations) {
    if (declaration.kind === 'FuncDecl' && declaration.body) file.blockOf(declaration.body);
  }
  return file;
}

export function printDeclarations(code: string): string {
  return parseFully(`package p\n\n${code}\n`).declarations.map(printTree).join(' ');
}

export function inFunction(lines: string): string {
  return `package p\n\nfunc f() {\n${lines.replace(/^/gm, '\t')}\n}\n`;
}

export function printStatements(lines: string): string {
  const [declaration] = parseFully(inFunction(lines)).declarations;
  return declaration.body.block.statements.map(printTree).join(' ');
}
