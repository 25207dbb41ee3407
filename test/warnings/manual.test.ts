import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explanationOf } from '../../server/src/features/explanations';
import { sectionOf } from '../../server/src/features/manual-section';
import { baselineOf, findingsOf } from '../../server/src/findings/findings';
import { CODES } from '../../server/src/rules/codes';
import { analyzeText } from '../support/memory-workspace';
import { ALL_CODES, exampleOf } from './manual-examples';

/** A code that is off by default is turned on, and one that compares with an earlier text gets that. */
function findingsIn(code: string, label: 'Bad' | 'Good') {
  const analysis = analyzeText(exampleOf(code, label), code === 'missing-on-target' ? { also: ['windows/amd64'] } : {});
  const hasEarlierText = /^Before:$/m.test(explanationOf(code)!);
  const baseline = hasEarlierText ? baselineOf(analysis, exampleOf(code, 'Before')) : undefined;
  return findingsOf(analysis, CODES[code] === 'off' ? { [code]: 'warning' } : {}, baseline);
}

for (const code of ALL_CODES) {
  test(`the manual's section on ${code} is true`, () => {
    const section = explanationOf(code)!;
    const findings = findingsIn(code, 'Bad');
    assert.deepEqual([...new Set(findings.map((finding) => finding.code))], [code]);
    assert.match(
      section,
      new RegExp(`^## \`${code}\`\n\n${CODES[code] === 'off' ? 'off by default' : findings[0].severity}\\b`, 'i'),
    );
    const hasFix = findings.some((finding) => finding.fixes().some((fix) => !fix.silences));
    assert.equal(hasFix, !section.includes('There is no automatic fix'));
    assert.deepEqual(findingsIn(code, 'Good'), []);
  });
}

test('only a code has an explanation', () => {
  for (const text of ['', 'overflo', 'Silencing a finding', '.*']) assert.equal(explanationOf(text), undefined);
});

test('a section ends at the next, whatever the line endings', () => {
  const page = '# Page\r\n\r\n## one more\r\n\r\nNo.\r\n\r\n## one\r\n\r\nYes.\r\n\r\n### Part\r\n\r\n## two\r\n';
  assert.equal(sectionOf(page, 'one'), '## one\n\nYes.\n\n### Part');
});
