/** The laws of relations, held against every pair of small numbers. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { BY_TYPE } from '../../server/src/flow/domain/causes';
import { assumeAtMostZero } from '../../server/src/flow/domain/comparisons';
import { addForms, constantForm, formOf } from '../../server/src/flow/domain/forms';
import { joinKnowledge } from '../../server/src/flow/domain/joins';
import { meetKnowledge, NO_KNOWLEDGE, rangeUnder, type Knowledge } from '../../server/src/flow/domain/knowledge';
import { between, holds } from '../../server/src/flow/domain/ranges';
import { upperBound } from '../../server/src/flow/domain/relations';
import { runInteger } from '../../server/src/flow/domain/run-values';
import { checkProperty } from '../support/property';

const VALUES = [-2, -1, 0, 1, 2, 3];
const POINTS = VALUES.flatMap((a) => VALUES.flatMap((b) => VALUES.map((c) => [a, b, c])));
const ATOMS = [1, 2, 3].map((key) => runInteger(key, between(-2n, 3n, BY_TYPE)));

/** Three factors and a constant. */
const sums = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 4, maxLength: 4 });
const paths = fc.array(sums, { maxLength: 3 });

const formFor = (sum: number[]) =>
  ATOMS.reduce((form, atom, at) => addForms(form, formOf(atom), BigInt(sum[at])), constantForm(BigInt(sum[3])));
const valueAt = (sum: number[], point: number[]) => point.reduce((total, n, at) => total + n * sum[at], sum[3]);
const allows = (path: number[][], point: number[]) => path.every((sum) => valueAt(sum, point) <= 0);

function knowing(path: number[][]): Knowledge | undefined {
  return path.reduce<Knowledge | undefined>(
    (known, sum) => known && assumeAtMostZero(known, formFor(sum), BY_TYPE),
    NO_KNOWLEDGE,
  );
}

function assertAdmits(known: Knowledge | undefined, points: number[][], asked: number[]) {
  if (points.length === 0) return;
  assert.ok(known, 'a possible path was ruled out');
  const { most } = upperBound(known, formFor(asked));
  for (const point of points) {
    assert.ok(BigInt(valueAt(asked, point)) <= most);
    ATOMS.forEach((atom, at) => assert.ok(holds(rangeUnder(known, atom), BigInt(point[at]))));
  }
}

test('a join admits what either path does, and a meet what both do', () => {
  checkProperty(
    fc.property(paths, paths, sums, (first, second, asked) => {
      const [a, b] = [knowing(first), knowing(second)];
      const where = (isKept: (point: number[]) => boolean) => POINTS.filter(isKept);
      assertAdmits(
        joinKnowledge(a, b),
        where((point) => allows(first, point) || allows(second, point)),
        asked,
      );
      assertAdmits(
        a && meetKnowledge(a, b),
        where((point) => allows(first, point) && allows(second, point)),
        asked,
      );
    }),
    300,
  );
});

test('relations are transitive, and survive a join where both paths have them', () => {
  const [aToB, bToC, aToC] = [
    [1, -1, 0, 0],
    [0, 1, -1, 0],
    [1, 0, -1, 0],
  ];
  const mostOf = (known: Knowledge | undefined) => upperBound(known!, formFor(aToC)).most;
  assert.equal(mostOf(knowing([aToB, bToC])), 0n);
  assert.equal(mostOf(joinKnowledge(knowing([aToB, bToC]), knowing([aToC]))), 0n);
  assert.equal(mostOf(joinKnowledge(knowing([aToB]), knowing([aToC]))), 5n);
});
