/**
 * Recovery from syntax errors. An item (a declaration, statement, row, field or element) is first parsed by the grammar
 * alone. If that fails, its extent is taken from the layout and it is parsed again as if the text ended there, so that
 * it cannot swallow what follows. The items inside it then recover in the same way.
 */
import type { Expr } from './ast';
import {
  closesOutOfLine,
  isIndentedPast,
  isLabelLine,
  readsUnopenedCloser,
  readToEndOfDeclaration,
  readToEndOfItem,
} from './layout';
import type { Parser } from './parser';
import { startsDeclaration, Token } from './tokens';

type Parse<T> = (p: Parser) => T;

/** Parses a top-level item. `parse` takes the separator too. */
export function parseTopLevelItem<T>(p: Parser, parse: Parse<T>): T {
  const { lineStart } = p;
  const item = parseOrRecover(p, parse, readToEndOfDeclaration);
  if (p.failed) {
    p.seek(p.start, lineStart);
    readToEndOfDeclaration(p, lineStart);
  }
  return item;
}

/** Parses an item of a list in brackets. `parse` takes the separator too. */
export function parseItem<T>(p: Parser, parse: Parse<T>): T {
  return p.recovering ? parseOrRecover(p, parse, readToEndOfItem) : parse(p);
}

function parseOrRecover<T>(p: Parser, parse: Parse<T>, readToEnd: (p: Parser, lineStart: number) => number): T {
  const { start, lineStart, limit, recovering, operands, limitHit } = p;
  p.recovering = false;
  const attempt = parse(p);
  p.recovering = recovering;
  p.itemFailed = false;
  if (!p.failed && agreesWithLayout(p, lineStart)) return attempt;

  p.errors++;
  if (!p.mayReread(start)) {
    p.fail();
    return attempt;
  }
  p.seek(start, lineStart);
  const end = readToEnd(p, lineStart);
  p.mayReread(start);

  p.limit = end;
  p.recovering = true;
  p.operands = operands;
  p.limitHit = limitHit;
  p.seek(start, lineStart);
  const item = parse(p);
  p.itemFailed = p.failed;
  p.limit = limit;
  p.recovering = recovering;
  p.seek(p.failed ? end : p.previousEnd, p.lineStart);
  return item;
}

/** An item can parse and still be wrong: by taking another's closing bracket, or by having lost its opening one. */
function agreesWithLayout(p: Parser, itemLine: number): boolean {
  const { start, lineStart, previousEnd } = p;
  if (!p.recovering && start === lineStart && startsDeclaration(p.token)) return true;
  if ((lineStart === itemLine && !p.at(Token.End)) || isLabelLine(p.text, itemLine)) return true;
  const knownBroken = p.recovering || !(p.at(Token.End) || startsDeclaration(p.token));
  if (knownBroken && closesOutOfLine(p.text, itemLine, previousEnd)) return false;
  if (!isIndentedPast(p, itemLine) && !isLabelLine(p.text, lineStart)) return true;

  const cutShort = readsUnopenedCloser(p, itemLine);
  if (cutShort) p.cutShortAt = previousEnd;
  else p.seek(previousEnd, itemLine);
  return !cutShort;
}

/** Parses what stands before a block or a clause. If it is broken, the lines under it are still parsed. */
export function parseHeader<T>(p: Parser, parse: Parse<T>, readToEnd: Parse<number>): T {
  const { start, lineStart, limit } = p;
  const attempt = parse(p);
  if (!p.failed || !p.recovering || !p.mayReread(start)) return attempt;

  p.errors++;
  p.seek(start, lineStart);
  const end = readToEnd(p);
  p.limit = end;
  p.seek(start, lineStart);
  const header = parse(p);
  p.limit = limit;
  p.seek(end, p.lineStart);
  return header;
}

/** Whether a list that was opened in the line at `lineStart` has another item. */
export function hasItem(p: Parser, closer: Token, lineStart: number): boolean {
  if (p.token !== closer) return p.token !== Token.End;
  // In broken code, a bracket that is indented like an item has lost its partner, and closes nothing.
  return p.recovering && isIndentedPast(p, lineStart);
}

/** What may be kept of an expression that runs into a syntax error: only what more text could not change. */
export function salvage(expr: Expr): Expr {
  return isSalvageable(expr) ? expr : { kind: 'Bad', start: expr.start, end: expr.end };
}

function isSalvageable(expr: Expr): boolean {
  switch (expr.kind) {
    case 'Bad':
    case 'FuncLit':
      return true;
    case 'CompositeLit':
    case 'StructType':
      return expr.damaged;
    case 'InterfaceType':
      return expr.embedded.at(-1)?.kind === 'Bad';
    case 'Call':
      return expr.args.at(-1)?.kind === 'Bad';
    case 'Unary':
      return expr.operator === '&' && isSalvageable(expr.operand);
    default:
      return false;
  }
}

/** Salvages the last expression of a list, which is the one that runs into the error. */
export function salvageLast(exprs: Expr[]): void {
  const last = exprs.pop();
  if (last) exprs.push(salvage(last));
}
