import type { Declaration, FuncDecl, Node, Span } from './ast';
import { skipBody } from './bodies';
import { walk } from './walk';

/** The function whose body holds every difference between two texts, and still ends at the same brace. */
export function findEditedFunction(
  declarations: Declaration[],
  oldText: string,
  newText: string,
): FuncDecl | undefined {
  const changeStart = commonPrefixLength(oldText, newText);
  const edited = declarations.findLast((declaration) => declaration.start < changeStart);
  if (edited?.kind !== 'FuncDecl' || !edited.body) return undefined;
  const { start, end } = edited.body;
  if (changeStart <= start || changeStart >= end) return undefined;
  // An indented function may have been read ahead of time, as a possible part of the declaration above it.
  if (oldText[edited.start - 1] !== '\n') return undefined;

  const body = skipBody(newText, start);
  return body.closed && newText.slice(body.end) === oldText.slice(end) ? edited : undefined;
}

/** Comparing slices is native code, and far quicker than a loop over characters. */
function commonPrefixLength(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let length = 0;
  for (let step = 4096; step >= 1; step >>= 2) {
    while (length + step <= shorter && a.slice(length, length + step) === b.slice(length, length + step))
      length += step;
  }
  return length;
}

export function shiftSpan(span: Span, shift: number): void {
  span.start += shift;
  span.end += shift;
}

export function shiftNode(root: Node, shift: number): void {
  walk(root, (node) => {
    shiftSpan(node, shift);
    if (node.kind === 'Binary' || node.kind === 'OpAssignment') node.operatorStart += shift;
  });
}
