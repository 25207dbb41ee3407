import type { Node } from './ast';
import type { SourceFile } from './source-file';
import { forEachChild } from './walk';

/** Visits a file's declarations, bodies too, parents first. It skips what lies below a node for which `enter` is false. */
export function walkFile(file: SourceFile, enter: (node: Node, parent: Node | undefined) => boolean): void {
  const pending = file.declarations.map((node): [Node, Node?] => [node]);
  for (let next; (next = pending.pop());) {
    const [node, parent] = next;
    if (!enter(node, parent)) continue;
    if (node.kind === 'FuncBody') pending.push([file.blockOf(node), node]);
    else forEachChild(node, (child) => void pending.push([child, node]));
  }
}
