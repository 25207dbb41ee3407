/** `if` and `for` statements, and the header that `if` and `switch` share. */
import type { Expr, For, ForRange, If, Statement } from './ast';
import { parseExpr } from './expressions';
import { readToEndOfHeader } from './layout';
import type { Parser } from './parser';
import { parseHeader, salvage } from './recovery';
import { parseBlock, parseLoopStart, parseSimpleStatement, salvageStatement } from './statements';
import { Token } from './tokens';

export interface Header {
  init: Statement | undefined;
  /** A condition, a tag or the guard of a type switch. */
  subject: Statement | undefined;
}

type LoopHeader =
  Pick<For, 'kind' | 'init' | 'condition' | 'post'> | Pick<ForRange, 'kind' | 'variables' | 'declares' | 'subject'>;

export function parseIf(p: Parser): If {
  const first = parseIfWithoutElse(p);
  let last = first;
  while (p.at(Token.Else)) {
    const { lineStart } = p;
    p.next();
    if (!p.at(Token.If)) {
      if (!p.at(Token.OpenBrace) && !(p.recovering && p.lineStart !== lineStart)) p.fail();
      last.otherwise = parseBlock(p, lineStart);
      break;
    }
    last = last.otherwise = parseIfWithoutElse(p);
  }
  for (let link: If['otherwise'] = first; link?.kind === 'If'; link = link.otherwise) link.end = p.previousEnd;
  return first;
}

function parseIfWithoutElse(p: Parser): If {
  const { start, lineStart } = p;
  const { init, subject } = parseHeader(p, parseIfHeader, readToEndOfHeader);
  const condition = expressionOf(subject) ?? p.missing();
  const body = parseBlock(p, lineStart);
  return { kind: 'If', start, end: body.end, init, condition, body, otherwise: undefined };
}

function parseIfHeader(p: Parser): Header {
  const header = parseInitAndSubject(p);
  if (!p.failed && header.subject?.kind !== 'ExprStatement') header.subject = p.missing();
  return header;
}

/** Parses a keyword and `[init;] [subject]`, up to the `{`. */
export function parseInitAndSubject(p: Parser): Header {
  p.next();
  p.inHeader = true;
  let init: Statement | undefined;
  let subject = parseUnless(p, p.at(Token.Semicolon) ? Token.Semicolon : Token.OpenBrace);
  if (acceptSemicolon(p)) {
    init = subject;
    subject = parseUnless(p, Token.OpenBrace);
  }
  if (endHeader(p)) return { init, subject };
  if (!init && subject?.kind === 'Assignment') init = salvageStatement(subject);
  return { init, subject: p.missing() };
}

/** The end of a broken line does not show that the statement before it is complete. */
function acceptSemicolon(p: Parser): boolean {
  return p.start < p.limit && p.accept(Token.Semicolon);
}

function parseUnless(p: Parser, end: Token): Statement | undefined {
  return p.at(end) ? undefined : parseSimpleStatement(p);
}

/** Whether the header is whole, and followed by its block. */
export function endHeader(p: Parser): boolean {
  p.inHeader = false;
  if (!p.at(Token.OpenBrace)) p.fail();
  return !p.failed;
}

export function expressionOf(statement: Statement | undefined): Expr | undefined {
  if (statement?.kind === 'ExprStatement') return statement.expr;
  return statement && { kind: 'Bad', start: statement.start, end: statement.end };
}

export function parseFor(p: Parser): For | ForRange {
  const { start, lineStart } = p;
  const header = parseHeader(p, parseLoopHeader, readToEndOfHeader);
  const body = parseBlock(p, lineStart);
  if (header.kind === 'ForRange') {
    const { variables, declares, subject } = header;
    return { kind: 'ForRange', start, end: body.end, variables, declares, subject, body };
  }
  const { init, condition, post } = header;
  return { kind: 'For', start, end: body.end, init, condition, post, body };
}

function parseLoopHeader(p: Parser): LoopHeader {
  p.next();
  p.inHeader = true;
  const first = p.at(Token.Semicolon) || p.at(Token.OpenBrace) ? undefined : parseLoopStart(p);
  if (first?.kind === 'Range') {
    const subject = parseExpr(p);
    const { variables, declares } = first;
    return { kind: 'ForRange', variables, declares, subject: endHeader(p) ? subject : salvage(subject) };
  }
  if (acceptSemicolon(p)) {
    const condition = p.at(Token.Semicolon) ? undefined : parseExpr(p);
    p.expect(Token.Semicolon);
    const post = parseUnless(p, Token.OpenBrace);
    if (endHeader(p)) return { kind: 'For', init: first, condition, post };
    return { kind: 'For', init: first, condition: p.missing(), post: undefined };
  }
  if (first && first.kind !== 'ExprStatement') p.fail();
  if (endHeader(p)) return { kind: 'For', init: undefined, condition: expressionOf(first), post: undefined };
  const init = first?.kind === 'Assignment' ? salvageStatement(first) : undefined;
  return { kind: 'For', init, condition: p.missing(), post: undefined };
}
