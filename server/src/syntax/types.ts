import type { ChannelType, Expr, FieldGroup, InterfaceType, MethodSpec, Name, StructType } from './ast';
import { parseEnclosedExpr, parseRestOfIndex } from './expressions';
import { COST } from './limits';
import type { Parser } from './parser';
import { hasItem, parseItem, salvage } from './recovery';
import { parseFuncType, parseSignature } from './signatures';
import { Token } from './tokens';

export function parseType(p: Parser): Expr {
  if (!p.descend()) return p.skipDeepExpression(p.start);
  const type = p.token === Token.Name ? parseRestOfTypeName(p, p.name()) : parseTypeLiteral(p);
  p.depth--;
  return type;
}

export function startsType(token: Token): boolean {
  switch (token) {
    case Token.Name:
    case Token.Star:
    case Token.OpenBracket:
    case Token.OpenParen:
    case Token.Arrow:
    case Token.Chan:
    case Token.Func:
    case Token.Interface:
    case Token.Map:
    case Token.Struct:
      return true;
    default:
      return false;
  }
}

function parseRestOfTypeName(p: Parser, name: Name): Expr {
  let type: Expr = name;
  if (p.accept(Token.Dot)) {
    const member = p.name();
    type = { kind: 'Selector', start: name.start, end: member.end, base: name, member };
  }
  return p.accept(Token.OpenBracket) ? parseRestOfIndex(p, type, parseType(p)) : type;
}

function parseTypeLiteral(p: Parser): Expr {
  const { start } = p;
  switch (p.token) {
    case Token.Star: {
      p.next();
      const operand = parseType(p);
      return { kind: 'Unary', start, end: operand.end, operator: '*', operand };
    }
    case Token.OpenParen: {
      p.next();
      const inner = parseType(p);
      p.expect(Token.CloseParen);
      return { kind: 'Paren', start, end: p.previousEnd, inner };
    }
    case Token.Map: {
      p.next();
      p.expect(Token.OpenBracket);
      const key = parseType(p);
      p.expect(Token.CloseBracket);
      const element = parseType(p);
      return { kind: 'MapType', start, end: element.end, key, element };
    }
    case Token.OpenBracket:
      p.next();
      return parseRestOfArrayOrSlice(p, start);
    case Token.Arrow:
    case Token.Chan:
      return parseChannelType(p);
    case Token.Func:
      return parseFuncType(p);
    case Token.Struct:
      return parseStructType(p);
    case Token.Interface:
      return parseInterfaceType(p);
    default:
      return p.missing();
  }
}

function parseRestOfArrayOrSlice(p: Parser, start: number): Expr {
  if (p.accept(Token.CloseBracket)) {
    const element = parseType(p);
    return { kind: 'SliceType', start, end: element.end, element };
  }
  const length = p.accept(Token.Ellipsis) ? undefined : parseEnclosedExpr(p);
  p.expect(Token.CloseBracket);
  const element = parseType(p);
  return { kind: 'ArrayType', start, end: element.end, length, element };
}

function parseChannelType(p: Parser): ChannelType {
  const { start } = p;
  const receives = p.accept(Token.Arrow);
  p.expect(Token.Chan);
  const direction = receives ? 'receive' : p.accept(Token.Arrow) ? 'send' : 'both';
  const element = parseType(p);
  return { kind: 'ChannelType', start, end: element.end, direction, element };
}

export function fieldGroup(names: Name[], type: Expr, variadic: boolean): FieldGroup {
  const start = names.length > 0 ? names[0].start : type.start;
  return { kind: 'FieldGroup', start, end: type.end, names, type, variadic, tag: undefined };
}

