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
  ['// nolint: lll , GoSec', true],
  ['//nolint', true],
  ['//nolint checked above', true],
  ['//nolint:all', true],
  ['//nolint:lll,constlens', true],
  ['//gosec:disable G115 -- checked above', true],
  ['//NOLINT', false],
  ['//nolint:gosec checked above', false],
  ['/* nolint */', false],
  ['// see //nolint', false],
  ['// #NOSEC', false],
  ['// TODO: no #nosec here', false],
  ['// gosec:disable G115', false],
] as const) {
  test(`${comment} ${silences ? 'silences' : 'leaves'} a conversion, after it or above it`, () => {
    for (const body of [`return int8(n) ${comment}`, `${comment}\n\treturn int8(n)`]) {
      assert.deepEqual(reported(`func f(n int) int8 {\n\t${body}\n}`), silences ? [] : ['int8(n)']);
    }
  });
}

for (const [name, body, left] of [
  [
    '#nosec after a brace covers the first statement',
    'if int8(a) > 0 { // #nosec\nprint(int8(b))\nprint(int8(c))\n}',
    'c',
  ],
  [
    '#nosec after the brace of a switch covers the first case',
    'switch { // #nosec\ncase c > 0:\nprint(int8(a))\ndefault:\nprint(int8(b))\n}',
    'b',
  ],
  [
    '#nosec covers the case that it ends',
    'switch {\ncase int8(a) > 0:\nprint(a) // #nosec\ndefault:\nprint(int8(b))\n}',
    'b',
  ],
  ['//nolint after a brace covers its line', 'if int8(a) > 0 { //nolint\nprint(int8(b))\n}', 'b'],
  ['#nosec above a blank line covers what is above', 'print(int8(a))\n// #nosec\n\nprint(int8(b))', 'b'],
  ['#nosec between blank lines covers what is below', 'print(int8(a))\n\n// #nosec\n\nprint(int8(b))', 'a'],
  ['//nolint above a blank line covers nothing', 'print(int8(a))\n//nolint\n\nprint(int8(b))', 'a b'],
  ['#nosec covers the statement that it ends', 'print(int8(a),\nint8(b)) // #nosec\nprint(int8(c))', 'c'],
  ['//nolint covers only the line that it ends', 'print(int8(a),\nint8(b)) //nolint', 'a'],
  ['//nolint covers the statement in its column', '//nolint\n// Why.\nprint(int8(a),\nint8(b))\nprint(int8(c))', 'c'],
  ['//nolint covers no statement in another column', '\t//nolint\nprint(int8(a))', 'a'],
  [
    "#nosec takes its rules from all the group's lines",
    '// Why.\n// #nosec G101\n// G115\nprint(int8(a), 0)\nprint(int8(b))',
    'b',
  ],
]) {
  test(name, () => {
    const expected = left.split(' ').map((name) => `int8(${name})`);
    assert.deepEqual(reported(`func f(a, b, c int) {\n${body}\n}`), expected);
  });
}

test('a comment above the package clause covers the file', () => {
  const codesUnder = (head: string) =>
    findingsOf(analyzeText(`${head}\npackage p\n\nconst size = 2 ^ 16\n`)).map(({ code }) => code);
  assert.deepEqual([IGNORE, `${IGNORE}\n`, '//nolint:constlens'].flatMap(codesUnder), []);
  assert.deepEqual(codesUnder('//nolint:constlens\n'), ['xor-as-power']);
});

test('//nolint:constlens silences every code but an error, and //nolint:gosec only conversions', () => {
  assert.deepEqual(reported('var a, b int8 = 2 ^ 4, 300 //nolint:constlens'), ['300']);
  assert.deepEqual(reported('var a int8 = 2 ^ 4 //nolint:gosec'), ['2 ^ 4']);
});

test('#nosec silences no other code', () => {
  assert.deepEqual(reported('func f(n int) int8 {\n\treturn int8(n) + (2 ^ 4) // #nosec\n}'), ['2 ^ 4']);
});
