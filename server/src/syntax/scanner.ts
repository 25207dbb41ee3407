import type { LiteralForm } from './ast';
import { Char, charAt, isAsciiLetter, isDigit, lowerCase } from './characters';
import { endOfBlockComment, endOfLine, endOfQuoted, endOfUnicodeWord, isConflictMarker, UNCLOSED } from './lexemes';
import { Token, tokenOfWord } from './tokens';

/** Reads one token at a time into its own fields, so that no token is ever allocated. */
export class Scanner {
  token = Token.End;
  start = 0;
  end = 0;
  /** The end of the token before this one. */
  previousEnd = 0;
  /** The start of the token's line. Line breaks inside strings and comments do not count. */
  lineStart = 0;
  /** The text of a `Name`. */
  word = '';
  /** The form of a `Literal`. */
  form: LiteralForm = 'int';
  /** The operator of an `OpAssign`. */
  operator = Token.Plus;
  /** How many conflict markers and unclosed comments were passed over like white space. */
  flawsSkipped = 0;

  /** The text is taken to end at `limit`. */
  constructor(
    readonly text: string,
    public limit: number,
  ) {}

  /** Reads the first token from `offset` on, which is in the line that starts at `lineStart`. */
  seek(offset: number, lineStart: number): void {
    this.token = Token.End;
    this.end = offset;
    this.lineStart = lineStart;
    this.next();
  }

  next(): void {
    const { text, limit } = this;
    const endsLine = this.token >= Token.Name;
    let offset = (this.previousEnd = this.end);
    while (offset < limit) {
      const char: Char = text.charCodeAt(offset);
      if (char === Char.Space || char === Char.Tab || char === Char.Return) {
        offset++;
      } else if (isAsciiLetter(char)) {
        return this.scanWord(offset);
      } else if (char === Char.Newline) {
        if (endsLine) break;
        this.lineStart = ++offset;
      } else if (char === Char.Slash && charAt(text, offset + 1) === Char.Slash) {
        if (endsLine) break;
        offset = endOfLine(text, offset);
      } else if (char === Char.Slash && charAt(text, offset + 1) === Char.Star) {
        const end = this.skipBlockComment(offset);
        if (endsLine && text.slice(offset, end).includes('\n')) break;
        offset = end;
      } else if (offset === this.lineStart && char !== Char.CloseBrace && isConflictMarker(text, offset)) {
        this.flawsSkipped++;
        offset = endOfLine(text, offset);
      } else {
        this.start = offset;
        this.end = offset + 1;
        this.token = this.scanSymbol(char);
        return;
      }
    }
    // An implied semicolon has no width, so that it never lengthens a node.
    this.start = this.end = endsLine ? this.previousEnd : limit;
    this.token = endsLine ? Token.Semicolon : Token.End;
  }

  private skipBlockComment(start: number): number {
    const end = endOfBlockComment(this.text, start);
    if (end !== UNCLOSED && end <= this.limit) return end;
    this.flawsSkipped++;
    return this.limit;
  }

  private scanWord(start: number): void {
    const { text } = this;
    let end = start;
    let char: Char;
    do char = charAt(text, ++end);
    while (isAsciiLetter(char) || isDigit(char));
    if (char > Char.LastAscii) end = endOfUnicodeWord(text, end);
    this.start = start;
    this.end = end;
    this.word = text.slice(start, end);
    this.token = text.charCodeAt(start) < (Char.A as number) ? Token.Name : tokenOfWord(this.word);
  }

