import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import {
  floatOfNumber,
  largestFloat,
  numberOfFloat,
  roundFloat,
  smallestFloat,
} from '../../server/src/values/rounding';
import type { FloatValue } from '../../server/src/values/value';
import { checkProperty } from '../support/property';
import { literal } from './literal';

const rounded = (text: string, bits: 32 | 64) => roundFloat(literal(text) as FloatValue, bits);

test('float32 is rounded to once, not through float64', () => {
  assert.deepEqual(rounded('0x1.00000100000000000001p0', 32), literal('0x1.000002p0'));
});

test('a tie goes to the even neighbour', () => {
  assert.deepEqual(rounded('16777217.', 32), literal('16777216.'));
  assert.deepEqual(rounded('16777219.', 32), literal('16777220.'));
});

test('half of the smallest denormal is zero, and anything more is not', () => {
  assert.deepEqual(rounded('0x1p-150', 32), literal('0.'));
  assert.deepEqual(rounded('0x1.01p-150', 32), smallestFloat(32));
  assert.deepEqual(rounded('1e-600000000', 64), literal('0.'));
});

test('a value overflows only if it rounds past the largest float', () => {
  assert.deepEqual(rounded('0x1.fffffefp127', 32), largestFloat(32));
  assert.equal(rounded('0x1.ffffffp127', 32), undefined);
  assert.equal(rounded('1e600000000', 64), undefined);
});

test('rounding agrees with the hardware', () => {
  checkProperty(
    fc.property(fc.double({ min: Number.MIN_VALUE, noNaN: true, noDefaultInfinity: true }), (x) => {
      assert.equal(numberOfFloat(floatOfNumber(x), 64), x);
      assert.equal(numberOfFloat(floatOfNumber(x), 32), Math.fround(x));
    }),
  );
});
