import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exactText } from '../../server/src/values/exact-text';
import { parseLiteral } from '../../server/src/values/literals';
import { formOf, literal } from './literal';

test('every form of literal has its exact value', () => {
  for (const [text, expected] of [
    ['0', '0'],
    ['1_000', '1000'],
    ['9007199254740993', '9007199254740993'],
    ['0_17', '15'],
    ['0O17', '15'],
    ['0b1_01', '5'],
    ['0x_Ff', '255'],
    ['017.5', '35/2'],
    ['.1e-2', '1/1000'],
    ['0x1.8p3', '12'],
    ['0x.1p0', '1/16'],
    ['0123i', '0+123i'],
    ['0o17i', '0+15i'],
    ['1e-999999999', '0'],
    ['0x1p1000000000', '0x1p1000000000'],
    ["'😀'", '128512'],
    ["'\\377'", '255'],
    ["'\\''", '39'],
    ['"\\xc3\\xa9\\u00e9\\t"', 'éé\t'],
    ['"\\xe4\\xb8!"', '\ufffd\ufffd!'],
    ['`a\r\n\\n`', 'a\n\\n'],
  ]) {
    assert.equal(exactText(literal(text)), expected, text);
  }
});

test('a malformed literal has none', () => {
  const numbers = ['08', '0x', '1__0', '1_', '0b2', '1e', '0x1.8', '1_.5', '0x.p1'];
  const quoted = ["''", "'ab'", "'\\\"'", "'\\400'", "'\\ud800'", '"\\q"', '"\\\'"', '"a', '"a\\"', '"', '`a'];
  for (const text of [...numbers, ...quoted]) assert.equal(parseLiteral(formOf(text), text), undefined, text);
});

test('what the compiler refuses for its size is too large', () => {
  for (const text of ['1e999999999', '0x1p2147483647', `0x1${'0'.repeat(128)}`, `0.${'1'.repeat(9999)}`]) {
    assert.equal(parseLiteral(formOf(text), text), 'too-large', text.slice(0, 20));
  }
  assert.equal(literal(`0x${'f'.repeat(128)}`).kind, 'integer');
});
