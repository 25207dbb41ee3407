import assert from 'node:assert/strict';
import { test } from 'node:test';
import { faultsIn } from './support/fixture-faults';
import { parseFixture, unmetWants } from './support/marks';
import { analyzeText } from './support/memory-workspace';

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

test('a range mark fails on a range that is wider or narrower, on either target', () => {
  const holds = (statement: string, want: string) => {
    const text = `package a\nfunc f(n int, s []int) {\n${statement} //@ range _ => ${want}\n}\n`;
    return faultsIn(parseFixture('a.go', text), analyzeText).length === 0;
  };
  for (const want of ['0 .. 7', 'holds 0, 7']) assert.ok(holds('_ = n & 7', want), want);
  for (const want of ['0 .. 6', '0 .. 8', '-1 .. 7', 'holds 8', 'any', 'dead', '0 .. 7 ; 386: 0 .. 3']) {
    assert.ok(!holds('_ = n & 7', want), want);
  }
  assert.ok(holds('_ = len(s)', '0 .. max'));
  assert.ok(!holds('_ = len(s)', '0 .. 9223372036854775807'));
  assert.ok(holds('_ = len(s)', '0 .. 9223372036854775807 ; 386: 0 .. 2147483647'));
  assert.ok(!holds('return; _ = n', 'any'));
  assert.ok(!holds('_ = 7', '7'));
});
