import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { findingsOf } from '../../server/src/findings/findings';
import { analyzeText, memoryWorkspace, type MemoryOptions } from '../support/memory-workspace';
import { FIX_CASES } from './fix-cases';

for (const [label, asSaved] of [
  ['with LF', (text: string) => text],
  ['with CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
] as const) {
  describe(`the first fix ${label}`, () => {
    for (const { name, before, after, title, siblings } of FIX_CASES) {
      test(name, () => {
        const analysis = memoryWorkspace({ ...siblings, 'main.go': asSaved(before) }).analyze('main.go');
        const [fix] = findingsOf(analysis)[0].fixes();
        assert.equal(applyEdits(analysis.file.text, fix.edits), asSaved(after));
        if (title) assert.equal(fix.title, title);
      });
    }
  });
}

function titles(code: string, options?: MemoryOptions): string[] {
  const findings = findingsOf(analyzeText(`package p\n\n${code}\n`, options));
  return findings.flatMap((finding) => finding.fixes().map(({ title }) => title));
}

describe('no fix', () => {
  test('loses a comment', () => {
    assert.deepEqual(titles('const Top = 1<<31 /* why */ - 1'), ['Ignore use-math-constant on this line']);
  });

  test('writes math.MaxInt before Go 1.17', () => {
    const code = 'func maxSize() int { return 1 << 63 }\n\nconst Top = int(^uint(0) >> 1)';
    assert.deepEqual(titles(code, { goVersion: '1.16' }), []);
    assert.equal(titles(code, { goVersion: '1.17' }).filter((title) => title.includes('math.MaxInt')).length, 2);
  });

  test('writes digit separators before Go 1.13', () => {
    const analysis = analyzeText('package p\n\nvar _ = int32(0xdeadbeef)\n', { goVersion: '1.12' });
    assert.match(applyEdits(analysis.file.text, findingsOf(analysis)[0].fixes()[0].edits), /int32\(-559038737\)/);
  });

  test('leaves a local variable unused', () => {
    const code = (rest: string) => `func f() {\n\tvar a [300]int\n\t_ = int8(len(a))${rest}\n}`;
    const limits = (rest: string) => titles(code(rest)).filter((title) => title.includes('math.'));
    assert.deepEqual(limits(''), []);
    assert.deepEqual(limits('\n\t_ = a'), ['Use math.MaxInt8, which is 127']);
  });

  test('drops an import that a half-typed line may use', () => {
    const text = 'package p\n\nimport "math"\n\nvar _ = int16(math.MaxUint16)\n\nfunc f() {\n\tx := ) math.Pi\n}\n';
    const [fix] = findingsOf(analyzeText(text))[0].fixes();
    assert.equal(applyEdits(text, fix.edits), text.replace('math.MaxUint16', '-1'));
  });

  test('brings a new error to its own file', () => {
    assert.deepEqual(titles('var _ = map[int8]bool{-2: true, 0xFE: false}'), []);
  });

  test('brings a new error to another file', () => {
    const files = { 'a.go': 'package p\n\nconst Max int8 = 200\n', 'b.go': 'package p\n\nvar _ int8 = Max + 1\n' };
    assert.deepEqual(findingsOf(memoryWorkspace(files).analyze('a.go'))[0].fixes(), []);
  });
});
