/** Statistics, and the tables that show them. */

export function percentile(samples: number[], percent: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.ceil((percent / 100) * sorted.length) - 1];
}

export function median(samples: number[]): number {
  return percentile(samples, 50);
}

export function milliseconds(value: number): string {
  return value >= 1000 ? `${(value / 1000).toFixed(1)} s` : `${value.toFixed(value < 10 ? 1 : 0)} ms`;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 2e7 ? 1 : 0)} MB`;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(1)}×`;
}

/** A table row that sets our figure against a peer's, where smaller is better. */
export function comparison(name: string, ours: number, peer: number, show = milliseconds): string[] {
  return [name, show(ours), show(peer), times(peer / ours)];
}

export function printTable(title: string, header: string[], rows: string[][]): void {
  console.log(`\n### ${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
}

export function timed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}
