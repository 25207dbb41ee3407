import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { findingsOf, findingSteps } from '../../server/src/findings/findings';
import { finish } from '../../server/src/syntax/steps';
import { analyzeText, memoryWorkspace, type MemoryOptions } from '../support/memory-workspace';

const IGNORE = '//constlens:ignore';
const isUnused = ({ code }) => code === 'unused-ignore';

for (const [name, before, after] of [
  ['a space', 'const a = 2 ^ 8 // constlens:ignore xor-as-power', `const a = 2 ^ 8 ${IGNORE} xor-as-power`],
  ['a mistyped code', `const a = 2 ^ 8 ${IGNORE} xor-as-powr seed`, `const a = 2 ^ 8 ${IGNORE} xor-as-power seed`],
  ['an unknown code', `const a = 2 ^ 8 ${IGNORE} G115,xor-as-power`, `const a = 2 ^ 8 ${IGNORE} xor-as-power`],
  ['no code', `const a = 2 ^ 8 ${IGNORE}`, `const a = 2 ^ 8 ${IGNORE} xor-as-power`],
  ['only a reason', `const a = 2 ^ 8 ${IGNORE} the seed`, `const a = 2 ^ 8 ${IGNORE} xor-as-power the seed`],
  ['no finding', `var a = 1 << 8 ${IGNORE} xor-as-power the seed`, 'var a = 1 << 8'],
  ['no finding below it', `// A seed.\n${IGNORE} xor-as-power\nconst a = 1`, '// A seed.\nconst a = 1'],
  ['a blank line below it', `const a = 1\n${IGNORE} xor-as-power\n\nconst b = 2 ^ 8`, 'const a = 1\n\nconst b = 2 ^ 8'],
  ['blank lines around it', `${IGNORE} xor-as-power\n\nconst b = 1`, 'const b = 1'],
  ['words before it', `const a = 1 // A seed. ${IGNORE} xor-as-power`, 'const a = 1 // A seed.'],
  ['a comment after it', `const a = 1 ${IGNORE} xor-as-power //lint:ignore U1000`, 'const a = 1 //lint:ignore U1000'],
  ['a code too many', `const a = 2 ^ 8 ${IGNORE} iota-offset,xor-as-power`, `const a = 2 ^ 8 ${IGNORE} xor-as-power`],
  ['a constant that fits every target', `var a int = 5 ${IGNORE} overflow-on-target`, 'var a int = 5'],
  [
    'a conversion that is now checked',
    `func f(n int) uint8 {\n\tif n < 0 || n > 9 {\n\t\treturn 0\n\t}\n\treturn uint8(n) ${IGNORE} conversion-overflow\n}`,
    'func f(n int) uint8 {\n\tif n < 0 || n > 9 {\n\t\treturn 0\n\t}\n\treturn uint8(n)\n}',
  ],
]) {
  test(`a comment with ${name} is reported, and its fix mends it`, () => {
    const text = `package p\n\n${before}\n`;
    const [finding, ...more] = findingsOf(analyzeText(text)).filter(isUnused);
    assert.deepEqual(more, []);
    const fixed = applyEdits(text, finding.fixes()[0].edits);
    assert.equal(fixed, `package p\n\n${after}\n`);
    assert.deepEqual(findingsOf(analyzeText(fixed)).filter(isUnused), []);
  });
}

const TAGGED = {
  'big.go': '//go:build big\n\npackage p\n\nconst N = 300\n',
  'helper.go': 'package p\n\nfunc size() int32 { return N }\n',
  'small.go': '//go:build !big\n\npackage p\n\nconst N = 2\n',
};

/** Each has options under which its comment silences a finding, and options under which there is none to silence. */
const NEEDED: [string, string, string, MemoryOptions, MemoryOptions][] = [
  ['a further target', 'var a int = 1 << 40', 'overflow-on-target', {}, { also: [] }],
  ['a tag', 'var b float64 = (N + 6) / 8', 'integer-division', { tags: ['big'] }, {}],
  ['a tag, in a helper', 'func f() uint8 { return uint8(size()) }', 'conversion-overflow', { tags: ['big'] }, {}],
  ['a tag, at run time', 'func f() uint8 { n := N; return uint8(n) }', 'conversion-overflow', { tags: ['big'] }, {}],
  [
    'a narrower word',
    'func f() int { n := int64(1) << 40; return int(n) }',
    'conversion-overflow',
    { goarch: '386' },
    { also: [] },
  ],
  [
    'a wider word',
    'func f() int32 { n := 1 << (16 << (^uint(0) >> 63)); return int32(n) }',
    'conversion-overflow',
    {},
    { goarch: '386' },
  ],
  [
    'a rule that is off',
    'func f(n int8) uint8 { return uint8(n) }',
    'unchecked-conversion',
    { rules: ['unchecked-conversion=info'] },
    {},
  ],
];

for (const [name, code, silenced, needing, other] of NEEDED) {
  test(`a comment that only ${name} needs is not reported`, () => {
    function codesOf(comment: string, options: MemoryOptions): string[] {
      const workspace = memoryWorkspace({ ...TAGGED, 'a.go': `package p\n\n${code} ${comment}\n` }, options);
      return findingsOf(workspace.analyze('a.go'), workspace.options.rules).map((finding) => finding.code);
    }
    assert.deepEqual([codesOf('', needing), codesOf('', other)], [[silenced], []]);
    for (const options of [needing, other]) assert.deepEqual(codesOf(`${IGNORE} ${silenced}`, options), []);
  });
}

test('prose, an unknown import, an earlier text and a wish to keep the comment give no finding', () => {
  for (const code of [
    `// Write ${IGNORE} above it.\nconst a = 1`,
    `import "example.com/absent"\n\nfunc f() { absent.Wait(5) } ${IGNORE} bare-duration`,
    `${IGNORE} enum-renumbered\nconst (\n\tA = iota\n)`,
    `const a = 1 ${IGNORE} xor-as-power,unused-ignore`,
  ]) {
    assert.deepEqual(findingsOf(analyzeText(`package p\n\n${code}\n`)), [], code);
  }
});

test("the editor's quick pass, which skips functions, calls no comment unused", () => {
  const analysis = analyzeText(`package p\n\nfunc f() int {\n\treturn 2 ^ 8 ${IGNORE} xor-as-power\n}\n`);
  assert.deepEqual(finish(findingSteps(analysis, {}, { isSkipped: () => true })).findings, []);
});
