import { getHeapStatistics, setFlagsFromString } from 'node:v8';

/** Less inlining makes V8 optimise code sooner, and its compiler use less memory. */
const COMMON = ['--max-inlined-bytecode-size-cumulative=200'];

const FLAGS = {
  // V8 would let the garbage of edits pile up to several times what is in use. These keep the young generation at its
  // first size, and collect the old one whenever it has grown by a third.
  server: ['--semi-space-growth-factor=1', '--heap-growing-percent=33'],
  // A run is over in seconds, so the young generation takes its full size at once.
  // The old one is seldom collected while it is small.
  commands: ['--semi-space-growth-factor=16', '--heap-growing-percent=200'],
};

export type BundleName = keyof typeof FLAGS;

export function tuneV8(bundle: BundleName): void {
  // Load the streams first: changing V8's flags invalidates the code cache of Node's own modules.
  void [process.stdout, bundle === 'server' && process.stdin];
  for (const flag of [...COMMON, ...FLAGS[bundle]]) setFlagsFromString(flag);
}

const LARGE_HEAP = 140 * 2 ** 20;
let isHeapLarge = false;

/** A large heap is collected when it has grown by half, which keeps a run over millions of lines within 500 MB. */
export function collectSoonerIfLarge(): void {
  if (isHeapLarge || getHeapStatistics().used_heap_size < LARGE_HEAP) return;
  isHeapLarge = true;
  setFlagsFromString('--heap-growing-percent=50');
}
