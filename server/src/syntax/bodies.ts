/** Function bodies, which are skipped at first and parsed when they are needed. */
import type { Block, FuncBody, Statement } from './ast';
import { Char, charAt } from './characters';
import { endOfBlockComment, endOfLine, endOfQuoted, UNCLOSED } from './lexemes';
import { OutOfRoom, TOO_LARGE, type LimitHit } from './limits';
import { Parser } from './parser';
import { parseStatements } from './statements';
import type { Steps } from './steps';
import { Token } from './tokens';

export interface ParsedBody {
  block: Block;
  operands: number;
  hasErrors: boolean;
  limitHit: LimitHit | undefined;
}

/** In characters. A step ends with the first statement of the body that reaches past this. */
export const STEP_LENGTH = 20_000;

/** `operandsBefore` is how many the file's tree already has. */
export function* parseBody(text: string, body: FuncBody, operandsBefore: number): Steps<ParsedBody> {
  try {
    const parsed = yield* parseBodyOnce(text, body, operandsBefore, false);
    if (!parsed.hasErrors) return parsed;
    return { ...(yield* parseBodyOnce(text, body, operandsBefore, true)), hasErrors: true };
  } catch (error) {
    if (!(error instanceof OutOfRoom)) throw error;
    const { start, end } = body;
    const limitHit = { span: { start, end: start + 1 }, message: TOO_LARGE };
    return { block: { kind: 'Block', start, end, statements: [] }, operands: 0, hasErrors: false, limitHit };
  }
}

function* parseBodyOnce(
  text: string,
  { start, end }: FuncBody,
  operandsBefore: number,
  recovering: boolean,
): Steps<ParsedBody> {
  // The body's extent is known, so hide its last brace from any inner block that lacks its own.
  const p = new Parser(text, start, text[end - 1] === '}' ? end - 1 : end);
  p.recovering = recovering;
  p.operands = p.operandsBefore = operandsBefore;
  p.accept(Token.OpenBrace);
  const statements: Statement[] = [];
  for (;;) {
    const pause = p.start + STEP_LENGTH;
    // The size limit also stops short of the end, and must not be resumed.
    let isPaused = false;
    const hasMore = (): boolean => !p.at(Token.End) && !(isPaused = p.start >= pause);
    for (const statement of parseStatements(p, hasMore)) statements.push(statement);
    if (!isPaused) break;
    yield;
  }
  const hasErrors = p.failed || p.flawsSkipped > 0;
  return {
    block: { kind: 'Block', start, end, statements },
    operands: p.operands - operandsBefore,
    hasErrors,
    limitHit: p.limitHit,
  };
}

/** Code, plain strings and line comments, up to a brace. The bound keeps the regular expression's own stack small. */
const UP_TO_BRACE = /(?:[^{}"'`/]+|"[^"\\\n]*"|\/\/[^\n]*){0,512}/y;

/** A named function cannot be inside a body, so a body that is still open here lacks a brace. */
const NAMED_FUNCTION = /\s*\nfunc \w/y;

/** Finds the brace that closes the one at `start`. If there is none, `end` is where the search stopped. */
export function skipBody(text: string, start: number): { end: number; closed: boolean } {
  let open = 0;
  let offset = start;
  for (; offset < text.length; offset = nextBrace(text, offset)) {
    if (text.charCodeAt(offset++) === (Char.OpenBrace as number)) {
      open++;
      continue;
    }
    if (--open === 0) return { end: offset, closed: true };
    NAMED_FUNCTION.lastIndex = offset;
    if (text.charCodeAt(offset - 2) === (Char.Newline as number) && NAMED_FUNCTION.test(text)) break;
  }
  return { end: offset, closed: false };
}

/** The offset of the next brace outside comments and literals, or the text's length. */
export function nextBrace(text: string, from: number): number {
  for (let offset = from; offset < text.length;) {
    UP_TO_BRACE.lastIndex = offset;
    UP_TO_BRACE.test(text);
    offset = UP_TO_BRACE.lastIndex;
    const char = charAt(text, offset);
    if (char === Char.OpenBrace || char === Char.CloseBrace) return offset;
    offset = skipLexeme(text, offset, char);
  }
  return text.length;
}

function skipLexeme(text: string, start: number, char: Char): number {
  if (char === Char.Quote || char === Char.Apostrophe || char === Char.Backtick) {
    const end = endOfQuoted(text, start);
    return end === UNCLOSED ? endOfLine(text, start) : end;
  }
  const second = char === Char.Slash ? charAt(text, start + 1) : undefined;
  if (second === Char.Slash) return endOfLine(text, start);
  if (second !== Char.Star) return start + 1;
  const end = endOfBlockComment(text, start);
  return end === UNCLOSED ? text.length : end;
}
