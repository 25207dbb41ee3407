/**
 * The promises of docs/fixes.md, in the order of that page. Imports and layout are in fixes.test.ts, and the sections on
 * whole files, enums and guards have test files of their own.
 */
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { finishAction, listActions } from '../../server/src/features/code-actions';
import { findingsOf } from '../../server/src/findings/findings';
import { finish } from '../../server/src/syntax/steps';
import { memoryWorkspace } from '../support/memory-workspace';

type Files = Record<string, string>;

/** The fixes in the first of these files, without those that only silence a finding. */
function fixesIn(files: Files) {
  const analysis = memoryWorkspace(files).analyze(Object.keys(files)[0]);
  const fixes = findingsOf(analysis).flatMap((finding) => finding.fixes().filter(({ silences }) => !silences));
  return fixes.map((fix) => ({ ...fix, text: applyEdits(analysis.file.text, fix.edits) }));
}

function source(code: string, name = 'p'): string {
  const paths = ['encoding/binary', 'math', 'math/bits', 'syscall', 'time', 'example.com/missing'];
  const imports = paths.filter((path) => code.includes(`${path.split('/').at(-1)}.`));
  return `package ${name}\n\n${imports.map((path) => `import "${path}"\n`).join('')}\n${code}\n`;
}

/** Each piece of code is a file of one package. */
function fixesOf(...codes: string[]) {
  return fixesIn(Object.fromEntries(codes.map((code, index) => [`f${index}.go`, source(code)])));
}

const writes = (text: string, ...codes: string[]): boolean => fixesOf(...codes).some((fix) => fix.text.includes(text));

test('the most local fix comes first', () => {
  const fixes = fixesOf('func f() int32 {\n\tvar n int8 = 5\n\treturn int32(n * 1000)\n}');
  assert.match(fixes[0].text, /var n int8 = 5\n\treturn int32\(n\) \* 1000/);
  assert.match(fixes[1].text, /var n int16/);
});

describe('a compile error', () => {
  const inFunction = (parameters: string, statement: string): string => `func f(${parameters}) {\n\t${statement}\n}`;
  // Each row has the code, what it becomes, and similar code that does not meet the row's condition.
  // prettier-ignore
  for (const [code, result, unmet] of [
    ['var size int32 = 1 << 40', 'size int64', 'var size int32 = 1 << 40\nvar _ int32 = size'],
    ['var maxSize int8 = 200', 'math.MaxInt8', 'var width int8 = 200'],
    ['var _ = int16(0xFFFE)', 'int16(-2)', 'var maxSize = int16(0xFFFE)'],
    [inFunction('n uint', 'n &= ^1'), 'n &^= 1', inFunction('n int', 'n &= ^1')],
    [inFunction('b byte', '_ = int(b * 1000)'), 'int(b) * 1000', inFunction('b int64', '_ = int(b * 1000)')],
    [inFunction('done, total int', 'var _ float64 = done / total * 99.9'), 'float64 = float64(done) / float64(total) * 99.9', inFunction('done, total int', '_ = done / total % 99.9')],
    [inFunction('b byte', 'n := int(b)\n\t_ = n * 0.75'), 'n * 3 / 4', inFunction('n int', '_ = n * 0.75')],
    ['var _ = 0.5 * time.Second', '500 * time.Millisecond', 'var _ = 0.5 * time.Nanosecond'],
    [inFunction('n int', '_ = float64(1 << n)'), 'math.Ldexp(1, n)', inFunction('n int', 'if n < 60 {\n\t\t_ = float64(1 << n)\n\t}')],
    [inFunction('buf []byte', '_ = len(buf) > math.MaxUint32'), 'int64(len(buf)) > math.MaxUint32', inFunction('buf []byte', '_ = len(buf) > math.MaxInt32')],
    [inFunction('st syscall.Stat_t', '_ = st.Nlink & (1 << 40)'), 'uint64(st.Nlink) & (1 << 40)', inFunction('st syscall.Stat_t', '_ = st.Ino & (1 << 40)')],
  ]) {
    test(`becomes ${result}`, () => assert.deepEqual([writes(result, code), writes(result, unmet)], [true, false]));
  }

  test('gets no limit for a character, a factor, a flag or a position', () => {
    const inPlace = (number: string): string[] => [
      `func f(b byte) bool { return b > ${number} }`,
      `func f(b byte) byte { return b * ${number} }`,
    ];
    assert.ok(writes('math.MaxUint8', inPlace('256')[0]));
    assert.ok(!writes('math.Max', inPlace("'Ā'")[0]));
    assert.ok(!writes('math.Max', inPlace('256')[1]));
    assert.ok(writes('math.MaxUint16', 'const top uint16 = 1 << 16'));
    assert.ok(!writes('math.Max', 'const topFlag uint16 = 1 << 16'));
    assert.ok(!writes('math.Max', 'func f(b []byte) byte { return b[math.MaxUint64] }'));
  });

  test('gets no fix in a static assertion', () => {
    const sizes = 'const have, need = 1, 2\n\n';
    assert.notDeepEqual(fixesOf(`${sizes}const spare = uint(have - need)`), []);
    assert.deepEqual(fixesOf(`${sizes}const _ = uint(have - need)`), []);
  });
});

