import { nextBrace, skipBody } from './bodies';

/** Tells a file's top level from what stands between braces, without parsing. It reads only as far as it is asked. */
export class Outline {
  /** The start and the end of each outermost pair of braces, in turn. */
  private readonly edges: number[] = [];
  private readTo = 0;

  constructor(private readonly text: string) {}

  /** Also true for any offset after a brace that is never closed. */
  mayBeTopLevel(offset: number): boolean {
    const { text, edges } = this;
    while (this.readTo <= offset) {
      const start = nextBrace(text, this.readTo);
      const body = text[start] === '{' ? skipBody(text, start) : undefined;
      if (body?.closed) edges.push(start, body.end);
      this.readTo = body?.closed ? body.end : Infinity;
    }
    let [low, high] = [0, edges.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (edges[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low % 2 === 0;
  }
}