/** Parses the rest of a field or a parameter whose first word is either its name or the start of its type. */
export function parseRestOfField(p: Parser, word: Name): FieldGroup {
  const { start } = p;
  if (!p.accept(Token.OpenBracket)) {
    if (startsType(p.token)) return fieldGroup([word], parseType(p), false);
    return fieldGroup([], parseRestOfTypeName(p, word), false);
  }
  if (p.at(Token.CloseBracket)) return fieldGroup([word], parseRestOfArrayOrSlice(p, start), false);

  // `a [N]T` and `List[T]` differ only in what follows the bracket.
  const first = parseEnclosedExpr(p);
  const instance = parseRestOfIndex(p, word, first);
  if (!startsType(p.token)) return fieldGroup([], instance, false);
  const element = parseType(p);
  return fieldGroup([word], { kind: 'ArrayType', start, end: element.end, length: first, element }, false);
}

function parseStructType(p: Parser): StructType {
  const { start, lineStart, flawsSkipped } = p;
  const fields: FieldGroup[] = [];
  let damaged = false;
  p.next();
  p.expect(Token.OpenBrace);
  while (hasItem(p, Token.CloseBrace, lineStart)) {
    fields.push(parseItem(p, parseField));
    damaged ||= p.recovering && p.itemFailed;
  }
  damaged ||= p.flawsSkipped !== flawsSkipped;
  p.expect(Token.CloseBrace);
  return { kind: 'StructType', start, end: p.previousEnd, fields, damaged: damaged || p.failed };
}

function parseField(p: Parser): FieldGroup {
  let field: FieldGroup;
  if (p.at(Token.Name)) {
    const names = parseNames(p);
    field = names.length === 1 ? parseRestOfField(p, names[0]) : fieldGroup(names, parseType(p), false);
  } else {
    field = fieldGroup([], parseType(p), false);
  }
  if (p.at(Token.Literal)) {
    field.tag = p.literal();
    field.end = field.tag.end;
  }
  p.endItem(Token.Semicolon, Token.CloseBrace);
  if (p.failed) field.type = salvage(field.type);
  return field;
}

export function parseNames(p: Parser): Name[] {
  const names = [p.name()];
  while (p.accept(Token.Comma)) names.push(p.name());
  p.count(COST.name * names.length);
  return names;
}

function parseInterfaceType(p: Parser): InterfaceType {
  const { start, lineStart } = p;
  const methods: MethodSpec[] = [];
  const embedded: Expr[] = [];
  p.next();
  p.expect(Token.OpenBrace);
  while (hasItem(p, Token.CloseBrace, lineStart)) {
    const element = parseItem(p, parseInterfaceElement);
    if (element.kind === 'MethodSpec') methods.push(element);
    else embedded.push(element);
  }
  p.expect(Token.CloseBrace);
  if (p.failed) embedded.push(p.missing());
  return { kind: 'InterfaceType', start, end: p.previousEnd, methods, embedded };
}

function parseInterfaceElement(p: Parser): MethodSpec | Expr {
  const { start } = p;
  const name = p.at(Token.Name) ? p.name() : undefined;
  let element: MethodSpec | Expr;
  if (name && p.at(Token.OpenParen)) {
    const type = parseSignature(p, p.start);
    element = { kind: 'MethodSpec', start, end: type.end, name, type };
  } else {
    element = parseRestOfUnion(p, name ? parseRestOfTypeName(p, name) : parseTerm(p));
  }
  p.endItem(Token.Semicolon, Token.CloseBrace);
  return p.failed ? p.bad(start) : element;
}

export function parseConstraint(p: Parser): Expr {
  return parseRestOfUnion(p, parseTerm(p));
}

function parseRestOfUnion(p: Parser, first: Expr): Expr {
  let left = first;
  while (p.at(Token.Or)) {
    const operatorStart = p.start;
    p.next();
    const right = parseTerm(p);
    left = { kind: 'Binary', start: left.start, end: right.end, operator: '|', operatorStart, left, right };
  }
  return left;
}

function parseTerm(p: Parser): Expr {
  const { start } = p;
  if (!p.accept(Token.Tilde)) return parseType(p);
  const operand = parseType(p);
  return { kind: 'Unary', start, end: operand.end, operator: '~', operand };
}
