import assert from 'node:assert/strict';
import { test } from 'node:test';
import { project } from './project';

const { rows, run } = project({
  'a.go': `package p

import "example.com/missing"

type Flag byte

const (
	_ Flag = 1 << iota
	Second
)

const Third, Text, Wave = 1.0 / 3, "é\\n", 0.5 - 3i
const Lost = missing.Value

func f(x float32, table []int8) {
	const local rune = 'a' + 1
	x = 0.1
	table[len([2]int{1, 2})] = -(1 + 2)
	missing.Call(7)
	_ = 8 + missing.Value
}
`,
});

test('json has every named constant, and leaves out what is unknown', () => {
  const at = (line: number, column: number, name: string) => ({
    kind: 'declaration',
    file: 'a.go',
    line,
    column,
    name,
  });
  assert.deepEqual(rows('list'), [
    { ...at(9, 2, 'Second'), type: 'Flag', underlying: 'uint8', value: '2' },
    { ...at(12, 7, 'Third'), type: 'untyped float', underlying: 'untyped float', value: '1/3' },
    { ...at(12, 14, 'Text'), type: 'untyped string', underlying: 'untyped string', value: 'é\n' },
    { ...at(12, 20, 'Wave'), type: 'untyped complex', underlying: 'untyped complex', value: '1/2-3i' },
    at(13, 7, 'Lost'),
    { ...at(16, 8, 'local'), type: 'rune', underlying: 'int32', value: '98' },
  ]);
});

test("--expressions adds the outermost ones outside const declarations, in their context's type", () => {
  const expressions = rows('list', '--expressions').filter((row) => row.kind === 'expression');
  assert.deepEqual(
    expressions.map(({ line, column, underlying, value }) => [line, column, underlying, value]),
    [
      [17, 6, 'float32', '13421773/134217728'],
      [18, 8, 'int', '2'],
      [18, 29, 'int8', '-3'],
      [19, 15, undefined, '7'],
    ],
  );
});

test('text has one line for each row', () => {
  const { status, stdout } = run(['list', '--expressions']);
  assert.equal(status, 0);
  const lines = stdout.split('\n');
  assert.equal(lines[0], 'a.go:9:2: const Second Flag = 2');
  assert.equal(lines[2], 'a.go:12:14: const Text untyped string = "é\\n"');
  assert.equal(lines[4], 'a.go:13:7: const Lost');
  assert.equal(lines[8], 'a.go:18:29: -(1 + 2) as int8 = -3');
});

test('--ranges adds the integers that are narrower than their types, in code that can run', () => {
  const text = 'package p\n\nfunc f(n uint64) uint64 {\n\tif false {\n\t\treturn n % 3\n\t}\n\treturn n >> 1\n}\n';
  const { rows, run } = project({ 'a.go': text });
  const place = { file: 'a.go', line: 7, column: 9, endLine: 7, endColumn: 15 };
  const range = { kind: 'range', ...place, type: 'uint64', min: '0', max: '9223372036854775807' };
  assert.deepEqual(rows('list', '--ranges'), [range]);
  assert.deepEqual(rows('list'), []);
  assert.match(run(['list', '--ranges']).stdout, /^a\.go:7:9: .*9223372036854775807\n$/);
});
