import { setFlagsFromString } from 'node:v8';

/**
 * V8 trades memory for throughput, and would let the garbage of edits pile up to several times what is in use.
 * This keeps the young generation at its first size, and collects the old one whenever it has grown by a third.
 * Inlining less keeps the optimising compiler's own memory small.
 * Call it once everything is loaded: V8 refuses a code cache that was made under other flags.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=33');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}
