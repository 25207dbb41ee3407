import type { Span } from './ast';

/** A fixed set of offsets that answers in logarithmic time. */
export class SpanSet {
  /** In order, with those that overlap or touch merged. */
  readonly spans: readonly Span[];

  constructor(spans: readonly Span[]) {
    const merged: Span[] = [];
    for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
      const last = merged.at(-1);
      if (last && start <= last.end) last.end = Math.max(last.end, end);
      else merged.push({ start, end });
    }
    this.spans = merged;
  }

  /** Whether a span of the set shares a character with this one, or lies inside it. */
  overlaps({ start, end }: Span): boolean {
    const next = this.spans[firstEndingAfter(this.spans, start)];
    return next !== undefined && next.start < end;
  }

  /** Like `overlaps`, but meeting at an edge counts too. */
  touches({ start, end }: Span): boolean {
    return this.overlaps({ start: start - 1, end: end + 1 });
  }
}

/** Those of some sorted, disjoint spans that overlap `range`. */
export function spansIn<T extends Span>(sorted: readonly T[], range: Span): T[] {
  const first = firstEndingAfter(sorted, range.start);
  let last = first;
  while (last < sorted.length && sorted[last].start < range.end) last++;
  return sorted.slice(first, last);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The index of the first of some sorted spans that ends after an offset. */
export function firstEndingAfter(sorted: readonly Span[], offset: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
