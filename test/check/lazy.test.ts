import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Origin } from '../../server/src/check/entities';
import { Lazy } from '../../server/src/check/lazy';
import { checkProperty } from '../support/property';

/** Each value is one more than the sum of those that it needs, or NaN on a cycle. */
function graph(needs: number[][]) {
  const values: Lazy<number>[] = needs.map(
    (needed, index) =>
      new Lazy(
        {
          compute: () => needed.reduce((sum, other) => sum + values[other].get(), 1),
          origin: index as unknown as Origin,
        },
        NaN,
      ),
  );
  return values;
}

test('a long chain needs no deep stack', () => {
  const length = 100_000;
  assert.equal(graph(Array.from({ length }, (_, index) => (index + 1 < length ? [index + 1] : [])))[0].get(), length);
});

test('a long cycle names all its members', () => {
  const length = 10_000;
  const [first] = graph(Array.from({ length }, (_, index) => [(index + 1) % length]));
  assert.equal(first.get(), NaN);
  assert.equal(first.cycle?.length, length);
});

test('values and cycles are the same whichever is asked for first', () => {
  const node = fc.nat(5);
  const outcome = (needs: number[][], first: number) => {
    const values = graph(needs);
    values[first].get();
    return values.map((value) => [value.get(), value.cycle?.toSorted()]);
  };
  checkProperty(
    fc.property(fc.array(fc.array(node, { maxLength: 2 }), { minLength: 6, maxLength: 6 }), node, (needs, first) => {
      assert.deepEqual(outcome(needs, first), outcome(needs, 0));
    }),
    300,
  );
});

test('a value whose computation threw is computed again', () => {
  let calls = 0;
  const inner = new Lazy({ compute: () => (calls++ === 0 ? assert.fail('once') : 7) }, 0);
  const outer = new Lazy({ compute: () => inner.get() + 1 }, 0);
  assert.throws(() => outer.get(), /once/);
  assert.equal(outer.get(), 8);
});
