import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { analyzeText, memoryWorkspace, pathOf } from '../support/memory-workspace';

function gradesIn(code: string) {
  const findings = findingsOf(analyzeText(`package p\n\nimport "time"\n\n${code}\n`));
  return findings.map(({ code, severity }) => `${severity} ${code}`);
}

test('a lost fraction is a warning from a second up, and an info below', () => {
  const scaled = (unit: string) => gradesIn(`func f(x float64) time.Duration { return time.Duration(x) * ${unit} }`);
  assert.deepEqual(scaled('time.Second'), ['warning lost-fraction']);
  assert.deepEqual(scaled('time.Millisecond'), ['info lost-fraction']);
  const jitter = 'func f(x float64) time.Duration { return time.Duration(120*x) * time.Second }';
  assert.deepEqual(gradesIn(jitter), ['info lost-fraction']);
  const divided = (unit: string) => gradesIn(`func f(d time.Duration) float64 { return float64(d / ${unit}) }`);
  assert.deepEqual(divided('time.Second'), ['warning lost-fraction']);
  assert.deepEqual(divided('time.Millisecond'), ['info lost-fraction']);
});

test('whole seconds are an info where they are only stored, and a warning where they make a rate', () => {
  const used = (use: string) =>
    gradesIn(`func f(d time.Duration, out *float64) { s := float64(d / time.Second); ${use} }`);
  assert.deepEqual(used('*out = s'), ['info lost-fraction']);
  assert.deepEqual(used('*out = 100 / s'), ['warning lost-fraction']);
});

test("a bare duration in a row of a test's table is an info", () => {
  const levels = (name: string, value: string) => {
    const text = `package p\n\nimport "time"\n\ntype config struct{ timeout time.Duration }\n\nvar _ = ${value}\n`;
    return findingsOf(memoryWorkspace({ [name]: text }).analyze(pathOf(name))).map(({ severity }) => severity);
  };
  assert.deepEqual(levels('a_test.go', '[]config{{timeout: 5}}'), ['info']);
  assert.deepEqual(levels('a_test.go', 'config{timeout: 5}'), ['warning']);
  assert.deepEqual(levels('a.go', '[]config{{timeout: 5}}'), ['warning']);
});

test('a quotient of something from a missing import is not taken for nanoseconds', () => {
  const code =
    'import "example.org/gone"\n\nfunc f(t time.Time) bool { return t.Unix() > int64(gone.Age/time.Second) }';
  assert.deepEqual(gradesIn(code), []);
});

test('a number from a missing import is not taken to fill the type that it is converted to', () => {
  const scaled = (stamp: string) =>
    gradesIn(
      `import "example.org/gone"\n\nfunc f(p gone.Packet, n int64, rate time.Duration) time.Duration { return time.Second * time.Duration(${stamp}) / rate }`,
    );
  assert.deepEqual(scaled('p.Stamp'), []);
  assert.deepEqual(scaled('n'), ['warning arithmetic-overflow']);
});

test('an edit of a helper in another file changes the unit of its result', () => {
  const helper = (method: string) =>
    `package p\n\nimport "time"\n\nfunc now() int64 { return time.Now().${method}() }\n`;
  const user = 'package p\n\nimport "time"\n\nfunc f() time.Time { return time.Unix(now(), 0) }\n';
  const workspace = memoryWorkspace({ 'a.go': helper('Unix'), 'b.go': user });
  const codes = () => findingsOf(workspace.analyze('b.go')).map(({ code }) => code);
  assert.deepEqual(codes(), []);
  workspace.setOverlay(pathOf('a.go'), helper('UnixMilli'));
  assert.deepEqual(codes(), ['unit-mismatch']);
});

test('a Unix time in an int32 is a warning, and in an int an info', () => {
  const stored = (type: string) => gradesIn(`func f(t time.Time) ${type} { return ${type}(t.Unix()) }`);
  assert.deepEqual(stored('int32'), ['warning conversion-overflow']);
  assert.deepEqual(stored('int'), ['info conversion-overflow']);
});

test('a scaled float is a warning only where the code shows a fraction', () => {
  const grade = (float: string) =>
    gradesIn(`import ("math/rand"; "strconv")
      func f(c struct{ hold float64 }, text string) time.Duration {
        parsed, _ := strconv.ParseFloat(text, 64)
        _, _ = parsed, rand.Int
        x := ${float}
        return time.Duration(x) * time.Second
      }`).join();
  for (const float of ['c.hold', 'min(c.hold, 90)', 'c.hold * 2']) assert.equal(grade(float), 'info lost-fraction');
  for (const float of ['parsed', 'c.hold / 3', 'c.hold * 1.5', 'rand.Float64()', 'max(parsed, 1)']) {
    assert.equal(grade(float), 'warning lost-fraction');
  }
});

test("the uses of a field are found among those of many other types' fields of that name", () => {
  const file = (code: string) => `package p\n\nimport "time"\n\n${code}\n`;
  const others = Array.from({ length: 150 }, (_, n) => [
    `b${n}.go`,
    file(`type B${n} struct{ Timeout time.Duration }`),
  ]);
  const codes = (use: string) => {
    const workspace = memoryWorkspace({
      'a.go': file('type A struct{ Timeout time.Duration }\n\nvar usual = A{Timeout: 30}'),
      ...Object.fromEntries(others),
      'z.go': file(`func wait(a A) { time.Sleep(${use}) }`),
    });
    return findingsOf(workspace.analyze('a.go')).map(({ code }) => code);
  };
  assert.deepEqual(codes('a.Timeout'), ['bare-duration']);
  assert.deepEqual(codes('a.Timeout * time.Second'), []);
});
