import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyzeText, memoryWorkspace } from '../support/memory-workspace';
import { constantValues, problemKinds } from './results';

const HEAD = `package p
import ("unsafe"; "example.com/missing"; "C")
func both[T any](a, b T) T { return a }
func fill[S ~[]E, E any](s S, e E) {}
type deep struct{ n int8 }
type middle struct{ deep }
type hidden struct { missing.Base; middle }
`;

// Each of these compiles with some package `missing`.
const SILENT = [
  'const c = missing.Size + 1<<70',
  'const c = missing.Kind(1 << 63)',
  'const c missing.Kind = 1 << 63',
  'const c = len(missing.Table)',
  'const c = len([2]int{missing.Kind(1)})',
  'const c = unsafe.Sizeof(hidden{})',
  'const c = C.LIMIT',
  'var v float64 = 1 << missing.Shift',
  'var v = 1<<missing.Shift + 0.5',
  'var v = missing.Scale * (1 << 63)',
  'var v = missing.Scale / 0',
  'var v = missing.Table[-1]',
  'var v = missing.Set{1: true, 1 << 70: false}',
  'var v = both(missing.Value, 1<<63)',
  'var v = hidden{}.n + 128',
  'var v = C.ulong(1 << 63)',
  'func f() { fill(missing.Values, 1<<63) }',
  'func f() { missing.Print(1 << 63) }',
  'func f[T interface{ ~int8 | ~int16; missing.Wide }](v T) { _ = v + 128 }',
  'func f() { for _, v := range missing.Values { _ = v + 1<<63 } }',
];

for (const code of SILENT) {
  test(`says nothing of ${code}`, () => {
    const { facts } = analyzeText(HEAD + code).primary;
    assert.deepEqual(problemKinds(facts), []);
    assert.equal(constantValues(facts).c, undefined);
  });
}

test('a known type still counts beside an unknown operand', () => {
  const { facts } = analyzeText(`${HEAD}var v = int8(missing.Value) + 128\nvar w uint8 = 256`).primary;
  assert.deepEqual(problemKinds(facts), ['misfit', 'misfit']);
});

test('a pointer to an unknown type has a size', () => {
  const { facts } = analyzeText(`${HEAD}const c = unsafe.Sizeof(struct{ p *missing.Base }{})`).primary;
  assert.equal(constantValues(facts).c, '8');
});

test('of loose programs, the open file wins, and a name that two others declare is unknown', () => {
  const workspace = memoryWorkspace({
    'a.go': 'package main\nimport "math"\nconst Size = 1\nconst Own, Shared, Limit = Size, Other, math.MaxInt8',
    'b.go': 'package main\nconst Size, Other = 2, 2\nvar math int',
    'c.go': 'package main\nconst Other = 3',
  });
  const values = constantValues(workspace.analyze('a.go').primary.facts);
  assert.deepEqual(values, { Size: '1', Own: '1', Shared: undefined, Limit: '127' });
});

test('a neighbour hides a predeclared name, unless it is a separate program', () => {
  const lengthBeside = (neighbour: string) => {
    const main = 'package main\nconst Length = len("abc")\nfunc init() {}\nfunc main() {}';
    const other = `package main\nfunc len(string) int { return 0 }\n${neighbour}`;
    return constantValues(memoryWorkspace({ 'a.go': main, 'b.go': other }).analyze('a.go').primary.facts).Length;
  };
  assert.equal(lengthBeside('func init() {}'), undefined);
  assert.equal(lengthBeside('func main() {}'), '3');
});
