/** Both count from 0, and `character` in UTF-16 code units. */
export interface Position {
  line: number;
  character: number;
}

/** Converts between offsets and positions. As in Go, a line ends with `\n` or `\r\n`. */
export class LineMap {
  private readonly starts = [0];
  /** The last result of `byteColumn`. Resuming from it keeps the cost linear for many columns of one long line. */
  private measured = { offset: 0, column: 1 };

  constructor(private readonly text: string) {
    for (let newline = text.indexOf('\n'); newline >= 0; newline = text.indexOf('\n', newline + 1)) {
      this.starts.push(newline + 1);
    }
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.text.length));
    let line = 0;
    for (let after = this.starts.length; line + 1 < after;) {
      const middle = (line + after) >>> 1;
      if (this.starts[middle] <= clamped) line = middle;
      else after = middle;
    }
    return { line, character: clamped - this.starts[line] };
  }

  /** A position past the end of its line means that end. */
  offsetAt({ line, character }: Position): number {
    return Math.min(this.lineStart(line) + Math.max(0, character), this.lineEnd(line));
  }

  lineStart(line: number): number {
    return line < this.starts.length ? this.starts[Math.max(0, line)] : this.text.length;
  }

  /** The offset of the line break, or of the end of the text. */
  lineEnd(line: number): number {
    if (line + 1 >= this.starts.length) return this.text.length;
    const newline = this.starts[Math.max(0, line) + 1] - 1;
    return this.text[newline - 1] === '\r' ? newline - 1 : newline;
  }

  /** The column in UTF-8 bytes, from 1, as Go's tools count it. */
  byteColumn(offset: number): number {
    const { line } = this.positionAt(offset);
    const sameLine = this.positionAt(this.measured.offset).line === line;
    const from = sameLine ? this.measured : { offset: this.starts[line], column: 1 };
    const column = from.column + this.byteLength(from.offset, offset) - this.byteLength(offset, from.offset);
    this.measured = { offset, column };
    return column;
  }

  private byteLength(start: number, end: number): number {
    let bytes = 0;
    for (let offset = start; offset < end; offset++) {
      const unit = this.text.charCodeAt(offset);
      const isHalfOfPair = unit >= 0xd800 && unit <= 0xdfff;
      bytes += unit < 0x80 ? 1 : unit < 0x800 || isHalfOfPair ? 2 : 3;
    }
    return bytes;
  }
}
