/** The fix that one key applies must be the one that an experienced Go programmer would make. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { findingsOf } from '../../server/src/findings/findings';
import { codeActionsIn } from '../support/actions';
import { analyzeText, memoryWorkspace, type MemoryOptions } from '../support/memory-workspace';

const HEAD = `package p

import "time"

const (
	timeout      = 30 * time.Second
	half         = 0.5
	pollMs       = 20
	delayMinutes = 5
)

func f(n int, u uint32, d time.Duration) {
\t`;

function preferred(statement: string, options?: MemoryOptions): string[] {
  const text = `${HEAD}${statement}\n}\n`;
  const analysis = analyzeText(text, options);
  return codeActionsIn(analysis, findingsOf(analysis), { start: HEAD.length, end: text.length })
    .filter((action) => action.preferred)
    .map(({ edits }) => applyEdits(text, edits).split('\n').at(-3)!.trim());
}

for (const [before, after] of [
  ['x := 9223372036854775807', 'x := math.MaxInt'],
  ['var x int = 9223372036854775807', 'var x int = math.MaxInt'],
  ['var x int64 = 9223372036854775807', 'var x int64 = math.MaxInt64'],
  ['var x uint32 = ^0', 'var x uint32 = math.MaxUint32'],
  ['_ = int32(0x80000000)', '_ = int32(-2_147_483_648)'],
  ['println(0xFFFFFFFF)', 'println(int64(0xFFFFFFFF))'],
  ['u += -1', 'u -= 1'],
  ['n *= 1.5', 'n = int(float64(n) * 1.5)'],
  ['d = half * time.Second', 'd = time.Duration(half * float64(time.Second))'],
  ['d = timeout * time.Second', 'd = timeout'],
  ['time.Sleep(pollMs)', 'time.Sleep(pollMs * time.Millisecond)'],
  ['time.Sleep(delayMinutes)', 'time.Sleep(delayMinutes * time.Minute)'],
]) {
  test(`${before} becomes ${after}`, () => assert.deepEqual(preferred(before), [after]));
}

for (const guess of ['time.Sleep(250)', 'var x int8 = 200', '_ = any(0xFFFFFFFF)', '_ = byte(257)', '_ = int(2.5)']) {
  test(`no fix for ${guess} is sure enough for one key`, () => assert.deepEqual(preferred(guess), []));
}

test('a title says where a wider variable changes another line', () => {
  const text = 'package p\n\nfunc f() {\n\tvar n uint8\n\tfor {\n\t\tn++\n\t}\n\tn = 300\n}\n';
  const [{ title, preferred }] = findingsOf(analyzeText(text))
    .find(({ code }) => code === 'overflow')!
    .fixes();
  assert.equal(title, 'Change the type of n to uint16, which holds 300 (n++ no longer wraps as uint8 does)');
  assert.ok(!preferred);
});

test('with one target, the largest int64 gets the name that keeps its value', () => {
  assert.deepEqual(preferred('x := 9223372036854775807', { also: [] }), ['x := math.MaxInt64']);
});

test('a counter is widened, since converting it in the condition would leave the loop endless', () => {
  const analysis = analyzeText('package p\n\nfunc f() {\n\tfor i := 0; i < 1<<32; i++ {\n\t}\n}\n');
  assert.match(applyEdits(analysis.file.text, findingsOf(analysis)[0].fixes()[0].edits), /i := int64\(0\)/);
});

test('keeping a suspicious exclusive or is never done with one key', () => {
  assert.deepEqual(preferred('_ = uint64(n) < 2^64'), []);
});

test('a bound is capped only where the language has min', () => {
  const text = 'package p\n\nfunc maxSize() int { return 4 << 30 }\n';
  const first = (goVersion: string) => findingsOf(analyzeText(text, { goVersion }))[0].fixes()[0].title;
  assert.match(first('1.21'), /^Cap at math\.MaxInt/);
  assert.match(first('1.20'), /^Ignore/);
});

test('a title warns of importers only where there can be some that see the new type', () => {
  const title = (code: string, name = 'a.go') =>
    findingsOf(memoryWorkspace({ [name]: code }).analyze(name))[0].fixes()[0].title;
  assert.match(title('package p\n\nvar Max int8 = 200\n'), /may break importers of Max/);
  assert.match(title('package p\n\nvar low int8 = 200\n\nvar Max = low\n'), /may break importers of Max/);
  assert.match(title('package p\n\ntype t struct{ N int8 }\n\nvar _ = t{200}\n'), /may break importers of t\.N/);
  assert.doesNotMatch(title('package p\n\nvar top int8 = 200\n\nvar Other = 1\n'), /importers/);
  assert.doesNotMatch(title('package main\n\nvar Max int8 = 200\n'), /importers/);
  assert.doesNotMatch(title('package p\n\nvar Max int8 = 200\n', 'a_test.go'), /importers/);
});

test('a field is not widened past a literal without keys in another file', () => {
  const titles = (other: string) => {
    const files = {
      'a.go': 'package p\n\ntype t struct{ n int8 }\n\ntype list []t\n\nvar _ = t{200}\n',
      'b.go': other,
    };
    return findingsOf(memoryWorkspace(files).analyze('a.go'))[0].fixes().at(0)?.title ?? 'none';
  };
  assert.match(titles('package p\n\nvar _ = list{{1}}\n'), /t\.n to int16/);
  assert.match(titles('package p\n\nvar _ = list{{int8(1)}}\n'), /^none$/);
});

test('a variable gets the type that its uses ask for, if they do on every target', () => {
  const title = (use: string) => {
    const text = `package p\n\nimport "syscall"\n\nfunc f(n uint64, st *syscall.Stat_t) uint64 {\n\th := 1 << 63\n\t${use}\n\treturn h\n}\n`;
    return findingsOf(analyzeText(text))[0].fixes().at(0)?.title ?? 'none';
  };
  assert.match(title('h *= n'), /Convert to uint64/);
  assert.doesNotMatch(title('h *= st.Nlink'), /uint64/);
  assert.doesNotMatch(title('st.Nlink = h'), /uint64/);
});

test('before Go 1.17 the largest int is spelled out', () => {
  assert.deepEqual(preferred('n = 9223372036854775807', { goVersion: '1.16' }), ['n = int(^uint(0) >> 1)']);
});
