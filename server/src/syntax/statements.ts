import type { ArithmeticOperator, Block, Branch, Expr, Name, ShiftOperator, Statement } from './ast';
import { parseFor, parseIf } from './control';
import { parseConstDecl, parseTypeDecl, parseVarDecl } from './declarations';
import { parseExpr, parseExprList } from './expressions';
import { isTooLarge } from './limits';
import type { Parser } from './parser';
import { hasItem, parseItem, salvage, salvageLast } from './recovery';
import { parseSelect, parseSwitch } from './switches';
import { binaryOperatorOf, startsClause, Token } from './tokens';

/** Parses the block of the construct that begins in the line at `lineStart`. After a broken header, `{` may be missing. */
export function parseBlock(p: Parser, lineStart: number): Block {
  const { start } = p;
  p.accept(Token.OpenBrace);
  const statements = parseStatements(p, () => hasItem(p, Token.CloseBrace, lineStart));
  p.expect(Token.CloseBrace);
  return { kind: 'Block', start, end: p.previousEnd, statements };
}

export function parseStatements(p: Parser, hasMore: () => boolean): Statement[] {
  if (!p.descend()) return [p.skipDeepStatements()];
  const statements: Statement[] = [];
  while (hasMore()) {
    if (isTooLarge(p.operands, p.operands - p.operandsBefore)) {
      statements.push(p.skipTooLarge());
      break;
    }
    if (!p.accept(Token.Semicolon)) statements.push(parseItem(p, parseStatement));
  }
  p.depth--;
  return statements;
}

function parseStatement(p: Parser): Statement {
  switch (p.token) {
    case Token.Const:
      return parseConstDecl(p);
    case Token.Var:
      return parseVarDecl(p);
    case Token.Type:
      return parseTypeDecl(p);
    case Token.If:
      return terminated(p, parseIf(p));
    case Token.For:
      return terminated(p, parseFor(p));
    case Token.Switch:
      return terminated(p, parseSwitch(p));
    case Token.Select:
      return terminated(p, parseSelect(p));
    case Token.OpenBrace:
      return terminated(p, parseBlock(p, p.lineStart));
    case Token.Return:
      return terminated(p, parseReturn(p));
    case Token.Go:
    case Token.Defer:
      return terminated(p, parseGoOrDefer(p));
    case Token.Break:
    case Token.Continue:
    case Token.Goto:
    case Token.Fallthrough:
      return terminated(p, parseBranch(p));
    default: {
      const left = parseExprList(p);
      if (p.at(Token.Colon) && left.length === 1 && left[0].kind === 'Name') return parseLabeled(p, left[0]);
      return terminated(p, parseRestOfSimpleStatement(p, left));
    }
  }
}

function terminated(p: Parser, statement: Statement): Statement {
  p.endItem(Token.Semicolon, Token.CloseBrace);
  return p.failed ? salvageStatement(statement) : statement;
}

/** What may be kept of a statement that runs into a syntax error. Names that it declares stay declared. */
export function salvageStatement(statement: Statement): Statement {
  switch (statement.kind) {
    case 'Assignment':
      salvageLast(statement.right);
      return statement;
    case 'Return':
      salvageLast(statement.values);
      return statement;
    case 'ExprStatement':
      statement.expr = salvage(statement.expr);
      return statement;
    case 'GoOrDefer':
      statement.call = salvage(statement.call);
      return statement;
    case 'OpAssignment':
      statement.right = salvage(statement.right);
      return statement;
    case 'Send':
      statement.value = salvage(statement.value);
      return statement;
    default:
      return statement;
  }
}

export function parseSimpleStatement(p: Parser): Statement {
  return parseRestOfSimpleStatement(p, parseExprList(p));
}

function parseRestOfSimpleStatement(p: Parser, left: Expr[]): Statement {
  const { token, start: operatorStart } = p;
  if (token === Token.Define || token === Token.Assign) {
    p.next();
    return parseRestOfAssignment(p, left, token === Token.Define);
  }
  const [first] = left;
  const { start } = first;
  if (left.length > 1) {
    p.fail();
    return p.bad(start);
  }
  if (token === Token.OpAssign) {
    const operator = binaryOperatorOf(p.operator) as ArithmeticOperator | ShiftOperator;
    p.next();
    const right = parseExpr(p);
    return { kind: 'OpAssignment', start, end: right.end, operator, operatorStart, left: first, right };
  }
  if (token === Token.Increment || token === Token.Decrement) {
    p.next();
    return {
      kind: 'IncDec',
      start,
      end: p.previousEnd,
      operand: first,
      operator: token === Token.Increment ? '++' : '--',
    };
  }
  if (!p.accept(Token.Arrow)) return { kind: 'ExprStatement', start, end: first.end, expr: first };
  const value = parseExpr(p);
  return { kind: 'Send', start, end: value.end, channel: first, value };
}

/** Parses the first statement of a `for` header, or the variables of a range clause up to `range`. */
export function parseLoopStart(p: Parser): Statement | { kind: 'Range'; variables: Expr[]; declares: boolean } {
  if (p.accept(Token.Range)) return { kind: 'Range', variables: [], declares: false };
  const left = parseExprList(p);
  const declares = p.accept(Token.Define);
  // If a loop's header breaks off after some names, they may be meant to shadow outer ones, so declare them.
  if (!declares && (p.start === p.limit || p.at(Token.Colon)) && left.every(({ kind }) => kind === 'Name')) {
    return parseRestOfAssignment(p, left, true);
  }
  if (!declares && !p.accept(Token.Assign)) return parseRestOfSimpleStatement(p, left);
  return p.accept(Token.Range)
    ? { kind: 'Range', variables: left, declares }
    : parseRestOfAssignment(p, left, declares);
}

function parseRestOfAssignment(p: Parser, left: Expr[], declares: boolean): Statement {
  const right = parseExprList(p);
  return { kind: 'Assignment', start: left[0].start, end: p.previousEnd, left, right, declares };
}

function parseLabeled(p: Parser, label: Name): Statement {
  const { end } = p;
  p.next();
  let statement: Statement | undefined;
  if (!p.accept(Token.Semicolon) && !p.at(Token.CloseBrace) && !p.at(Token.End) && !startsClause(p.token)) {
    if (!p.descend()) return p.skipDeepStatements();
    statement = parseItem(p, parseStatement);
    p.depth--;
  }
  return { kind: 'Labeled', start: label.start, end: statement ? statement.end : end, label, statement };
}

function parseReturn(p: Parser): Statement {
  const { start } = p;
  p.next();
  const values = p.at(Token.Semicolon) || p.at(Token.CloseBrace) ? [] : parseExprList(p);
  return { kind: 'Return', start, end: p.previousEnd, values };
}

function parseGoOrDefer(p: Parser): Statement {
  const { start } = p;
  p.next();
  const call = parseExpr(p);
  return { kind: 'GoOrDefer', start, end: call.end, call };
}

function parseBranch(p: Parser): Statement {
  const { start } = p;
  const keyword = p.word as Branch['keyword'];
  p.next();
  const label = p.at(Token.Name) ? p.name().name : undefined;
  return { kind: 'Branch', start, end: p.previousEnd, keyword, label };
}