describe('a fix is checked against', () => {
  const POWER = 'const size = 2 ^ 8';
  const FLAGS = 'type flag uint8\n\nconst (\n\tlow flag = 1 << (iota * 8)\n\thigh\n)';

  test('other constants, in other files', () => {
    assert.ok(writes('1 << 8', POWER, 'const next = size', 'var _ int16 = next'));
    assert.ok(!writes('1 << 8', POWER, 'const next = size', 'var _ byte = next'));
  });

  test('array lengths', () => {
    assert.ok(writes('1 << 8', POWER, 'var table [size]int', 'var _ = table[9]'));
    assert.ok(!writes('1 << 8', POWER, 'var table [size]int', 'var _ [10]int = table'));
  });

  test('derived types', () => {
    assert.ok(writes('flag uint16', FLAGS, 'type mode flag', 'func f(m []mode) int { return len(m) }'));
    assert.ok(!writes('flag uint16', FLAGS, 'type mode flag', 'func f(m []mode) string { return string(m) }'));
  });

  const sizes = { 'internal/sizes/a.go': 'package sizes\n\nconst Batch int = 1 << 33\n' };
  const importing = (path: string, code: string): string => `package db\n\nimport "example.com/m/${path}"\n\n${code}\n`;
  const widens = (files: Files): boolean => fixesIn(files).some(({ title }) => title.includes('int64'));

  test('a package that imports it', () => {
    assert.ok(widens({ ...sizes, 'db/db.go': importing('internal/sizes', 'var _ = sizes.Batch') }));
    assert.ok(!widens({ ...sizes, 'db/db.go': importing('internal/sizes', 'var _ int = sizes.Batch') }));
  });

  test('a package that imports it through another', () => {
    const between = { 'db/db.go': importing('internal/sizes', 'const Rows = sizes.Batch') };
    assert.ok(widens({ ...sizes, ...between, 'app/app.go': importing('db', 'var _ = db.Rows') }));
    assert.ok(!widens({ ...sizes, ...between, 'app/app.go': importing('db', 'var _ int = db.Rows') }));
  });

  test('the range on every target', () => {
    const scaled = (on32: string): string =>
      `func budget() int32 {\n\tif bits.UintSize == 32 {\n\t\treturn ${on32}\n\t}\n\treturn 1000\n}\n\n` +
      'func f() int32 { return budget() * 0.75 }';
    assert.ok(writes('return budget() * 3 / 4', scaled('2000')));
    assert.ok(!writes('return budget() * 3 / 4', scaled('1e9')));
  });
});

describe('a value keeps its type', () => {
  const [SIGNED, WIDE] = ['var n int64 = 1 << 63', 'var n int32 = 1 << 40'];

  test('where another line relies on its sign', () => {
    assert.ok(writes('n uint64', SIGNED, 'var _ = n > 1'));
    assert.ok(!writes('n uint64', SIGNED, 'var _ = n < 0'));
  });

  test('where another line would wrap sooner', () => {
    const using = (use: string): string => `func f() {\n\tn := 0xF0000000\n\tprintln(${use})\n}`;
    assert.ok(writes('uint32(0xF0000000)', using('n / 2')));
    assert.ok(!writes('uint32(0xF0000000)', using('n * 2')));
  });

  test('where its width shows', () => {
    assert.ok(!writes('n int64', WIDE, 'var _ = binary.Size(n)'));
  });

  test('where it goes to a generic function, or comes from or goes to a missing package', () => {
    assert.ok(writes('n int64', WIDE, 'var _ = missing.F(int32(n))'));
    for (const use of [
      'func g[T any](a, b *T) { g(&n, new(int32)) }',
      'var _ = missing.F(n)',
      'var _ = missing.T{Size: n}',
      'var _ = missing.M[n]',
      'var _ = n < missing.V',
      'func f() { _, n = missing.F() }',
    ]) {
      assert.ok(!writes('n int64', WIDE, use), use);
    }
  });

  test('where only one expression asks for a wider one, and another line would change', () => {
    const code = 'var n int32\n\nvar _ = n * (1 << 40)';
    assert.ok(writes('n int64', code, 'var _ = n / 2'));
    assert.ok(!writes('n int64', code, 'var _ = n * 2'));
  });
});

describe('a title warns, and the fix is not preferred', () => {
  test('but not without a reason', () => assert.ok(fixesOf('var n int32 = 1 << 40')[0].preferred));

  for (const [warning, ...codes] of [
    ['may break importers of N outside the workspace', 'var N int32 = 1 << 40'],
    [
      'an interface then holds int64, which may break code that expects int32',
      'var n int32 = 1 << 40',
      'var _ any = n',
    ],
    ['n * n no longer wraps as int32 does', 'var n int32 = 1 << 40', 'var _ = n * n'],
    ['n / 2 then keeps its fraction', 'var n int = 1.5', 'var _ = n / 2'],
    [
      'f << 1 no longer wraps as uint8 does',
      'type flag uint8\n\nconst top flag = 256',
      'func next(f flag) flag { return f << 1 }',
    ],
  ]) {
    test(warning, () => {
      const [{ title, preferred }] = fixesOf(...codes);
      assert.deepEqual([title.slice(title.indexOf('(')), preferred], [`(${warning})`, undefined]);
    });
  }
});

test('a long check waits until the action is picked, unless the user has asked for the list', () => {
  const text = source(`var n int32 = 1 << 40\n\nvar _ int32 = n\n${'\n// Padding.'.repeat(5000)}`);
  const analysis = memoryWorkspace({ 'a.go': text }).analyze('a.go');
  const findings = findingsOf(analysis);
  const request = { analysis, findings, span: findings[0], only: ['quickfix'] };
  const [listed] = finish(listActions({ ...request, trigger: 'cursor' }));
  assert.deepEqual([listed.title.includes('int64'), listed.edits], [true, undefined]);
  assert.equal(finish(finishAction(request, { title: listed.title, findingStart: findings[0].start })), undefined);
  assert.deepEqual(finish(listActions({ ...request, trigger: 'user' })), []);
});
