import fc from 'fast-check';

/** Every run draws the same inputs, unless `CONSTLENS_SEED` asks for others. */
export const SEED = Number(process.env.CONSTLENS_SEED ?? 1);

/** The usual number of runs, times `CONSTLENS_SCALE`. */
export function scaled(runs: number): number {
  return Math.ceil(runs * Number(process.env.CONSTLENS_SCALE ?? 1));
}

/** Asserts a property on `runs` seeded inputs, and shrinks the first one that fails. */
export function checkProperty<Inputs>(property: fc.IProperty<Inputs>, runs = 100): void {
  fc.assert(property, { seed: SEED, numRuns: scaled(runs) });
}

/** Seeded inputs, for a property that is checked in one batch. */
export function sample<Input>(arbitrary: fc.Arbitrary<Input>, count: number): Input[] {
  return fc.sample(arbitrary, { seed: SEED, numRuns: scaled(count) });
}
