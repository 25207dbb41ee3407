import assert from 'node:assert/strict';
import { test } from 'node:test';
import { arithmetic, compare, exceedsUntypedLimit, type ArithmeticOperator } from '../../server/src/values/arithmetic';
import { toInteger } from '../../server/src/values/conversions';
import { exactText, valueKey } from '../../server/src/values/exact-text';
import { integer, TRUE, type FloatValue, type NumericValue, type Value } from '../../server/src/values/value';
import { literal } from './literal';

const apply = (a: Value, op: ArithmeticOperator, b: Value) => arithmetic(op, a, b) as Value;

for (const [a, op, b, expected] of [
  ['7', '/', '2', '3'],
  ['7', '/', '2.', '7/2'],
  ['0.1', '+', '0.2', '3/10'],
  ['0xF6', '&^', '0o17', '240'],
  ['2i', '*', '2i', '-4+0i'],
  ['1', '/', '3i', '0-1/3i'],
  ['"é"', '+', '`a`', 'éa'],
] as const) {
  test(`${a} ${op} ${b} is ${expected}`, () => assert.equal(exactText(apply(literal(a), op, literal(b))), expected));
}

test('integer division truncates toward zero', () => {
  assert.deepEqual(arithmetic('/', integer(-7n), integer(2n)), integer(-3n));
  assert.deepEqual(arithmetic('%', integer(-7n), integer(3n)), integer(-1n));
});

test('an operator that does not apply gives nothing', () => {
  assert.equal(arithmetic('%', literal('1.'), literal('2')), undefined);
  assert.equal(arithmetic('+', literal('"a"'), literal('2')), undefined);
  assert.equal(compare('<', literal('1i'), literal('2i')), undefined);
  assert.equal(compare('<', TRUE, TRUE), undefined);
});

test('strings compare by their bytes, not by UTF-16 units', () => {
  assert.equal(compare('<', literal('"\\uffff"'), literal('"😀"')), true);
});

test('an untyped integer has at most 512 bits', () => {
  const limit = 1n << 512n;
  assert.deepEqual([limit - 1n, 1n - limit, limit, -limit].map(exceedsUntypedLimit), [false, false, true, true]);
});

test('a fraction is rounded once a term reaches 4096 bits', () => {
  assert.equal((apply(literal('0x1p4093'), '*', literal('2')) as FloatValue).rounded, false);
  assert.equal((apply(literal('0x1p4094'), '*', literal('2')) as FloatValue).rounded, true);
});

test('a rounded float that is nearly whole counts as an integer', () => {
  const ten = apply(literal('1e5000'), '/', literal('1e4999')) as NumericValue;
  assert.deepEqual(toInteger(ten), integer(10n));
  assert.equal(toInteger(literal('1e5000') as NumericValue), 'too-large');
  assert.equal(toInteger(literal('1e-5000') as NumericValue), 'fraction');
});

test('a tiny term leaves a huge one as it is', () => {
  const huge = literal('1e600000000');
  assert.deepEqual(apply(huge, '+', literal('1e-600000000')), huge);
  assert.equal(compare('>', huge, literal('1e-600000000')), true);
});

test('repeated squaring ends in overflow or in zero', () => {
  const squared = (start: string) => {
    let value: Value | string = literal(start);
    for (let i = 0; i < 200 && typeof value === 'object'; i++) value = apply(value, '*', value);
    return typeof value === 'object' ? exactText(value) : value;
  };
  assert.equal(squared('1.1'), 'too-large');
  assert.equal(squared('0.9'), '0');
});

test('a string that doubles again and again meets our limit', () => {
  let value: Value | string = literal('"ab"');
  for (let i = 0; i < 60 && typeof value === 'object'; i++) value = apply(value, '+', value);
  assert.equal(value, 'past-limit');
});

test('200,000 short strings can be joined', () => {
  let value = literal('""');
  for (let i = 0; i < 200_000; i++) value = apply(value, '+', literal('"ab"'));
  assert.equal(exactText(value), 'ab'.repeat(200_000));
});

test('keys are equal just for equal values', () => {
  assert.notEqual(valueKey(literal('"\\xfe"')), valueKey(literal('"\\xff"')));
  assert.equal(valueKey(apply(literal('0x1p5000'), '/', literal('0x1p5001'))), valueKey(literal('0.5')));
});
