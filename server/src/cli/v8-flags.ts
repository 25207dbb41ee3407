import { setFlagsFromString } from 'node:v8';

/** Less inlining makes V8 optimise code sooner, and its compiler use less memory. */
const COMMON = ['--max-inlined-bytecode-size-cumulative=200'];

const GROWING_BY_HALF = '--heap-growing-percent=50';

const FLAGS = {
  // V8 would let the garbage of edits pile up to several times what is in use. These keep the young generation at its
  // first size, and collect the old one whenever it has grown by a third.
  server: ['--semi-space-growth-factor=1', '--heap-growing-percent=33'],
  // A run is over in seconds, so the young generation takes its full size at once.
  // The old one is collected when it has grown by half, and not at four times what is in use.
  commands: ['--semi-space-growth-factor=16', GROWING_BY_HALF],
};

export type BundleName = keyof typeof FLAGS;

export function tuneV8(bundle: BundleName): void {
  // Load the streams first: changing V8's flags invalidates the code cache of Node's own modules.
  void [process.stdout, bundle === 'server' && process.stdin];
  for (const flag of [...COMMON, ...FLAGS[bundle]]) setFlagsFromString(flag);
}

/** A small run can afford more garbage. Set it back at the end, since the code cache holds only under the usual flags. */
export function collectSeldom(isSeldom: boolean): void {
  setFlagsFromString(isSeldom ? '--heap-growing-percent=200' : GROWING_BY_HALF);
}
