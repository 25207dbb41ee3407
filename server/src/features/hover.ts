import type { Entity } from '../check/entities';
import { flowAt } from '../flow/flow';
import { isSurelyMissing } from '../queries/further-faults';
import { lineNumberOf, placeText } from '../queries/lines';
import { constrainedFileBehind } from '../queries/portability';
import type { Expr, Node, Span } from '../syntax/ast';
import { pathAt, unparen } from '../syntax/walk';
import type { Analysis, PlatformFacts } from '../workspace/analysis';
import { describe } from './hovers/describe';
import { documentationOf } from './hovers/documentation';
import type { Squiggle, View } from './hovers/view';
import type { Hover } from './rows';

export type { Hover } from './rows';

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

/** What else the editor shows in the same hover, and so need not be said again. */
interface Surroundings {
  /** gopls shows the declaration and its doc comment. */
  readonly besideGopls?: boolean;
  /** The file's findings. The editor shows the messages of those under the pointer. */
  readonly findings?: readonly (Span & Squiggle)[];
}

/** The hover on a constant, a numeric type, or an operation whose run-time behaviour is known. */
export function hoverAt(analysis: Analysis, offset: number, surroundings: Surroundings = {}): Hover | undefined {
  const { besideGopls = false, findings = [] } = surroundings;
  const squiggles = findings.filter(({ start, end }) => start <= offset && offset <= end);
  const { text } = analysis.file;
  // A cursor often rests just after a word. An operator that touches the word keeps its own hover.
  const endsWord = WORD_CHARACTER.test(text[offset - 1] ?? '') && /^[\s,;:()[\]{}]?$/.test(text[offset] ?? '');
  const position = endsWord ? offset - 1 : offset;
  const path = pathAt(analysis.file, position);

  for (const node of candidatesAt(path, position)) {
    const primary = { ...viewOf(analysis.primary, node), besideGopls, squiggles };
    const rows = describe(primary, () => analysis.others.map((other) => viewOf(other, node)));
    if (!rows) continue;
    const documentation = !besideGopls && primary.entity ? documentationOf(primary.entity, rows.length) : [];
    const { start, end } = highlighted(node, position, text);
    return { start, end, rows, documentation };
  }
  return undefined;
}

/** The expressions that a hover here may be about, best first. */
function candidatesAt(path: readonly Node[], offset: number): Expr[] {
  const node = path.at(-1);
  switch (node?.kind) {
    case 'Literal':
      return [node];
    case 'Binary':
      return offset >= node.operatorStart && offset < node.operatorStart + node.operator.length ? [node] : [];
    case 'Unary':
    case 'Paren':
    case 'Call':
      return offset === node.start || (node.kind !== 'Unary' && offset === node.end - 1) ? [node] : [];
    case 'Name': {
      const parent = path.at(-2);
      const name = parent?.kind === 'Selector' ? parent : node;
      const call = path.findLast((each) => each.kind === 'Call');
      return [...(call && unparen(call.callee) === name ? [call] : []), name];
    }
    default:
      return [];
  }
}

function viewOf({ platform, facts }: PlatformFacts, node: Expr): View {
  const declared: Entity | undefined = node.kind === 'Name' ? facts.definitionOf(node) : undefined;
  const { problems = [], constants = [], rejections = [] } = facts.at(node.start) ?? {};
  const fact = declared ? undefined : facts.factOf(node);
  // Implicit rows share their nodes with the row that they repeat, so each must see only its own problems.
  const isImplicit = declared?.kind === 'constant' && declared.row?.source !== declared.row?.spec;
  return {
    platform,
    package: facts.package,
    source: facts.file.text,
    node,
    fact,
    entity: declared ?? fact?.entity,
    problems: problems.filter(({ implicitRow }) => implicitRow === (isImplicit ? declared : undefined)),
    constants,
    isMissing: rejections.some((each) => each.at === node && isSurelyMissing(each)),
    flow: () => flowAt(facts, node),
    constrainedFile: () => constrainedFileBehind(facts, node),
    placeOf: (spot) => placeText(spot, facts.file),
    lineOf: (other) => lineNumberOf(other, facts),
  };
}

/** The whole expression, unless it runs over several lines and would push the hover away from the pointer. */
function highlighted(node: Expr, offset: number, text: string): Span {
  return text.slice(node.start, node.end).includes('\n') && node.kind !== 'Literal'
    ? { start: offset, end: offset + 1 }
    : node;
}
