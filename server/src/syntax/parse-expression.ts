import type { Expr } from './ast';
import { parseExpr } from './expressions';
import { Parser } from './parser';
import { Token } from './tokens';

/** How much of an unexpected token a message quotes, which may be a string of any length. */
const MAX_QUOTED_LENGTH = 20;

/** Parses a text that is one expression or type. With an error, `expr` is `Bad`. */
export function parseExpression(text: string): { expr: Expr; error: string | undefined } {
  const p = new Parser(text, 0, text.length);
  const expr = parseExpr(p);
  p.accept(Token.Semicolon);
  if (!p.at(Token.End)) p.fail();
  const error = p.limitHit?.message ?? syntaxErrorOf(p);
  return { expr: error === undefined ? expr : { kind: 'Bad', start: 0, end: text.length }, error };
}

function syntaxErrorOf({ failed, flawsSkipped, text, start, end }: Parser): string | undefined {
  if (!failed) return flawsSkipped > 0 ? 'syntax error: unclosed comment or conflict marker' : undefined;
  if (start === end) return 'syntax error: the expression is incomplete';
  const token = text.slice(start, Math.min(end, start + MAX_QUOTED_LENGTH));
  return `syntax error: unexpected ${token} at character ${start + 1}`;
}
