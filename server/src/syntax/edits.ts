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

/** The run of declarations that an edit has touched: `removed` of the old ones from `first` on give way to `added`. */
export interface Splice {
  readonly first: number;
  readonly removed: readonly Declaration[];
  readonly added: readonly Declaration[];
}

/** Undefined where the edit starts before `headerEnd`. Neither text may have needed recovery from an error. */
export function findEditedDeclarations(
  before: readonly Declaration[],
  after: readonly Declaration[],
  oldText: string,
  newText: string,
  headerEnd: number,
): Splice | undefined {
  const changeStart = commonPrefixLength(oldText, newText);
  if (changeStart <= headerEnd) return undefined;
  const shift = newText.length - oldText.length;
  const most = Math.min(before.length, after.length);
  const standsAt = (old: Declaration, now: Declaration, offset: number): boolean =>
    old.start + offset === now.start && old.end + offset === now.end;
  let first = 0;
  while (first < most && before[first].end <= changeStart && standsAt(before[first], after[first], 0)) first++;
  let kept = 0;
  for (; first + kept < most; kept++) {
    const [old, now] = [before[before.length - 1 - kept], after[after.length - 1 - kept]];
    if (!standsAt(old, now, shift) || oldText.slice(old.start, old.end) !== newText.slice(now.start, now.end)) break;
  }
  return { first, removed: before.slice(first, before.length - kept), added: after.slice(first, after.length - kept) };
}

/** Comparing slices is native code, and far quicker than a loop over characters. */
export function commonPrefixLength(a: string, b: string): number {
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
