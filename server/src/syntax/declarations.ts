/** `import`, `const`, `var` and `type` declarations. Each takes the semicolon after it too. */
import type {
  ConstDecl,
  ConstSpec,
  Expr,
  ImportDecl,
  ImportSpec,
  Name,
  TypeDecl,
  TypeSpec,
  VarDecl,
  VarSpec,
} from './ast';
import { parseEnclosedExpr, parseExprList } from './expressions';
import { COST } from './limits';
import type { Parser } from './parser';
import { hasItem, parseItem, salvage, salvageLast } from './recovery';
import { holdsConstraint, parseTypeParameters } from './signatures';
import { isCloser, Token } from './tokens';
import { parseNames, parseType, startsType } from './types';

interface Specs<Spec> {
  end: number;
  grouped: boolean;
  specs: Spec[];
}

export function parseImportDecl(p: Parser): ImportDecl {
  const { start } = p;
  const { end, grouped, specs } = parseSpecs(p, parseImportSpec);
  return { kind: 'ImportDecl', start, end, grouped, specs: specs.filter((spec) => spec.path !== '') };
}

export function parseConstDecl(p: Parser): ConstDecl {
  const { start } = p;
  let repeatedCost = 0;
  const { end, grouped, specs } = parseSpecs(p, () => {
    const before = p.operands;
    const spec = parseConstSpec(p);
    if (spec.values.length > 0) repeatedCost = p.operands - before;
    else p.count(repeatedCost);
    p.count(COST.constant * spec.names.length);
    return spec;
  });
  return { kind: 'ConstDecl', start, end, grouped, specs };
}

export function parseVarDecl(p: Parser): VarDecl {
  const { start } = p;
  const { end, grouped, specs } = parseSpecs(p, parseVarSpec);
  return { kind: 'VarDecl', start, end, grouped, specs };
}

export function parseTypeDecl(p: Parser): TypeDecl {
  const { start } = p;
  const { end, grouped, specs } = parseSpecs(p, parseTypeSpec);
  return { kind: 'TypeDecl', start, end, grouped, specs };
}

function parseSpecs<Spec extends { end: number }>(p: Parser, parseSpec: (p: Parser) => Spec): Specs<Spec> {
  const { lineStart } = p;
  p.next();
  if (!p.accept(Token.OpenParen)) {
    const spec = parseSpec(p);
    return { end: spec.end, grouped: false, specs: [spec] };
  }
  const specs: Spec[] = [];
  while (hasItem(p, Token.CloseParen, lineStart)) specs.push(parseItem(p, parseSpec));
  p.expect(Token.CloseParen);
  const end = p.previousEnd;
  p.endItem(Token.Semicolon, Token.CloseBrace);
  return { end, grouped: true, specs };
}

/** Takes the semicolon after a spec, which may be left out before the end of a group or a block. */
function endSpec(p: Parser): number {
  const end = p.previousEnd;
  p.endItem(Token.Semicolon, p.at(Token.CloseBrace) ? Token.CloseBrace : Token.CloseParen);
  return p.failed ? p.previousEnd : end;
}

function parseImportSpec(p: Parser): ImportSpec {
  const { start } = p;
  let alias: Name | undefined;
  if (p.at(Token.Name)) alias = p.name();
  else if (p.accept(Token.Dot)) alias = { kind: 'Name', start, end: p.previousEnd, name: '.' };
  let path = '';
  if (p.at(Token.Literal) && p.form === 'string') path = unquote(p.literal().text);
  else p.fail();
  return { kind: 'ImportSpec', start, end: endSpec(p), alias, path };
}

/** A path may spell its characters as numeric escapes. No other escape stands for one that a path may hold. */
function unquote(literal: string): string {
  const path = literal.slice(1, -1);
  if (literal.startsWith('`') || !path.includes('\\')) return path;
  return path.replace(/\\(?:[0-7]{3}|x\p{AHex}{2}|u\p{AHex}{4}|U000\p{AHex}{5})/gu, (escape) =>
    String.fromCodePoint(/\d/.test(escape[1]) ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16)),
  );
}

function parseConstSpec(p: Parser): ConstSpec {
  const { start } = p;
  const names = parseNames(p);
  let type = startsType(p.token) ? parseType(p) : undefined;
  const hasValues = p.accept(Token.Assign);
  let values = hasValues ? parseExprList(p) : [];
  const end = endSpec(p);
  if (p.failed) {
    if (!hasValues) type = undefined;
    const valuesStart = hasValues ? values[0].start : end;
    values = names.map((_, index) => p.bad(index === 0 ? valuesStart : end));
  }
  return { kind: 'ConstSpec', start, end, names, type, values };
}

function parseVarSpec(p: Parser): VarSpec {
  const { start } = p;
  const names = parseNames(p);
  let type = p.at(Token.Assign) ? undefined : parseType(p);
  const values = p.accept(Token.Assign) ? parseExprList(p) : [];
  const end = endSpec(p);
  if (p.failed) {
    if (type && values.length === 0) type = salvage(type);
    salvageLast(values);
  }
  return { kind: 'VarSpec', start, end, names, type, values };
}

function parseTypeSpec(p: Parser): TypeSpec {
  const { start } = p;
  const name = p.name();
  p.count(COST.name);
  const typeParameters = p.at(Token.OpenBracket) && opensTypeParameters(p) ? parseTypeParameters(p) : [];
  const isAlias = p.accept(Token.Assign);
  const type: Expr = parseType(p);
  const end = endSpec(p);
  return { kind: 'TypeSpec', start, end, name, typeParameters, isAlias, type: p.failed ? salvage(type) : type };
}

/** Looks ahead to tell `type A[P C] T` from `type A [N]T`. What can be an array's length is one, as in `[P *C]`. */
function opensTypeParameters(p: Parser): boolean {
  const { start, lineStart } = p;
  p.next();
  const afterBracket = p.start;
  let opens = false;
  if (p.accept(Token.Name) && !isCloser(p.token)) {
    if (!p.at(Token.Star) && !p.at(Token.OpenParen)) {
      opens = startsType(p.token) || p.at(Token.Comma) || p.at(Token.Tilde);
    } else if (p.mayReread(start)) {
      p.seek(afterBracket, lineStart);
      const expr = parseEnclosedExpr(p);
      opens = p.at(Token.Comma) || holdsConstraint(expr);
      p.mayReread(start);
    }
  }
  p.seek(start, lineStart);
  return opens;
}
