/**
 * `//nolint` as golangci-lint 2 reads it, and `#nosec` and `//gosec:disable` as gosec 2 does. A team that has reviewed
 * a line for those tools need not do so again. Both tools read groups of comments, and silence whole lines.
 */
import { lineOf, startsLine } from '../queries/lines';
import { isCompileError } from '../rules/codes';
import type { Code } from '../rules/rule';
import type { Node, Span } from '../syntax/ast';
import { DIRECTIVE } from '../syntax/comments';
import type { SourceFile } from '../syntax/source-file';
import { spansIn } from '../syntax/spans';
import { walk } from '../syntax/walk';
import { endsOfNodesAt, isAbovePackage, linesAround, type Cover } from './covers';

/** The codes that stand for gosec's rule on conversions. */
const CODES_LIKE_G115: readonly Code[] = ['conversion-overflow', 'unchecked-conversion'];

/** Declarations, their rows, fields and statements. A comment belongs to one of these before any other node. */
// prettier-ignore
const STATEMENT_KINDS: ReadonlySet<Node['kind']> = new Set([
  'FuncDecl', 'ConstDecl', 'VarDecl', 'TypeDecl', 'ConstSpec', 'VarSpec', 'TypeSpec', 'FieldGroup', 'MethodSpec',
  'Block', 'Labeled', 'ExprStatement', 'Send', 'IncDec', 'Assignment', 'OpAssignment', 'GoOrDefer', 'Return', 'Branch',
  'If', 'Switch', 'TypeSwitch', 'Select', 'For', 'ForRange', 'CaseClause', 'CommClause',
] as const);

/** Comments with neither code nor a blank line between them. A group that follows code ends with its line. */
interface Group extends Span {
  readonly texts: string[];
  readonly followsCode: boolean;
}

/** `codes` are those that the file has findings for. */
export function linterCovers(file: SourceFile, codes: readonly Code[]): Cover[] {
  const heedsGosec = codes.some(isLikeG115) && /#nosec|\/\/gosec:disable/.test(file.text);
  if (!heedsGosec && !file.text.includes('nolint')) return [];
  const groups = commentGroups(file);
  return [...nolintCovers(file, groups), ...(heedsGosec ? gosecCovers(file, groups) : [])];
}

function isLikeG115(code: Code): boolean {
  return CODES_LIKE_G115.includes(code);
}

function commentGroups(file: SourceFile): Group[] {
  const groups: Group[] = [];
  for (const { start, end } of file.comments()) {
    const last = groups.at(-1);
    const text = file.text.slice(start, end);
    const joint = last?.followsCode ? /^[ \t]*$/ : /^[ \t\r]*\n?[ \t]*$/;
    if (last && joint.test(file.text.slice(last.end, start))) {
      last.texts.push(text);
      last.end = end;
    } else groups.push({ start, end, texts: [text], followsCode: !startsLine(file, { start, end }) });
  }
  return groups;
}

/** A group covers its own lines, and a node that starts on the next line in the group's column. */
function nolintCovers(file: SourceFile, groups: readonly Group[]): Cover[] {
  const { lines, text } = file;
  const marked = groups.flatMap((group) => {
    const linters = group.texts.flatMap(lintersIn);
    const isOurs = linters.includes('all') || linters.includes('constlens');
    if (!isOurs && !linters.includes('gosec')) return [];
    const { character } = lines.positionAt(group.start);
    const below = lines.offsetAt({ line: lineOf(file, group.end) + 1, character });
    return { group, below, silences: isOurs ? (code: Code) => !isCompileError(code) : isLikeG115 };
  });
  const ends = endsOfNodesAt(
    file,
    marked.map(({ below }) => below),
  );
  return marked.map(({ group, below, silences }) => {
    const nodeEnd = isAbovePackage(file, group) && text.startsWith('package', below) ? text.length : ends.get(below);
    const end = nodeEnd !== undefined && nodeEnd > below ? nodeEnd : group.end;
    return { ...linesAround(file, { start: group.start, end }), silences };
  });
}

