import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseFixture, unmetWants } from './support/marks';

test('marks are split from the code', () => {
  assert.deepEqual(parseFixture('a.go', 'package a\nvar x = 1 //@ diag overflow => a ; !b //@ hint 1\n'), {
    name: 'a.go',
    text: 'package a\nvar x = 1\n',
    marks: [
      { kind: 'diag', subject: 'overflow', wants: ['a', '!b'], line: 1 },
      { kind: 'hint', subject: '1', wants: [], line: 1 },
    ],
  });
});

test('a misspelled mark is refused', () => {
  assert.throws(() => parseFixture('a.go', 'package a //@ diagg overflow'), /a\.go:1: malformed mark/);
});

test('wants match whole words, whatever their case, separators and emphasis', () => {
  const text = '`Int8` holds **-128** … 1_000';
  assert.deepEqual(unmetWants(text, ['int8', '-128', '1000', '!int']), []);
  assert.deepEqual(unmetWants(text, ['int', '128', '100', '!holds']), ['int', '128', '100', '!holds']);
});
