import type { Bad, Literal, Name } from './ast';
import {
  LAST_OPERAND,
  type LimitHit,
  MAX_NESTING,
  OutOfRoom,
  rereadingAllowance,
  TOO_BROKEN,
  TOO_DEEP,
  TOO_LARGE,
} from './limits';
import { Scanner } from './scanner';
import { isCloser, isOpener, Token } from './tokens';

/** V8 copies a shorter slice of a string. A longer one is a view, which keeps the whole string alive. */
const SHORTEST_VIEW = 13;

/** A copy that does not keep the file's text alive. Nodes, and caches by name, outlast many edits of that text. */
function detached(slice: string): string {
  return slice.length < SHORTEST_VIEW ? slice : ` ${slice}`.slice(1);
}

/**
 * The state that the parsing functions share. After a syntax error the text seems to end, so that they all
 * return what they have without further checks, until `recovery.ts` picks a place to go on from.
 */
export class Parser extends Scanner {
  failed = false;
  /** Inside a construct that is known to be broken, where each part recovers on its own. */
  recovering = false;
  /** How many errors have been recovered from. */
  errors = 0;
  /** Whether the item that was parsed last had an error of its own. */
  itemFailed = false;
  /** The end of an item that looks whole, but that the following lines show to be cut short. */
  cutShortAt = -1;
  /** Between `if`, `for` or `switch` and its block, where `T {` opens no composite literal. */
  inHeader = false;
  /** How many nodes enclose the one being parsed. */
  depth = 0;
  /** The greatest depth in the current operand. Each suffix, such as a call, pushes all of it down by one. */
  deepest = 0;
  /** How many operands, types and blocks the file's tree has so far. */
  operands = 0;
  /** How many of them were there before this parser began. */
  operandsBefore = 0;
  limitHit: LimitHit | undefined = undefined;
  private allowance: number;

  constructor(text: string, start: number, limit: number) {
    super(text, limit);
    this.allowance = rereadingAllowance(limit - start);
    this.seek(start, start);
  }

  override seek(offset: number, lineStart: number): void {
    this.failed = false;
    super.seek(offset, lineStart);
  }

  fail(): void {
    this.failed = true;
    this.token = Token.End;
    this.previousEnd = this.start;
  }

  /** A method, because comparing `token` directly would make TypeScript narrow its type across calls of `next`. */
  at(token: Token): boolean {
    return this.token === token;
  }

  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: Token): void {
    if (this.token === token) this.next();
    else this.fail();
  }

  /** Takes the separator after an item of a list, which may be left out before the closing bracket. */
  endItem(separator: Token, closer: Token): void {
    if (this.previousEnd === this.cutShortAt) this.fail();
    else if (this.token !== closer) this.expect(separator);
  }

  /** A missing name is the blank one, which declares nothing and refers to nothing. */
  name(): Name {
    const { start, end, word } = this;
    if (this.token !== Token.Name) {
      this.fail();
      return { kind: 'Name', start, end: start, name: '_' };
    }
    this.next();
    return { kind: 'Name', start, end, name: detached(word) };
  }

  literal(): Literal {
    const { start, end, form } = this;
    this.next();
    return { kind: 'Literal', start, end, form, text: detached(this.text.slice(start, end)) };
  }

  /** Stands for all that was read from `start` on. */
  bad(start: number): Bad {
    return { kind: 'Bad', start, end: Math.max(start, this.previousEnd) };
  }

  /** Fails for want of an expression or a type. */
  missing(): Bad {
    this.fail();
    return this.bad(this.start);
  }

  /** Goes one level down, unless that is too deep. The caller comes back up with `depth--`. */
  descend(): boolean {
    if (this.depth > MAX_NESTING) return false;
    if (this.depth > this.deepest) this.deepest = this.depth;
    this.depth++;
    this.count(1);
    return true;
  }

  count(operands: number): void {
    this.operands += operands;
    if (this.operands > LAST_OPERAND) throw new OutOfRoom();
  }

  /** Passes over the rest of an expression or a type that is nested too deeply. */
  skipDeepExpression(start: number): Bad {
    return this.skipPastLimit(start, TOO_DEEP, (token) =>
      token === Token.OpenBrace ? this.inHeader : token >= Token.Assign && token <= Token.Colon,
    );
  }

  /** Passes over the rest of a block that is nested too deeply. */
  skipDeepStatements(): Bad {
    return this.skipPastLimit(this.start, TOO_DEEP, () => false);
  }

  /** Passes over the rest of a composite literal or a block, for which the tree has no room. */
  skipTooLarge(): Bad {
    return this.skipPastLimit(this.start, TOO_LARGE, () => false);
  }

  private skipPastLimit(start: number, message: string, endsHere: (token: Token) => boolean): Bad {
    const firstEnd = this.end;
    for (let open = 0; this.token !== Token.End; this.next()) {
      if (open === 0 && (isCloser(this.token) || endsHere(this.token))) break;
      if (isOpener(this.token)) open++;
      else if (isCloser(this.token)) open--;
    }
    if (this.previousEnd > start) this.limitHit ??= { span: { start, end: firstEnd }, message };
    return this.bad(start);
  }

  /** Whether the text from `start` to here may be read once more. */
  mayReread(start: number): boolean {
    this.allowance -= this.end - start;
    if (this.allowance >= 0) return true;
    this.limitHit ??= { span: { start: this.start, end: this.end }, message: TOO_BROKEN };
    return false;
  }
}
