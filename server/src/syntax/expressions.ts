import type { ChannelType, CompositeLit, Expr, FuncType, KeyedElement, UnaryOperator } from './ast';
import { readToEndOfSignature } from './layout';
import { COST, isTooLarge, MAX_NESTING } from './limits';
import type { Parser } from './parser';
import { hasItem, parseHeader, parseItem, salvage, salvageLast } from './recovery';
import { forgetResults, parseFuncType } from './signatures';
import { parseBlock } from './statements';
import { binaryOperatorOf, tokenPrecedence, Token } from './tokens';
import { parseType } from './types';

export function parseExpr(p: Parser): Expr {
  const operand = parseUnary(p);
  return p.token > Token.AndNot ? operand : parseOperations(p, operand, 1);
}

export function parseExprList(p: Parser): Expr[] {
  const exprs = [parseExpr(p)];
  while (p.accept(Token.Comma)) exprs.push(parseExpr(p));
  return exprs;
}

/** Parses an expression that stands in brackets, where even a header may hold any composite literal. */
export function parseEnclosedExpr(p: Parser): Expr {
  if (!p.inHeader) return parseExpr(p);
  p.inHeader = false;
  const expr = parseExpr(p);
  p.inHeader = true;
  return expr;
}

function parseOperations(p: Parser, first: Expr, lowest: number): Expr {
  let left = first;
  for (let precedence = tokenPrecedence(p.token); precedence >= lowest; precedence = tokenPrecedence(p.token)) {
    const operator = binaryOperatorOf(p.token);
    const operatorStart = p.start;
    p.count(COST.operator);
    p.next();
    let right = parseUnary(p);
    if (tokenPrecedence(p.token) > precedence) right = parseOperations(p, right, precedence + 1);
    left = { kind: 'Binary', start: left.start, end: right.end, operator, operatorStart, left, right };
  }
  return left;
}

function parseUnary(p: Parser): Expr {
  const { start } = p;
  if (!p.descend()) return p.skipDeepExpression(start);
  const operator = unaryOperatorOf(p.token);
  let expr: Expr;
  if (operator === undefined) {
    expr = parsePrimary(p);
  } else {
    p.next();
    const operand = parseUnary(p);
    expr =
      operator === '<-' && operand.kind === 'ChannelType'
        ? withLeadingArrow(operand, start)
        : { kind: 'Unary', start, end: operand.end, operator, operand };
  }
  p.depth--;
  return expr;
}

function unaryOperatorOf(token: Token): UnaryOperator | undefined {
  if (token > Token.Arrow) return undefined;
  switch (token) {
    case Token.Plus:
      return '+';
    case Token.Minus:
      return '-';
    case Token.Not:
      return '!';
    case Token.Xor:
      return '^';
    case Token.Star:
      return '*';
    case Token.And:
      return '&';
    case Token.Arrow:
      return '<-';
    case Token.Tilde:
      return '~';
    default:
      return undefined;
  }
}

/** In `<-chan<- chan T` each arrow turns out to belong to the `chan` on its right. */
function withLeadingArrow(channel: ChannelType, start: number): ChannelType {
  const { direction, element } = channel;
  if (direction === 'send' && element.kind === 'ChannelType') withLeadingArrow(element, element.start);
  channel.start = start;
  channel.direction = 'receive';
  return channel;
}

function parsePrimary(p: Parser): Expr {
  const deepestOutside = p.deepest;
  p.deepest = p.depth - 1;
  let expr = parseOperand(p);
  while (hasSuffix(p, expr)) {
    if (++p.deepest > MAX_NESTING) {
      expr = p.skipDeepExpression(expr.start);
      p.deepest = 0;
      break;
    }
    if (p.token === Token.Dot) expr = parseSelection(p, expr);
    else if (p.token === Token.OpenParen) expr = parseCall(p, expr);
    else if (p.token === Token.OpenBracket) expr = parseIndexOrSlice(p, expr);
    else expr = parseCompositeLit(p, expr);
  }
  if (deepestOutside > p.deepest) p.deepest = deepestOutside;
  return expr;
}

function hasSuffix(p: Parser, expr: Expr): boolean {
  const { token } = p;
  if (token !== Token.OpenBrace) return token === Token.Dot || token === Token.OpenParen || token === Token.OpenBracket;
  const { kind } = expr;
  if (kind === 'Name' || kind === 'Selector' || kind === 'Index') return !p.inHeader;
  return kind === 'SliceType' || kind === 'ArrayType' || kind === 'MapType' || kind === 'StructType';
}

function parseOperand(p: Parser): Expr {
  if (p.token === Token.Name) return p.name();
  if (p.token === Token.Literal) return p.literal();
  if (p.token === Token.Func) return parseFuncTypeOrLit(p);
  const { start } = p;
  if (!p.accept(Token.OpenParen)) return parseType(p);
  const inner = parseEnclosedExpr(p);
  p.expect(Token.CloseParen);
  return { kind: 'Paren', start, end: p.previousEnd, inner };
}

