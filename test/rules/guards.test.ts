import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import type { Fix } from '../../server/src/edits/fix';
import { findingsOf } from '../../server/src/findings/findings';
import { refactoringsAt } from '../support/actions';
import { analyzeText } from '../support/memory-workspace';
import { GUARD_CASES, sourceOf } from './guard-cases';

function actionsAt(text: string, word: string): Fix[] {
  const start = text.lastIndexOf(word);
  return refactoringsAt(analyzeText(text), { start, end: start });
}

describe('a guard', () => {
  for (const each of GUARD_CASES) {
    test(each.name, () => {
      const text = sourceOf(each);
      const [guard] = actionsAt(text, 'uint16(');
      // The clamp shows that the conversion is one that needs a guard.
      if (!each.code.includes('GUARD')) return assert.match(guard.title, /^Clamp/);
      const lines = ['if …', ...(each.fails ?? []).map((line) => `\t${line}`), '}'];
      const after = applyEdits(text, guard.edits).replace(/if .*math\.MaxUint16 \{/, 'if …');
      assert.equal(after.slice(after.lastIndexOf('\nfunc ')).trim(), each.code.replace('GUARD', lines.join('\n\t')));
    });
  }
});

test('a length is not clamped, and a truncation that is meant gets nothing', () => {
  const verbs = (body: string): string[] =>
    actionsAt(`package p\n\nfunc f(b []byte, n int) {\n\t${body}\n}\n`, 'byte(').map(
      ({ title }) => title.split(' ')[0],
    );
  assert.deepEqual(verbs('b[0] = byte(n)'), ['Panic', 'Clamp']);
  assert.deepEqual(verbs('b[0] = byte(n << 8)'), []);
  assert.deepEqual(verbs('b[0] = byte(len(b))'), ['Panic']);
  assert.deepEqual(verbs('m := len(b) - 1\n\tb[0] = byte(m)'), ['Panic']);
  assert.deepEqual(verbs('b[0], b[1] = byte(n>>8), byte(n)'), []);
});

describe('a fix for a run-time warning', () => {
  function first(code: string): { title?: string; preferred?: boolean; silences?: boolean; text: string } {
    const text = `package p\n\n${code}\n`;
    const [fix] = findingsOf(analyzeText(text))[0].fixes();
    return { ...fix, text: applyEdits(text, fix.edits) };
  }

  test('takes a type that holds the result on 32 bits too', () => {
    assert.match(first('func f(w, h uint16) []byte { return make([]byte, w*h) }').text, /int64\(w\)\*int64\(h\)/);
    assert.match(first('func f(w, h uint8) []byte { return make([]byte, w*h) }').text, /int\(w\)\*int\(h\)/);
  });

  test('says where the type that the code asks for can still wrap', () => {
    const area = first('func f(w, h uint16) int { return int(w * h) }');
    assert.equal(area.title, 'Convert the operands to int first (may still wrap on linux/386)');
    assert.ok(!area.preferred);
    assert.ok(first('func f(w, h uint8) int { return int(w * h) }').preferred);
  });

  test('stops a count before the delay wraps on 32 bits', () => {
    const delay = (cap: string): string =>
      `func delay(attempt uint, limit int) int {\n\twait := int(100) << attempt\n\treturn min(wait, ${cap})\n}`;
    assert.match(first(delay('60000')).text, / << min\(attempt, 24\)/);
    assert.ok(first(delay('limit')).silences);
  });

  test('converts no constant there and back', () => {
    const code = 'import "time"\n\nfunc f(n int) time.Duration { return time.Duration(n * int(time.Millisecond)) }';
    assert.match(first(code).text, /return time\.Duration\(n\) \* time\.Millisecond }/);
  });

  test('leaves no check that can never fire', () => {
    const parsing = (check: string): string =>
      `import "strconv"\n\nfunc f(s string) (uint16, error) {\n\tn, err := strconv.Atoi(s)\n\t${check}\n\treturn uint16(n), nil\n}`;
    assert.match(
      first(parsing('if err != nil || n > 65535 {\n\t\treturn 0, err\n\t}')).text,
      /16\)\n\tif err != nil {/,
    );
    const apart = 'if err != nil {\n\t\treturn 0, err\n\t}\n\tif n > 65535 {\n\t\treturn 0, strconv.ErrRange\n\t}';
    assert.doesNotMatch(first(parsing(apart)).text, /ParseUint/);
  });
});