  private scanSymbol(char: Char): Token {
    switch (char) {
      case Char.OpenParen:
        return Token.OpenParen;
      case Char.CloseParen:
        return Token.CloseParen;
      case Char.OpenBracket:
        return Token.OpenBracket;
      case Char.CloseBracket:
        return Token.CloseBracket;
      case Char.OpenBrace:
        return Token.OpenBrace;
      case Char.CloseBrace:
        return Token.CloseBrace;
      case Char.Comma:
        return Token.Comma;
      case Char.Semicolon:
        return Token.Semicolon;
      case Char.Tilde:
        return Token.Tilde;
      case Char.Dot:
        return this.scanDot();
      case Char.Colon:
        return this.take(Char.Equals) ? Token.Define : Token.Colon;
      case Char.Equals:
        return this.take(Char.Equals) ? Token.Equal : Token.Assign;
      case Char.Bang:
        return this.take(Char.Equals) ? Token.NotEqual : Token.Not;
      case Char.Plus:
        return this.take(Char.Plus) ? Token.Increment : this.orAssignment(Token.Plus);
      case Char.Minus:
        return this.take(Char.Minus) ? Token.Decrement : this.orAssignment(Token.Minus);
      case Char.Star:
        return this.orAssignment(Token.Star);
      case Char.Slash:
        return this.orAssignment(Token.Slash);
      case Char.Percent:
        return this.orAssignment(Token.Percent);
      case Char.Caret:
        return this.orAssignment(Token.Xor);
      case Char.Bar:
        return this.take(Char.Bar) ? Token.OrOr : this.orAssignment(Token.Or);
      case Char.Ampersand:
        if (this.take(Char.Ampersand)) return Token.AndAnd;
        return this.orAssignment(this.take(Char.Caret) ? Token.AndNot : Token.And);
      case Char.Less:
        if (this.take(Char.Less)) return this.orAssignment(Token.ShiftLeft);
        return this.take(Char.Minus) ? Token.Arrow : this.take(Char.Equals) ? Token.LessOrEqual : Token.Less;
      case Char.Greater:
        if (this.take(Char.Greater)) return this.orAssignment(Token.ShiftRight);
        return this.take(Char.Equals) ? Token.GreaterOrEqual : Token.Greater;
      case Char.Quote:
      case Char.Backtick:
        return this.scanQuoted('string');
      case Char.Apostrophe:
        return this.scanQuoted('rune');
      default:
        return isDigit(char) ? this.scanNumber() : this.scanUnicodeWord();
    }
  }

  private take(char: Char): boolean {
    if (charAt(this.text, this.end) !== char) return false;
    this.end++;
    return true;
  }

  private orAssignment(operator: Token): Token {
    this.operator = operator;
    return this.take(Char.Equals) ? Token.OpAssign : operator;
  }

  private scanDot(): Token {
    const char = charAt(this.text, this.end);
    if (isDigit(char)) return this.scanNumber();
    if (char !== Char.Dot || charAt(this.text, this.end + 1) !== Char.Dot) return Token.Dot;
    this.end += 2;
    return Token.Ellipsis;
  }

  /** Takes all that looks like one number. Whether its digits are valid is decided when it is evaluated. */
  private scanNumber(): Token {
    const { text, start } = this;
    const exponent = lowerCase(charAt(text, start + 1)) === Char.X ? Char.P : Char.E;
    let form: LiteralForm = 'int';
    let end = start;
    for (; ; end++) {
      const char = charAt(text, end);
      if (isDigit(char)) continue;
      if (char === Char.Dot && form === 'int') {
        form = 'float';
      } else if (!isAsciiLetter(char)) {
        break;
      } else if (lowerCase(char) === exponent) {
        form = 'float';
        const sign = charAt(text, end + 1);
        if (sign === Char.Plus || sign === Char.Minus) end++;
      } else if (char === Char.I) {
        form = 'imaginary';
      }
    }
    this.end = end;
    this.form = form;
    return Token.Literal;
  }

  private scanQuoted(form: LiteralForm): Token {
    const end = endOfQuoted(this.text, this.start);
    if (end === UNCLOSED || end > this.limit) {
      this.end = Math.min(endOfLine(this.text, this.start), this.limit);
      return Token.Illegal;
    }
    this.end = end;
    this.form = form;
    return Token.Literal;
  }

  private scanUnicodeWord(): Token {
    const end = endOfUnicodeWord(this.text, this.start);
    if (end === this.start) return Token.Illegal;
    this.end = end;
    this.word = this.text.slice(this.start, end);
    return Token.Name;
  }
}
