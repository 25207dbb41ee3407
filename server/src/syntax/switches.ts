/** `switch` and `select` statements. */
import type { CaseClause, CommClause, Expr, Name, Select, Statement, Switch, TypeSwitch } from './ast';
import { endHeader, expressionOf, type Header, parseInitAndSubject } from './control';
import { parseExprList } from './expressions';
import { isIndentedPast, readToEndOfHeader } from './layout';
import type { Parser } from './parser';
import { hasItem, parseHeader, salvageLast } from './recovery';
import { parseSimpleStatement, parseStatements, salvageStatement } from './statements';
import { startsClause, Token } from './tokens';

export function parseSwitch(p: Parser): Switch | TypeSwitch {
  const { start, lineStart } = p;
  const { init, subject } = parseHeader(p, parseSwitchHeader, readToEndOfHeader);
  const clauses = parseClauses(p, lineStart, parseCaseValues, caseClause);
  const end = p.previousEnd;
  const guard = typeGuardOf(subject);
  if (guard) return { kind: 'TypeSwitch', start, end, init, binding: guard.binding, subject: guard.subject, clauses };
  return { kind: 'Switch', start, end, init, tag: expressionOf(subject), clauses };
}

function parseSwitchHeader(p: Parser): Header {
  const header = parseInitAndSubject(p);
  if (header.subject && header.subject.kind !== 'ExprStatement' && !typeGuardOf(header.subject)) p.fail();
  return header;
}

function typeGuardOf(statement: Statement | undefined): { binding: Name | undefined; subject: Expr } | undefined {
  let binding: Name | undefined;
  let guard: Expr | undefined;
  if (statement?.kind === 'ExprStatement') {
    guard = statement.expr;
  } else if (statement?.kind === 'Assignment' && statement.declares && statement.left[0].kind === 'Name') {
    binding = statement.left[0];
    guard = statement.right[0];
  }
  return guard?.kind === 'TypeAssertion' && !guard.type ? { binding, subject: guard.base } : undefined;
}

export function parseSelect(p: Parser): Select {
  const { start, lineStart } = p;
  parseHeader(p, parseSelectHeader, readToEndOfHeader);
  const clauses = parseClauses(p, lineStart, parseCommunication, commClause);
  return { kind: 'Select', start, end: p.previousEnd, clauses };
}

function parseSelectHeader(p: Parser): void {
  p.next();
  endHeader(p);
}

function parseClauses<Head, Clause>(
  p: Parser,
  lineStart: number,
  parseHead: (p: Parser) => Head,
  makeClause: (start: number, end: number, head: Head, statements: Statement[]) => Clause,
): Clause[] {
  const clauses: Clause[] = [];
  p.accept(Token.OpenBrace);
  const firstClauseLine = p.lineStart;
  // In broken code, a clause that is indented like a statement has lost its own `switch`.
  const hasStatement = (): boolean =>
    startsClause(p.token)
      ? p.recovering && isIndentedPast(p, firstClauseLine)
      : hasItem(p, Token.CloseBrace, lineStart);
  while (hasItem(p, Token.CloseBrace, lineStart)) {
    const { start } = p;
    const head = parseHeader(p, parseHead, readToEndOfHeader);
    const statements = parseStatements(p, hasStatement);
    clauses.push(makeClause(start, p.start, head, statements));
  }
  p.expect(Token.CloseBrace);
  return clauses;
}

function parseCaseValues(p: Parser): Expr[] {
  let values: Expr[] = [];
  if (p.accept(Token.Case)) values = parseExprList(p);
  else if (!p.accept(Token.Default)) values = [p.missing()];
  p.expect(Token.Colon);
  if (p.failed) salvageLast(values);
  return values;
}

function parseCommunication(p: Parser): Statement | undefined {
  let communication: Statement | undefined;
  if (p.accept(Token.Case)) communication = parseSimpleStatement(p);
  else if (!p.accept(Token.Default)) communication = p.missing();
  p.expect(Token.Colon);
  return p.failed && communication ? salvageStatement(communication) : communication;
}

function caseClause(start: number, end: number, values: Expr[], statements: Statement[]): CaseClause {
  return { kind: 'CaseClause', start, end, values, statements };
}

function commClause(
  start: number,
  end: number,
  communication: Statement | undefined,
  statements: Statement[],
): CommClause {
  return { kind: 'CommClause', start, end, communication, statements };
}
