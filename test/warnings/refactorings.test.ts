import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { typeText } from '../../server/src/types/type-text';
import { exactText } from '../../server/src/values/exact-text';
import { refactoringsAt } from '../support/actions';
import { readFixtures } from '../support/marks';
import { analyzeText, type MemoryOptions } from '../support/memory-workspace';

/** The texts that the refactorings give with the cursor at `‸`. */
function resultsAt(marked: string, options?: MemoryOptions): string[] {
  const offset = marked.indexOf('‸');
  const text = marked.replace('‸', '');
  const fixes = refactoringsAt(analyzeText(text, options), { start: offset, end: offset });
  return fixes.map(({ edits }) => applyEdits(text, edits));
}

function spellingsOf(literal: string, options?: MemoryOptions): string[] {
  return resultsAt(`package p\n\nconst c = ‸${literal}\n`, options).map((text) => /c = (.*)/.exec(text)![1]);
}

function constantsIn(text: string): string[] {
  const constants = analyzeText(text)
    .primary.facts.declarations()
    .flatMap((declaration) => declaration.constants);
  return constants.map(({ constant: { name, type, value } }) => `${name} ${typeText(type)} ${exactText(value!)}`);
}

test('a literal can be written in each other base', () => {
  assert.deepEqual(spellingsOf('1000'), ['1_000', '0x3E8', '0o1750', '0b1111101000']);
  assert.deepEqual(spellingsOf('0X_1e'), ['0X1e', '30', '0o36', '0b11110']);
  assert.deepEqual(spellingsOf('0644'), ['420', '0x1A4', '0o644', '0b110100100']);
  assert.deepEqual(spellingsOf('0b10010'), ['0b1_0010', '18', '0x12', '0o22']);
  assert.deepEqual(spellingsOf('0'), []);
  assert.deepEqual(spellingsOf('9'), ['0o11', '0b1001']);
});

test('a float gets separators only, and a rune or a string nothing', () => {
  assert.deepEqual(spellingsOf('12345.678'), ['12_345.678']);
  assert.deepEqual(spellingsOf('0x12345p-2'), ['0x1_2345p-2']);
  for (const literal of ['.5', '0x.8p1', '1e10', "'a'", '"1000"']) assert.deepEqual(spellingsOf(literal), []);
});

test('a module older than Go 1.13 gets only the forms that it has', () => {
  assert.deepEqual(spellingsOf('1000000', { goVersion: '1.12' }), ['0xF4240', '03641100']);
});

test('pinning keeps comments and line endings, and drops an import that it leaves unused', () => {
  const before = [
    'package p',
    '',
    'import "math"',
    '',
    'const (',
    '\t// a is first.',
    '\t‸a      = math.MaxInt8 + iota // one',
    '\tlonger                       // two',
    ')',
    '',
  ];
  const after = [
    'package p',
    '',
    'const (',
    '\t// a is first.',
    '\ta      = 127 // one',
    '\tlonger = 128 // two',
    ')',
    '',
  ];
  assert.deepEqual(resultsAt(before.join('\r\n')), [after.join('\r\n')]);
});

test('a block is not pinned where a value is unknown or differs by target', () => {
  const pinned = (value: string) =>
    resultsAt(`package p\n\nimport "example.com/missing"\n\nvar _ = missing.X\n\nconst (\n\t‸a = ${value}\n\tb\n)\n`, {
      also: [],
    });
  assert.equal(pinned('^uint8(0) - iota').length, 1);
  assert.deepEqual(pinned('^uint(0) - iota'), []);
  assert.deepEqual(pinned('missing.X + iota'), []);
});

test('no refactoring changes the type or the value of a constant', () => {
  let applied = 0;
  for (const { text } of readFixtures().filter(({ name }) => name.startsWith('refactorings/'))) {
    const analysis = analyzeText(text);
    const before = constantsIn(text);
    for (const { index } of text.matchAll(/\bconst\b|\b\d/g)) {
      for (const { title, edits } of refactoringsAt(analysis, { start: index, end: index })) {
        assert.deepEqual(constantsIn(applyEdits(text, edits)), before, title);
        applied++;
      }
    }
  }
  assert.notEqual(applied, 0);
});
