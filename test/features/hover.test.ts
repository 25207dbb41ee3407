/** Whole hovers, to hold their order and brevity. What each kind says is in test/fixtures/hovers. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hoverAt } from '../../server/src/features/hover';
import { renderMarkdown, renderPlainText } from '../../server/src/features/render';
import { findingsOf } from '../../server/src/findings/findings';
import { analyzeText, type MemoryOptions } from '../support/memory-workspace';

interface Options extends MemoryOptions {
  besideGopls?: boolean;
  /** Whether the editor shows the file's findings. */
  squiggles?: boolean;
}

/** The hover at the `‸` in a file's declarations. */
function hoverIn(declarations: string, { besideGopls, squiggles, ...options }: Options = {}) {
  const marked = `package p\n\nimport ("fmt"; "math"; "syscall"; "time")\n\n${declarations}\n`;
  const text = marked.replace('‸', '');
  const analysis = analyzeText(text, options);
  const findings = squiggles ? findingsOf(analysis, {}) : [];
  const hover = hoverAt(analysis, marked.indexOf('‸'), { besideGopls, findings });
  return hover && { ...hover, lines: renderPlainText(hover).split('\n'), covers: text.slice(hover.start, hover.end) };
}

test('the value comes first, then the type, then the target', () => {
  assert.deepEqual(hoverIn('func f() { fmt.Println(math.‸MaxUint64) }', { also: [] })?.lines, [
    'math.MaxUint64 = 18_446_744_073_709_551_615 · 0xFFFF_FFFF_FFFF_FFFF · 1<<64 - 1',
    'untyped int, default type int · Becomes int, because fmt.Println takes any',
    'int holds -9_223_372_036_854_775_808 … 9_223_372_036_854_775_807 (math.MinInt … math.MaxInt)',
    '✗ Does not fit int, but fits uint64. A variable would wrap to -1.',
  ]);
});

test('a plain constant takes two rows', () => {
  assert.deepEqual(hoverIn('const ‸N uint8 = 7')?.lines, ['N = 7 · type uint8', 'uint8 holds 0 … 255 (math.MaxUint8)']);
});

test('the common cases take three rows at most, with the value, the type and the range', () => {
  for (const [declarations, ...wanted] of [
    ['var _ = 500 * time.‸Millisecond', '1_000_000', 'type time.Duration', '9_223_372_036_854_775_807'],
    ['var _ = ‸500 * time.Millisecond', '500', 'default type int', 'time.Duration holds'],
    ['func f(port uint16) { f(‸8080) }', '8080', 'default type int', '0 … 65_535'],
    ['const Size = 64 << 20\nvar _ = make([]byte, ‸Size)', '67_108_864', 'default type int', 'int holds'],
    ['const (\nA uint8 = 1 << iota\n‸B\n)', 'B = 2', 'where iota is 1', '0 … 255'],
  ]) {
    const { lines } = hoverIn(declarations, { besideGopls: true })!;
    assert.ok(lines.length <= 3 && wanted.every((text) => lines.join().includes(text)), lines.join('\n'));
  }
});

test('the declaration is left to gopls', () => {
  assert.match(hoverIn('const ‸N = 3 * 7')!.lines.join(), /declared as 3 \* 7/);
  assert.doesNotMatch(hoverIn('const ‸N = 3 * 7', { besideGopls: true })!.lines.join(), /3 \* 7/);
});

test('the message of a squiggle is not repeated', () => {
  assert.deepEqual(hoverIn('func f() { fmt.Println(math.‸MaxInt64) }', { squiggles: true })?.lines.slice(1), [
    'untyped int, default type int',
    'int holds -9_223_372_036_854_775_808 … 9_223_372_036_854_775_807 on linux/amd64',
  ]);
  const advice = (source: string) => hoverIn(source, { squiggles: true })?.lines.at(-1);
  assert.equal(advice('var _ = int16(‸0xFFFE)'), 'It would fit uint16 and int32. A variable would wrap to -2.');
  assert.match(advice('var _ = ‸int16(0xFFFE)')!, /^✗ Does not fit int16/, 'no message stands beside the squiggle');
});

test("with many ports, the user's own target comes first and the rest are folded", () => {
  const { lines } = hoverIn('var _ = syscall.‸SIGUSR1', { also: ['all'] })!;
  assert.match(lines[0], /^syscall\.SIGUSR1 = 10 on linux\/amd64 and \d+ more · 30 on darwin\/amd64 and \d+ more$/);
  assert.match(lines.at(-1)!, /^✗ Does not exist on windows/);
  assert.ok(lines.length <= 4, lines.join('\n'));
});

