/**
 * The blanks that gofmt puts around operators. At the top of a statement every operator has them, unless the
 * expression mixes `+` with `*`: then the tighter ones do not. Deeper in, no arithmetic operator has them.
 */
import { blanksBefore } from '../../queries/lines';
import type { Binary, Expr, Node, SliceExpr, Span } from '../../syntax/ast';
import { ADDITIVE, precedenceOf, wouldFuse } from '../../syntax/precedence';
import type { SourceFile } from '../../syntax/source-file';
import type { SpanSet } from '../../syntax/spans';
import { walkFile } from '../../syntax/walk-file';
import type { Edit } from '../edits';

/** What decides the spacing of a tree of binary operators. The tree ends at parentheses and calls. */
interface Mix {
  readonly additive: boolean;
  /** The highest precedence of an operator that needs blanks to stay apart from its operand's sign. */
  readonly fusing: number;
}

/** The edits that space each changed expression. */
export function respace(file: SourceFile, changes: SpanSet): Edit[] {
  const edits: Edit[] = [];
  const depths = new Map<Node, number>();
  const mixes = new Map<Binary, Mix>();
  walkFile(file, (node, parent) => {
    const inherited = parent && isOperation(parent) ? depths.get(parent) : undefined;
    if (inherited === undefined && !changes.touches(node)) return false;
    const depth = parent ? depthIn(parent, node, inherited ?? 1) : 1;
    depths.set(node, depth);
    if (node.kind === 'Binary') edits.push(...spaceOperator(file, node, hasBlanks(node, depth, mixOf(node, mixes))));
    if (node.kind === 'SliceExpr') edits.push(...spaceColons(file, node, depth));
    return true;
  });
  return edits;
}

/** Whether a change in one operand can alter the spacing of another. */
function isOperation({ kind }: Node): boolean {
  return ['Binary', 'Unary', 'Paren', 'Call', 'Selector', 'Index', 'SliceExpr', 'TypeAssertion'].includes(kind);
}

function depthIn(parent: Node, child: Node, depth: number): number {
  switch (parent.kind) {
    case 'Binary': {
      const continuesChain =
        child === parent.left &&
        child.kind === 'Binary' &&
        precedenceOf(child.operator) === precedenceOf(parent.operator);
      return continuesChain ? depth : depth + 1;
    }
    case 'Paren':
      return Math.max(1, depth - 1);
    case 'Unary':
      return parent.operator === '*' ? 1 : depth;
    case 'Call':
      return parent.args.length > 1 ? depth + 1 : depth;
    case 'Index':
    case 'SliceExpr':
      return child === parent.base ? 1 : depth + 1;
    case 'Selector':
    case 'TypeAssertion':
      return child === parent.base ? depth : 1;
    case 'Assignment':
      return parent.left.length > 1 && parent.right.length > 1 ? 2 : 1;
    case 'IncDec':
      return 2;
    default:
      return 1;
  }
}

function hasBlanks(node: Binary, depth: number, mix: Mix): boolean {
  const precedence = precedenceOf(node.operator);
  if (precedence < ADDITIVE) return true;
  if (mix.fusing > 0) return precedence <= mix.fusing;
  return depth === 1 && (precedence === ADDITIVE || !mix.additive);
}

function mixOf(root: Binary, known: Map<Binary, Mix>): Mix {
  const chain: Binary[] = [];
  let below: Expr = root;
  for (; below.kind === 'Binary' && !known.has(below); below = below.left) chain.push(below);
  let mix = below.kind === 'Binary' ? known.get(below) : undefined;
  for (const node of chain.reverse()) {
    const precedence = precedenceOf(node.operator);
    const right = node.right.kind === 'Binary' ? mixOf(node.right, known) : undefined;
    const fuses =
      precedence >= ADDITIVE && node.right.kind === 'Unary' && wouldFuse(node.operator, node.right.operator);
    mix = {
      additive: precedence === ADDITIVE || mix?.additive === true || right?.additive === true,
      fusing: Math.max(fuses ? precedence : 0, mix?.fusing ?? 0, right?.fusing ?? 0),
    };
    known.set(node, mix);
  }
  return mix as Mix;
}

function spaceOperator(file: SourceFile, node: Binary, blanks: boolean): Edit[] {
  const operatorEnd = node.operatorStart + node.operator.length;
  const fuses = wouldFuse(node.operator, file.text[node.right.start]);
  return [
    ...resizeGap(file, { start: node.left.end, end: node.operatorStart }, Number(blanks)),
    ...resizeGap(file, { start: operatorEnd, end: node.right.start }, Number(blanks || fuses)),
  ];
}

/** `s[a : b+1]` has blanks, while `s[a:b]`, `s[:b+1]` and any slice deeper in have none. */
function spaceColons(file: SourceFile, node: SliceExpr, depth: number): Edit[] {
  const bounds = [node.low, node.high, node.max].filter((bound) => bound !== undefined);
  const width = Number(depth === 1 && bounds.length > 1 && bounds.some(({ kind }) => kind === 'Binary'));
  return bounds.flatMap((bound) => {
    const start = blanksBefore(file.text, bound.start);
    let end = bound.end;
    while (file.text[end] === ' ') end++;
    return [
      ...(file.text[start - 1] === ':' ? resizeGap(file, { start, end: bound.start }, width) : []),
      ...(file.text[end] === ':' ? resizeGap(file, { start: bound.end, end }, width) : []),
    ];
  });
}

/** The edit, if any, that makes a gap `width` spaces wide. A gap with a comment or a line break is left alone. */
export function resizeGap(file: SourceFile, gap: Span, width: number): Edit[] {
  const present = file.text.slice(gap.start, gap.end);
  const text = ' '.repeat(width);
  return present === text || /[^ \t]/.test(present) ? [] : [{ start: gap.start, end: gap.end, text }];
}