function parseFuncTypeOrLit(p: Parser): Expr {
  const { errors, inHeader, lineStart } = p;
  const type = parseHeader(p, parseFuncLitHeader, readToEndOfSignature);
  if (!p.at(Token.OpenBrace) && p.errors === errors) return type;
  p.inHeader = false;
  const body = parseBlock(p, lineStart);
  p.inHeader = inHeader;
  return { kind: 'FuncLit', start: type.start, end: body.end, type, body };
}

function parseFuncLitHeader(p: Parser): FuncType {
  const type = parseFuncType(p);
  // A type is no value, so one that ends a line is a literal whose brace is still to come.
  if (p.recovering && p.at(Token.Semicolon)) forgetResults(p, type);
  return type;
}

function parseSelection(p: Parser, base: Expr): Expr {
  p.next();
  if (!p.accept(Token.OpenParen)) {
    const member = p.name();
    return { kind: 'Selector', start: base.start, end: member.end, base, member };
  }
  const type = p.accept(Token.Type) ? undefined : parseType(p);
  p.expect(Token.CloseParen);
  return { kind: 'TypeAssertion', start: base.start, end: p.previousEnd, base, type };
}

function parseCall(p: Parser, callee: Expr): Expr {
  p.next();
  let args: Expr[] = [];
  let spread = false;
  while (!p.at(Token.CloseParen) && !p.failed) {
    const arg = parseEnclosedExpr(p);
    // A first `push` would reserve room for many more arguments than most calls have.
    if (args.length === 0) args = [arg];
    else args.push(arg);
    spread = p.accept(Token.Ellipsis);
    p.endItem(Token.Comma, Token.CloseParen);
  }
  p.expect(Token.CloseParen);
  if (p.failed) {
    salvageLast(args);
    if (args.at(-1)?.kind !== 'Bad') args.push(p.missing());
  }
  return { kind: 'Call', start: callee.start, end: p.previousEnd, callee, args, spread };
}

function parseIndexOrSlice(p: Parser, base: Expr): Expr {
  p.next();
  const low = p.at(Token.Colon) ? undefined : parseEnclosedExpr(p);
  if (low && !p.at(Token.Colon)) return parseRestOfIndex(p, base, low);
  p.next();
  const high = p.at(Token.Colon) || p.at(Token.CloseBracket) ? undefined : parseEnclosedExpr(p);
  const max = p.accept(Token.Colon) ? parseEnclosedExpr(p) : undefined;
  p.expect(Token.CloseBracket);
  return { kind: 'SliceExpr', start: base.start, end: p.previousEnd, base, low, high, max };
}

/** Parses what follows `base[first`. */
export function parseRestOfIndex(p: Parser, base: Expr, first: Expr): Expr {
  const indices = [first];
  while (p.accept(Token.Comma) && !p.at(Token.CloseBracket)) indices.push(parseEnclosedExpr(p));
  p.expect(Token.CloseBracket);
  return { kind: 'Index', start: base.start, end: p.previousEnd, base, indices };
}

function parseCompositeLit(p: Parser, type: Expr | undefined): CompositeLit {
  const { lineStart, inHeader, flawsSkipped } = p;
  const start = type ? type.start : p.start;
  const elements: (Expr | KeyedElement)[] = [];
  let damaged = false;
  p.inHeader = false;
  p.next();
  while (hasItem(p, Token.CloseBrace, lineStart)) {
    if (isTooLarge(p.operands, elements.length)) {
      elements.push(p.skipTooLarge());
      damaged = true;
      break;
    }
    // An error in the first line is recovered by the enclosing item.
    if (p.recovering && p.lineStart !== lineStart) {
      elements.push(parseItem(p, parseElement));
      damaged ||= p.itemFailed;
    } else {
      elements.push(parseElement(p));
    }
  }
  damaged ||= p.flawsSkipped !== flawsSkipped;
  p.inHeader = inHeader;
  p.expect(Token.CloseBrace);
  return { kind: 'CompositeLit', start, end: p.previousEnd, type, elements, damaged: damaged || p.failed };
}

function parseElement(p: Parser): Expr | KeyedElement {
  const first = parseElementValue(p);
  const keyed = p.accept(Token.Colon);
  let value = keyed ? parseElementValue(p) : first;
  p.endItem(Token.Comma, Token.CloseBrace);
  if (p.failed) value = salvage(value);
  return keyed ? { kind: 'KeyedElement', start: first.start, end: value.end, key: first, value } : value;
}

function parseElementValue(p: Parser): Expr {
  if (!p.at(Token.OpenBrace)) return parseExpr(p);
  if (!p.descend()) return p.skipDeepExpression(p.start);
  const literal = parseCompositeLit(p, undefined);
  p.depth--;
  return literal;
}
