/** The package clause and the declarations of a file. */
import type { Declaration, FuncBody, FuncDecl, ImportDecl, Name } from './ast';
import { skipBody } from './bodies';
import { startOfText } from './characters';
import { parseConstDecl, parseImportDecl, parseTypeDecl, parseVarDecl } from './declarations';
import { readToEndOfDeclaration, readToEndOfSignature } from './layout';
import { COST, MAX_OPERANDS, OutOfRoom, TOO_LARGE, type LimitHit } from './limits';
import { Parser } from './parser';
import { parseHeader, parseTopLevelItem } from './recovery';
import { forgetResults, parseParameters, parseSignature, parseTypeParameters } from './signatures';
import { Token } from './tokens';

export interface TopLevel {
  packageName: Name | undefined;
  importDecls: ImportDecl[];
  declarations: Declaration[];
  limitsHit: LimitHit[];
  operands: number;
  /** The extent of some declaration had to be taken from the layout. */
  recovered: boolean;
  hasErrors: boolean;
}

export function parseTopLevel(text: string): TopLevel {
  let p = new Parser(text, startOfText(text), text.length);
  const packageName = parsePackageClause(p);
  const importDecls: ImportDecl[] = [];
  const declarations: Declaration[] = [];
  const limitsHit: LimitHit[] = [];
  while (!p.at(Token.End)) {
    const { start, end, lineStart, operands } = p;
    try {
      const declaration = parseTopLevelItem(p, parseDeclaration);
      if (declaration?.kind === 'ImportDecl') importDecls.push(declaration);
      else if (declaration) declarations.push(declaration);
      if (p.limitHit) limitsHit.push(p.limitHit);
      p.limitHit = undefined;
    } catch (error) {
      if (!(error instanceof OutOfRoom)) throw error;
      limitsHit.push({ span: { start, end }, message: TOO_LARGE });
      // If earlier declarations have used up the operand limit, no later one would fit either.
      p = new Parser(text, operands > MAX_OPERANDS ? text.length : start, text.length);
      p.operands = Math.min(operands, MAX_OPERANDS);
      p.errors++;
      readToEndOfDeclaration(p, lineStart);
    }
  }
  const recovered = p.errors > 0;
  const hasErrors = recovered || p.flawsSkipped > 0 || !packageName;
  return { packageName, importDecls, declarations, limitsHit, operands: p.operands, recovered, hasErrors };
}

export function parsePackageClause(p: Parser): Name | undefined {
  if (!p.accept(Token.Package) || !p.at(Token.Name)) return undefined;
  const name = p.name();
  p.accept(Token.Semicolon);
  return name;
}

function parseDeclaration(p: Parser): Declaration | ImportDecl | undefined {
  switch (p.token) {
    case Token.Func:
      return parseFuncDecl(p);
    case Token.Const:
      return parseConstDecl(p);
    case Token.Var:
      return parseVarDecl(p);
    case Token.Type:
      return parseTypeDecl(p);
    case Token.Import:
      return parseImportDecl(p);
    default:
      p.fail();
      return undefined;
  }
}

function parseFuncDecl(p: Parser): FuncDecl {
  const declaration = parseHeader(p, parseFuncHeader, readToEndOfSignature);
  if (p.recovering ? !p.at(Token.End) : p.at(Token.OpenBrace)) {
    declaration.body = skipFuncBody(p);
    declaration.end = declaration.body.end;
  }
  p.expect(Token.Semicolon);
  return declaration;
}

function parseFuncHeader(p: Parser): FuncDecl {
  const { start } = p;
  p.next();
  const receiver = p.at(Token.OpenParen) ? parseParameters(p).at(0) : undefined;
  const name = p.name();
  p.count(COST.function);
  const typeParameters = p.at(Token.OpenBracket) ? parseTypeParameters(p) : [];
  const type = parseSignature(p, p.start);
  if (p.recovering && !p.at(Token.OpenBrace)) forgetResults(p, type);
  return { kind: 'FuncDecl', start, end: type.end, receiver, name, typeParameters, type, body: undefined };
}

/** The body of a broken function is all that is left of its extent. */
function skipFuncBody(p: Parser): FuncBody {
  const { start } = p;
  const { end, closed } = p.recovering ? { end: p.limit, closed: true } : skipBody(p.text, start);
  p.start = p.end = end;
  p.token = Token.CloseBrace;
  if (closed) p.next();
  else p.fail();
  return { kind: 'FuncBody', start, end, block: undefined, damaged: !closed || p.recovering };
}
