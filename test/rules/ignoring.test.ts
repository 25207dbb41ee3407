/** How much a comment that silences findings covers. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { analyzeText } from '../support/memory-workspace';

/** The text of each finding. */
function reported(code: string): string[] {
  const text = `package p\n\n${code}\n`;
  return findingsOf(analyzeText(text), { 'unchecked-conversion': 'warning' }).map(({ start, end }) =>
    text.slice(start, end),
  );
}

const IGNORE = '//constlens:ignore xor-as-power';

for (const [name, code] of [
  ['a variable', `${IGNORE}\nvar seeds = []int{\n\t2 ^ 8,\n\t10 ^ 3,\n}\nconst size = 2 ^ 16`],
  ['a block', `${IGNORE}\nconst (\n\ta = 2 ^ 8\n\n\tb = 2 ^ 9\n)\nconst size = 2 ^ 16`],
  ['one row', `const (\n\t${IGNORE}\n\ta = 2 ^ 8\n\tb = 2 ^ 16\n)`],
  ['a function and its doc comment', `${IGNORE}\n// f seeds.\nfunc f() int {\n\treturn 2 ^ 8\n}\nconst size = 2 ^ 16`],
  [
    'a statement',
    `func f(b bool) {\n\t${IGNORE}\n\tif b {\n\t\tprint(2 ^ 8)\n\t} else {\n\t\tprint(2 ^ 9)\n\t}\n\tprint(2 ^ 16)\n}`,
  ],
  [
    'a case',
    `func f(b bool) {\n\tswitch {\n\t${IGNORE}\n\tcase b:\n\t\tprint(2 ^ 8)\n\tdefault:\n\t\tprint(2 ^ 16)\n\t}\n}`,
  ],
]) {
  test(`a directive above ${name} covers that, and no more`, () => assert.deepEqual(reported(code), ['2 ^ 16']));
}

test('a directive at the end of a first line covers only that line', () => {
  assert.deepEqual(reported(`var seeds = []int{2 ^ 8, ${IGNORE}\n\t2 ^ 16,\n}`), ['2 ^ 16']);
});

for (const [comment, silences] of [
  ['// #nosec G115', true],
  ['//#nosec G101 G115 -- checked above', true],
  ['// #nosec', true],
  ['/* #nosec */', true],
  ['//nolint:gosec', true],
  ['//nolint:lll,gosec // checked above', true],
  ['// #nosec G101', false],
  ['// #nosec G101 -- unlike G115', false],
  ['//nolint:lll', false],
] as const) {
  test(`${comment} ${silences ? 'silences' : 'leaves'} a conversion, after it or above it`, () => {
    for (const body of [`return int8(n) ${comment}`, `${comment}\n\treturn int8(n)`]) {
      assert.deepEqual(reported(`func f(n int) int8 {\n\t${body}\n}`), silences ? [] : ['int8(n)']);
    }
  });
}

test('#nosec silences no other code', () => {
  assert.deepEqual(reported('func f(n int) int8 {\n\treturn int8(n) + (2 ^ 4) // #nosec\n}'), ['2 ^ 4']);
});
