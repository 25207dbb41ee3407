import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { analyzeText } from '../support/memory-workspace';

const SOURCE = `package p

const (
	_ = iota
	A // first
	B, C = 1 + iota, missing.Value
	D = 7
	E
	F = missing.Value
	G = true
)
`;

/** The text with its hints written in. */
function withHints(start: number, end: number): string {
  return inlayHintsIn(analyzeText(SOURCE), { start, end }).reduceRight(
    (text, { offset, label }) => `${text.slice(0, offset)}«${label}»${text.slice(offset)}`,
    SOURCE,
  );
}

test('a hint ends each row whose value is known and is not written there', () => {
  const expected = SOURCE.replace('A', 'A«→ 1»').replace('Value', 'Value«→ 3, ?»').replace('E', 'E«→ 7»');
  assert.equal(withHints(0, SOURCE.length), expected);
});

test('only the rows in the span get hints', () => {
  assert.equal(withHints(SOURCE.indexOf('D'), SOURCE.indexOf('F')), SOURCE.replace('E', 'E«→ 7»'));
});
