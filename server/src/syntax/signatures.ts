import type { Expr, FieldGroup, FuncType, Name } from './ast';
import { COST } from './limits';
import type { Parser } from './parser';
import { Token } from './tokens';
import { fieldGroup, parseConstraint, parseNames, parseRestOfField, parseType, startsType } from './types';

export function parseFuncType(p: Parser): FuncType {
  const { start } = p;
  p.next();
  return parseSignature(p, start);
}

export function parseSignature(p: Parser, start: number): FuncType {
  const parameters = parseParameters(p);
  let results: FieldGroup[] = [];
  if (p.at(Token.OpenParen)) results = parseParameters(p);
  else if (startsType(p.token)) results = [fieldGroup([], parseType(p), false)];
  const type: FuncType = { kind: 'FuncType', start, end: p.previousEnd, parameters, results };
  if (p.failed) forgetResults(p, type);
  return type;
}

/** Fails a signature, and makes its results unknown. Their names stay declared. */
export function forgetResults(p: Parser, type: FuncType): void {
  p.fail();
  for (const result of type.results) forgetType(result);
  if (type.results.length > 0) return;
  type.results = [fieldGroup([], p.missing(), false)];
  type.end = p.previousEnd;
}

function forgetType(group: FieldGroup): void {
  group.type = { kind: 'Bad', start: group.type.start, end: group.type.end };
}

export function parseParameters(p: Parser): FieldGroup[] {
  const entries: FieldGroup[] = [];
  p.expect(Token.OpenParen);
  while (!p.at(Token.CloseParen) && !p.failed) {
    const entry = parseParameter(p);
    entries.push(entry);
    p.endItem(Token.Comma, Token.CloseParen);
    if (p.failed && (entry.names.length > 0 || entry.type.kind !== 'Name')) forgetType(entry);
  }
  p.expect(Token.CloseParen);
  return p.failed || entries.some((entry) => entry.names.length > 0) ? groupNames(p, entries) : entries;
}

function parseParameter(p: Parser): FieldGroup {
  const { start } = p;
  p.count(COST.name);
  const word = p.at(Token.Name) ? p.name() : undefined;
  const variadic = p.accept(Token.Ellipsis);
  if (word && !variadic) return parseRestOfField(p, word);
  const entry = fieldGroup(word ? [word] : [], parseType(p), variadic);
  entry.start = start;
  return entry;
}

/** Where any parameter has a name, all have: a lone word is then a name that shares the next type. */
function groupNames(p: Parser, entries: FieldGroup[]): FieldGroup[] {
  const groups: FieldGroup[] = [];
  let names: Name[] = [];
  for (const entry of entries) {
    if (entry.names.length === 0 && entry.type.kind === 'Name' && !entry.variadic) {
      names.push(entry.type);
      continue;
    }
    if (entry.names.length === 0) {
      p.fail();
      forgetType(entry);
    }
    if (names.length > 0) {
      entry.names = names.concat(entry.names);
      entry.start = names[0].start;
      names = [];
    }
    groups.push(entry);
  }
  if (names.length > 0 || p.failed) groups.push(fieldGroup(names, p.missing(), false));
  return groups;
}

export function parseTypeParameters(p: Parser): FieldGroup[] {
  const groups: FieldGroup[] = [];
  p.next();
  do {
    const group = fieldGroup(parseNames(p), parseConstraint(p), false);
    groups.push(group);
    p.endItem(Token.Comma, Token.CloseBracket);
    if (p.failed) forgetType(group);
  } while (!p.at(Token.CloseBracket) && !p.failed);
  p.expect(Token.CloseBracket);
  return groups;
}

/** Whether `P *C` or `P (C)`, read as an expression, holds something that only a constraint can. */
export function holdsConstraint(expr: Expr): boolean {
  let rest = expr;
  for (; rest.kind === 'Binary'; rest = rest.left) {
    if (isTypeTerm(rest.right)) return true;
  }
  return rest.kind === 'Call' && rest.args.length === 1 && isTypeTerm(rest.args[0]);
}

function isTypeTerm(expr: Expr): boolean {
  if (expr.kind === 'Paren') return isTypeTerm(expr.inner);
  if (expr.kind === 'Unary') return expr.operator === '~' || isTypeTerm(expr.operand);
  return expr.kind.endsWith('Type');
}