test('a conversion that is lossless for one word size says so, though no other is checked', () => {
  const heading = (conversion: string) =>
    hoverIn(`func f(n int, w int64) { _ = ‸${conversion} }`, { also: [] })?.lines[0];
  assert.equal(heading('int(w)'), 'int64 → int is lossless on 64-bit targets: every value survives');
  assert.equal(heading('int64(n)'), 'int → int64 is lossless: every value survives');
});

test('a range that is the same on every target is given once, whichever the value fits', () => {
  assert.deepEqual(hoverIn('var _ int32 = math.‸MaxInt')?.lines.slice(1), [
    'untyped int, default type int · Becomes int32, because _ has that type',
    'int32 holds -2_147_483_648 … 2_147_483_647 (math.MinInt32 … math.MaxInt32)',
    '✗ Does not fit int32 on linux/amd64, but fits int64 and uint64.',
    'A variable would wrap to -1.',
  ]);
});

test('the bundled API has no author whose spelling could be shown', () => {
  assert.doesNotMatch(hoverIn('var _ = math.‸Pi')!.lines.join(), /declared as/);
});

test('a limit of a renamed package math is not told its own name', () => {
  assert.equal(
    hoverIn('import m "math"\nconst N = m.‸MaxInt8')?.lines[0],
    'm.MaxInt8 = 127 · 0x7F · untyped int, default type int',
  );
});

test('an operator covers its sub-expression, and a name its package too', () => {
  assert.equal(hoverIn('const N = 2 + 3‸<<4')?.covers, '3<<4');
  assert.equal(hoverIn('const N = ‸math.Pi * 2')?.covers, 'math.Pi');
  assert.equal(hoverIn('const N = 2 ‸+\n3')?.covers, '+');
});

test('a cursor just after a word is on that word', () => {
  assert.equal(hoverIn('var _ = uint8(200‸)')?.covers, '200');
});

test('there is no hover where nothing is known', () => {
  for (const declarations of [
    'const N = 1 ‸ + 2',
    'const ‸N = missing.Value',
    'const ‸A = B; const B = A',
    'func f(n int) int { return ‸n }',
    'func f(n, m int) int { return n ‸+ m }',
    'func f() { fmt.‸Println() }',
    'var _ ‸string',
    'type ‸T struct{}',
    '// ‸1',
  ]) {
    assert.equal(hoverIn(declarations), undefined, declarations);
  }
});

test('no other platform is checked where there is nothing to say', () => {
  const text = 'package p\nvar name string';
  const analysis = Object.create(analyzeText(text), { others: { get: () => assert.fail('checked') } });
  assert.equal(hoverAt(analysis, text.indexOf('name')), undefined);
});

test('a doc comment is reflowed, stays text, and can be left out', () => {
  const source = '// N is\n// [x](command:quit).\n//\n//\tcode <b>\n//   - an\n//     item\nconst ‸N = true';
  assert.match(
    renderMarkdown(hoverIn(source)!),
    /---\n\nN is \\\[x\\]\\\(command:quit\)\. {2}\n`code <b>` {2}\n\\- an item$/,
  );
  assert.deepEqual(hoverIn(source, { besideGopls: true })?.documentation, []);
});

test('a long doc comment, string or enum is cut', () => {
  const members = Array.from({ length: 5000 }, (_, index) => `M${index}`).join('\n');
  for (const declarations of [
    `${'// Many words here.\n'.repeat(500)}const ‸N = 1`,
    `const ‸S = "${'é'.repeat(100_000)}"`,
    `type ‸E int16\nconst (\nFirst E = iota\n${members}\n)`,
  ]) {
    const text = hoverIn(declarations)!.lines.join('\n');
    assert.ok(text.includes('…') && text.length < 800, text);
  }
});

test('very long chains of operators and variables end', () => {
  assert.match(hoverIn(`const N = ‸1${' + 1'.repeat(20_000)}`)!.lines[1], /= 20_001$/);
  const doubled = Array.from({ length: 60 }, (_, index) => `v${index + 1} := v${index} + v${index}`).join('\n');
  assert.match(
    hoverIn(`func f() { v0 := int64(1)\n${doubled}\n_ = v60 ‸* 8 }`)!.lines[0],
    /-9_223_372_036_854_775_808/,
  );
  assert.equal(hoverIn(`func f() { v := 1; _ = v${' + 1'.repeat(20_000)} ‸+ 1 }`), undefined);
});
