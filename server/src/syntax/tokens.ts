import type { BinaryOperator } from './ast';

/** The order matters: the ranges marked here are tested with comparisons. */
export const enum Token {
  // Binary operators, as in BINARY_OPERATORS.
  OrOr,
  AndAnd,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  Plus,
  Minus,
  Or,
  Xor,
  Star,
  Slash,
  Percent,
  ShiftLeft,
  ShiftRight,
  And,
  AndNot,

  Not,
  Tilde,
  Arrow,
  Assign,
  Define,
  OpAssign,
  Comma,
  Semicolon,
  Colon,
  Dot,
  Ellipsis,
  OpenParen,
  OpenBracket,
  OpenBrace,
  Case,
  Chan,
  Const,
  Default,
  Defer,
  Else,
  For,
  Func,
  Go,
  Goto,
  If,
  Import,
  Interface,
  Map,
  Package,
  Range,
  Select,
  Struct,
  Switch,
  Type,
  Var,
  End,

  // From here on, a line break after the token is a semicolon.
  Name,
  Literal,
  Break,
  Continue,
  Fallthrough,
  Return,
  Increment,
  Decrement,
  Illegal,
  CloseParen,
  CloseBracket,
  CloseBrace,
}

// prettier-ignore
const BINARY_OPERATORS: readonly BinaryOperator[] = [
  '||', '&&', '==', '!=', '<', '<=', '>', '>=', '+', '-', '|', '^', '*', '/', '%', '<<', '>>', '&', '&^',
];

export function binaryOperatorOf(token: Token): BinaryOperator {
  return BINARY_OPERATORS[token];
}

/** From 1 for `||` to 5 for `*`, and 0 for a token that is no binary operator. */
export function tokenPrecedence(token: Token): number {
  if (token > Token.AndNot) return 0;
  if (token >= Token.Star) return 5;
  if (token >= Token.Plus) return 4;
  if (token >= Token.Equal) return 3;
  return token === Token.AndAnd ? 2 : 1;
}

export function isOpener(token: Token): boolean {
  return token >= Token.OpenParen && token <= Token.OpenBrace;
}

export function isCloser(token: Token): boolean {
  return token >= Token.CloseParen;
}

export function closerOf(opener: Token): Token {
  return opener - Token.OpenParen + Token.CloseParen;
}

export function startsDeclaration(token: Token): boolean {
  return (
    token === Token.Func ||
    token === Token.Const ||
    token === Token.Var ||
    token === Token.Type ||
    token === Token.Import
  );
}

export function startsClause(token: Token): boolean {
  return token === Token.Case || token === Token.Default;
}

/** A keyword's token, or `Name`. Comparing by length is quicker than hashing a fresh string. */
export function tokenOfWord(word: string): Token {
  switch (word.length) {
    case 2:
      return word === 'if' ? Token.If : word === 'go' ? Token.Go : Token.Name;
    case 3:
      return word === 'for' ? Token.For : word === 'var' ? Token.Var : word === 'map' ? Token.Map : Token.Name;
    case 4:
      if (word === 'func') return Token.Func;
      if (word === 'case') return Token.Case;
      if (word === 'else') return Token.Else;
      if (word === 'type') return Token.Type;
      return word === 'chan' ? Token.Chan : word === 'goto' ? Token.Goto : Token.Name;
    case 5:
      if (word === 'break') return Token.Break;
      if (word === 'range') return Token.Range;
      return word === 'const' ? Token.Const : word === 'defer' ? Token.Defer : Token.Name;
    case 6:
      if (word === 'return') return Token.Return;
      if (word === 'struct') return Token.Struct;
      if (word === 'switch') return Token.Switch;
      return word === 'import' ? Token.Import : word === 'select' ? Token.Select : Token.Name;
    case 7:
      return word === 'default' ? Token.Default : word === 'package' ? Token.Package : Token.Name;
    case 8:
      return word === 'continue' ? Token.Continue : Token.Name;
    case 9:
      return word === 'interface' ? Token.Interface : Token.Name;
    default:
      return word === 'fallthrough' ? Token.Fallthrough : Token.Name;
  }
}
