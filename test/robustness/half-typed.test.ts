import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyzeText } from '../support/memory-workspace';
import { findingsIn } from './answers';
import { falseErrorsAfterCut } from './half-typed';
import { SAMPLE } from './sample';

test('a line that is cut short at any token causes no error on another line', () => {
  const whole = analyzeText(SAMPLE, { also: [] });
  assert.deepEqual(findingsIn(whole), []);
  const errors = SAMPLE.split('\n').flatMap((text, line) =>
    [...text.matchAll(/\w{1,4}|\S/g)].flatMap((token) =>
      falseErrorsAfterCut(whole, line, token.index + token[0].length),
    ),
  );
  assert.deepEqual(errors, []);
});

// prettier-ignore
const HALF_TYPED = [
  'x :=', 'x := 1<<64 foo', 'x := 1 +', 'x := (1<<64', 'x := "a', "x := '", 'x := `a', 'x := []byte{300', 'math.',
  'println(1<<64', 'var x', 'var x int8 =', 'const c =', 'const (', 'type T struct {', 'if', 'if a {', 'for i := range',
  'switch a {', 'case 1', 'go func() {', 'func', '}', ')',
];

for (const typed of HALF_TYPED) {
  test(`${typed} hides no error around it, and adds none`, () => {
    const text = `package p
const first byte = 256
func f() {
	var before byte = 257
	${typed}
	var after byte = 258
}
const last byte = 259
`;
    assert.deepEqual(
      findingsIn(analyzeText(text)).map(({ marked }) => marked),
      ['256', '257', '258', '259'],
    );
  });
}
