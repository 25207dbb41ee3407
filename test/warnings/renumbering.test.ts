import assert from 'node:assert/strict';
import { test } from 'node:test';
import { baselineOf, findingsOf } from '../../server/src/findings/findings';
import { applyEdits } from '../../server/src/edits/edits';
import { analyzeText } from '../support/memory-workspace';
import { blockOf, RENUMBERINGS } from './renumbering-cases';

function renumberings(before: string, after: string) {
  const analysis = analyzeText(after);
  const findings = findingsOf(analysis, {}, baselineOf(analysis, before));
  return findings.filter(({ code }) => code === 'enum-renumbered');
}

function fixedTexts(before: string, after: string): string[] {
  const fixes = renumberings(before, after)[0].fixes();
  return fixes.filter(({ silences }) => !silences).map(({ edits }) => applyEdits(after, edits));
}

for (const { name, before, after, reports, fixed } of RENUMBERINGS) {
  test(name, () => {
    const [old, text] = [blockOf(before), blockOf(after)];
    const found = renumberings(old, text).map(
      ({ start, end, message }) => `${text.slice(start, end)}: ${message.slice(0, message.indexOf('. '))}`,
    );
    assert.deepEqual(found, reports);
    const results = fixedTexts(old, text);
    const squeezed = (code: string) => code.replace(/ +/g, ' ');
    assert.deepEqual(results.map(squeezed), fixed.map(blockOf).map(squeezed));
    for (const result of results) assert.deepEqual(renumberings(old, result), []);
  });
}

const BASE = 'Queued State = iota|Running|Done';

test('appending, renaming, filling a blank and editing a value by hand are silent', () => {
  for (const [before, after] of [
    [BASE, `${BASE}|Paused`],
    [BASE, 'Queued State = iota|Running'],
    [BASE, 'Queued State = iota|Active|Done'],
    [BASE, 'Queued State = iota|_|Done'],
    [BASE, 'Queued State = iota + 1|Running|Done'],
    [BASE, 'Queued State = iota|Running State = iota + 10|Done'],
    [BASE, 'Unknown State = iota - 1|Queued|Running|Done'],
    [BASE, 'Queued State = iota|// Running is busy.|Running||Done // at last'],
    ['Queued State = iota|_|Done', BASE],
    ['Queued State = 0|Done State = 1', 'Queued State = 0|Running State = 1|Done State = 2'],
    [`${BASE}|Final = Done`, `${BASE}|Paused|Final = Paused`],
  ]) {
    assert.deepEqual(renumberings(blockOf(before), blockOf(after)), [], after);
  }
});

test('a closing count may follow an appended member, and a last member that only sounds like one may not', () => {
  const append = (rows: string, last: string) =>
    renumberings(blockOf(`${rows}|${last}`), blockOf(`${rows}|Paused|${last}`)).length;
  const counts = ['numStates', 'NumStates', 'stateCount', '_STATE_MAX', 'lastState', 'stateEnd', 'endOfList', 'size'];
  for (const last of [...counts, 'States = iota', 'invalid // must be last']) assert.equal(append(BASE, last), 0, last);
  assert.equal(append('OptName State = iota|OptPath', 'OptRetryCount'), 1);
  assert.equal(append('MinWidth State = iota|Depth', 'MaxWidth'), 1);
});

test('a half-typed row is silent until it is a row', () => {
  const typed = (row: string) => renumberings(blockOf(BASE), blockOf(`Queued State = iota|${row}|Running|Done`));
  for (const row of [
    '',
    '/',
    '// P',
    'Paused,',
    'Paused St',
    'Paused =',
    'Paused State = (',
    'Running',
    'Paused = "',
  ]) {
    assert.deepEqual(typed(row), [], row);
  }
  for (const row of ['P', 'Paused // ', 'Paused State = iota']) assert.equal(typed(row).length, 1, row);
});

test('it is a warning only where an exported member changes', () => {
  const severityOf = (before: string, after: string) => renumberings(before, after).map(({ severity }) => severity);
  assert.deepEqual(severityOf(blockOf('a = iota|B'), blockOf('a = iota|c|B')), ['warning']);
  assert.deepEqual(severityOf(blockOf('A = iota|b'), blockOf('A = iota|C|b')), ['info']);
  const local = (rows: string) => `package p\n\nfunc f() {\n\tconst (\n\t\tA = iota\n${rows}\t\tB\n\t)\n}\n`;
  assert.deepEqual(severityOf(local(''), local('\t\tC\n')), ['info']);
});

test('splitting and joining blocks renumbers too', () => {
  const [joined, split] = [blockOf('A = iota|B|C = iota|D'), blockOf('A = iota|B|)|const (|C = iota|D')];
  assert.match(renumberings(joined, split)[0].message, /^Removing A and B changes C from 2 to 0 and D from 3 to 1/);
  assert.match(renumberings(split, joined)[0].message, /^Adding A and B changes C from 0 to 2 and D from 1 to 3/);
});

test('a fix keeps the line endings', () => {
  const crlf = (rows: string) => blockOf(rows).replaceAll('\n', '\r\n');
  const [moved] = fixedTexts(crlf(BASE), crlf('Queued State = iota|// New.|Paused|Running|Done'));
  assert.equal(moved, crlf(`${BASE}|// New.|Paused`));
});

test('a file without iota never asks for the earlier text', () => {
  findingsOf(analyzeText(blockOf('A State = 1|B State = 2')), {}, { text: '', analyze: () => assert.fail('it asked') });
});
