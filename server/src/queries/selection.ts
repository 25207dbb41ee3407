/** Finds what lies at a place in a file. It runs on every move of the cursor, also in huge tables. */
import type { Fact } from '../check/facts';
import type { Node, Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { spansIn } from '../syntax/spans';
import { forEachChild } from '../syntax/walk';
import type { Analysis } from '../workspace/analysis';

/** Caches the last answer for each declaration, since every refactoring asks the same question. */
const latest = new WeakMap<readonly Fact[], Span & { found: Fact[]; origin: number }>();

/** The expressions of the declaration at a span that overlap or touch it, operands before their parent. */
export function expressionsIn({ primary: { facts } }: Analysis, { start, end }: Span): readonly Fact[] {
  const checked = facts.at(start) ?? facts.at(Math.max(end - 1, 0));
  if (!checked) return [];
  const { expressions, declaration } = checked;
  const known = latest.get(expressions);
  if (known?.start === start && known.end === end && known.origin === declaration.start) return known.found;
  const found = expressions.filter(({ node }) => node.start <= end && start <= node.end);
  latest.set(expressions, { start, end, found, origin: declaration.start });
  return found;
}

/** A node's list of children that can be of any length: elements, statements, specs or clauses. */
export function itemsOf(node: Node): readonly Node[] {
  if ('elements' in node) return node.elements;
  if ('statements' in node) return node.statements;
  if ('specs' in node) return node.specs;
  return 'clauses' in node ? node.clauses : [];
}

/** The nodes that hold the character at an offset, outermost first. Uses binary search in long lists. */
export function nodesAt(file: SourceFile, offset: number): Node[] {
  const at = { start: offset, end: offset + 1 };
  const path: Node[] = spansIn(file.declarations, at);
  for (const node of path) {
    if (node.kind === 'FuncBody') file.blockOf(node);
    const [item] = spansIn(itemsOf(node), at);
    if (item) path.push(item);
    else forEachChild(node, (child) => void (child.start <= offset && offset < child.end && path.push(child)));
  }
  return path;
}
