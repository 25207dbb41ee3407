import type { Span } from '../syntax/ast';
import { SourceFile } from '../syntax/source-file';
import { applyEdits, sortEdits, type Edit } from './edits';
import { SpanSet } from '../syntax/spans';

/** Applies several rounds of edits to a file, and composes them into one list of edits of the original. */
export class Revision {
  text: string;
  /** All steps so far, as edits of the original. */
  edits: Edit[] = [];
  private parsed: SourceFile | undefined;
  private readonly lineEnding: string;

  constructor(private readonly original: SourceFile) {
    this.text = original.text;
    this.parsed = original;
    this.lineEnding = this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  }

  get file(): SourceFile {
    return (this.parsed ??= new SourceFile(this.original.path, this.text));
  }

  /** Where the current text is new. */
  changes(): SpanSet {
    return new SpanSet(spansAfter(this.edits));
  }

  /** Takes edits of the current text, and gives their line breaks the file's own ending. */
  apply(edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    const step = sortEdits(edits).map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, this.lineEnding) }));
    const next = applyEdits(this.text, step);
    const earlier = spansAfter(this.edits).map((span, i) => ({ ...span, growth: growthOf(this.edits[i]) }));
    const growthBefore = runningGrowth(earlier);
    const growthAfter = runningGrowth(step.map((edit) => ({ ...edit, growth: growthOf(edit) })));
    this.edits = new SpanSet([...earlier, ...step]).spans.map(({ start, end }) => ({
      start: start - growthBefore(start),
      text: next.slice(start + growthAfter(start), end + growthAfter(end + 1)),
      end: end - growthBefore(end + 1),
    }));
    this.text = next;
    this.parsed = undefined;
  }
}

/** Where the texts of sorted edits lie once they are applied. */
export function spansAfter(edits: readonly Edit[]): Span[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length };
  });
}

/** Maps offsets from before sorted edits to after them. Call the result with ascending offsets. */
export function offsetsAfter(edits: readonly Edit[]): (offset: number) => number {
  const growth = runningGrowth(edits.map((edit) => ({ start: edit.start, growth: growthOf(edit) })));
  return (offset) => offset + growth(offset);
}

function growthOf(edit: Edit): number {
  return edit.text.length - (edit.end - edit.start);
}

/** Returns the total growth of the changes that start before an offset. Call the result with ascending offsets. */
function runningGrowth(changes: readonly { start: number; growth: number }[]): (offset: number) => number {
  let next = 0;
  let total = 0;
  return (offset) => {
    while (next < changes.length && changes[next].start < offset) total += changes[next++].growth;
    return total;
  };
}
