/** Orders semantic versions such as `v1.10.0`, `v2.0.0-rc.1` and `v0.0.0-20240101120000-abcdef123456`. */
export function compareVersions(a: string, b: string): number {
  const [releaseA, previewA] = partsOf(a);
  const [releaseB, previewB] = partsOf(b);
  const order = compareLists(releaseA, releaseB);
  if (order !== 0) return order;
  // A preview comes before its release.
  if (previewA.length === 0 || previewB.length === 0) return previewB.length - previewA.length;
  return compareLists(previewA, previewB);
}

function partsOf(version: string): [release: string[], preview: string[]] {
  const [, release, preview] = /^v?([^-+]*)(?:-([^+]*))?/.exec(version)!;
  return [release.split('.'), preview ? preview.split('.') : []];
}

function compareLists(a: readonly string[], b: readonly string[]): number {
  const index = a.findIndex((word, i) => word !== b[i]);
  return index < 0 || index >= b.length ? a.length - b.length : compareWords(a[index], b[index]);
}

/** Numbers go by value, and before other words. */
function compareWords(a: string, b: string): number {
  const isNumberA = /^\d+$/.test(a);
  const isNumberB = /^\d+$/.test(b);
  if (isNumberA !== isNumberB) return isNumberA ? -1 : 1;
  if (isNumberA && a.length !== b.length) return a.length - b.length;
  return a < b ? -1 : 1;
}
