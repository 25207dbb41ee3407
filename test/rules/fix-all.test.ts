import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { findingsOf } from '../../server/src/findings/findings';
import { fixAllEdits } from '../../server/src/findings/fix-all';
import { codeActionsIn } from '../support/actions';
import { analyzeText } from '../support/memory-workspace';

const BEFORE = `package p

const (
	A = 1<<31 - 1          // a
	B = int(^uint(0) >> 1) // b
	C = 4294967295         //constlens:ignore use-math-constant
)

var _ int8 = 200

func f(n int64) bool { return n-(1<<63-1)/2 > -2147483648 }
`;

const AFTER = `package p

import "math"

const (
	A = math.MaxInt32    // a
	B = int(math.MaxInt) // b
	C = 4294967295       //constlens:ignore use-math-constant
)

var _ int8 = 200

func f(n int64) bool { return n-math.MaxInt64/2 > math.MinInt32 }
`;

test('applies just the fixes that keep value and type, with one import', () => {
  assert.equal(applyEdits(BEFORE, fixAllEdits(analyzeText(BEFORE))), AFTER);
});

test('has nothing to do a second time', () => {
  assert.deepEqual(fixAllEdits(analyzeText(AFTER)), []);
});

test('leaves a code that is turned off', () => {
  assert.deepEqual(fixAllEdits(analyzeText(BEFORE), { 'use-math-constant': 'off' }), []);
});

test('checks the changed text once, however many fixes there are', (t) => {
  const rows = Array.from({ length: 1000 }, (_, i) => `const C${i} = 1<<31 - 1\n`);
  const analysis = analyzeText(`package p\n\n${rows.join('')}`);
  const withText = t.mock.method(analysis, 'withText');
  const fixed = applyEdits(analysis.file.text, fixAllEdits(analysis));
  assert.equal(fixed.match(/= math\.MaxInt32\n/g)?.length, 1000);
  assert.equal(withText.mock.callCount(), 1);
});

test('code actions are limited to the kinds asked for', () => {
  const analysis = analyzeText(BEFORE);
  const start = BEFORE.indexOf('200');
  const actions = (only?: string[]) => codeActionsIn(analysis, findingsOf(analysis), { start, end: start }, only);
  const kinds = (only?: string[]) => [...new Set(actions(only).map(({ kind }) => kind))];
  assert.ok(!kinds().includes('source.fixAll.constlens'));
  assert.deepEqual(kinds(['quickfix']), ['quickfix']);
  assert.deepEqual(kinds(['source.fixAll']), ['source.fixAll.constlens']);
  assert.deepEqual(kinds(['source.organizeImports']), []);
  assert.deepEqual(
    actions(['quickfix']).map(({ title, preferred }) => [title, preferred]),
    [
      ['Change the type to int16, which holds 200', false],
      ['Change the type to uint8, which holds 200', false],
      ['Use math.MaxInt8, which is 127', false],
    ],
  );
});