/** Only a second `//` ends the list, so `//nolint:gosec because` names no linter that exists. */
function lintersIn(comment: string): string[] {
  const directive = comment.replace(/^[/ ]+/, '');
  if (/^nolint( |:all|$)/.test(directive)) return ['all'];
  if (!directive.startsWith('nolint:')) return [];
  const [list] = directive.slice('nolint:'.length).split('//');
  return list.split(',').map((name) => name.trim().toLowerCase());
}

/** A group covers the lines from itself to the node that it belongs to. */
function gosecCovers(file: SourceFile, groups: readonly Group[]): Cover[] {
  return groups.filter(silencesG115).map((group) => {
    const owner = isAbovePackage(file, group) ? { start: 0, end: file.text.length } : ownerOf(file, group);
    const span = { start: Math.min(group.start, owner.start), end: Math.max(group.end, owner.end) };
    return { ...linesAround(file, span), silences: isLikeG115 };
  });
}

/**
 * `#nosec` counts only at the start of a line, in a comment that is for no other tool.
 * The rules end at `--`, and naming none means all.
 */
function silencesG115({ texts }: Group): boolean {
  const prose = texts
    .filter((text) => !DIRECTIVE.test(text))
    .map((text) => text.slice(2, text.startsWith('/*') ? -2 : undefined))
    .join('\n');
  const tag = prose.indexOf('#nosec');
  const isTag = tag >= 0 && prose.slice(prose.lastIndexOf('\n', tag) + 1, tag).trim() === '';
  const directive = isTag ? prose.slice(tag) : texts.find((text) => /^\/\/gosec:disable( |$)/.test(text));
  if (directive === undefined) return false;
  const rules: string[] = directive.split('--')[0].match(/G\d{3}/g) ?? ['G115'];
  return rules.includes('G115');
}

/**
 * A group belongs to what ends on its first line. It also belongs to what ends on the line above, if a blank line
 * follows the group. Otherwise it belongs to the next node, which after a `{` is the block's first statement.
 */
function ownerOf(file: SourceFile, group: Group): Span {
  const { statement, last, next } = nodesAround(file, group);
  const line = lineOf(file, group.start);
  const isApart = !next || lineOf(file, next.start) > lineOf(file, group.end) + 1;
  const isBeside = (node: Span | undefined): boolean =>
    node !== undefined && [line, isApart ? line - 1 : line].includes(lineOf(file, node.end));
  return [statement, last].find(isBeside) ?? next ?? last ?? group;
}

/**
 * `last` and `next` are the nodes that start nearest before and after a comment. `statement` is the outermost one that
 * has ended, unless another has started since.
 */
function nodesAround(file: SourceFile, comment: Span): { statement?: Span; last?: Span; next?: Span } {
  const { declarations } = file;
  const [holder] = spansIn(declarations, comment);
  const before = holder ?? declarations.findLast(({ start }) => start < comment.start);
  let statement: Span | undefined;
  let last: Span | undefined;
  let next: Span | undefined;
  const lineAbove = file.lines.lineStart(Math.max(0, lineOf(file, comment.start) - 1));
  const firstClauses = new Set<Node>();
  const enter = (node: Node): boolean => {
    if (next) return false;
    if (node.kind === 'FuncBody') file.blockOf(node);
    if ('clauses' in node && node.clauses.length > 0) firstClauses.add(node.clauses[0]);
    // In Go's tree the clauses of a switch are in a block, which has started and not ended.
    if (firstClauses.has(node) && node.start >= comment.end) statement = last = undefined;
    const span = spanOf(node);
    if (node.start >= comment.end) next = span;
    else {
      last = span;
      const isInEnded = statement !== undefined && span.end <= statement.end;
      if (STATEMENT_KINDS.has(node.kind) && !isInEnded) statement = span.end <= comment.start ? span : undefined;
    }
    return node.end >= lineAbove;
  };
  if (before) walk(before, enter);
  next ??= [...file.importDecls, ...declarations].find(({ start }) => start >= comment.end);
  return {
    statement,
    last: last ?? file.importDecls.findLast(({ start }) => start < comment.start) ?? file.packageName,
    next,
  };
}

/** In Go's tree a clause ends with its last statement, and not where the next clause starts. */
function spanOf(node: Node): Span {
  if (node.kind !== 'CaseClause' && node.kind !== 'CommClause') return node;
  return { start: node.start, end: node.statements.at(-1)?.end ?? node.end };
}
