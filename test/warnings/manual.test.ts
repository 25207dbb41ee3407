import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explanationOf } from '../../server/src/features/explanations';
import { sectionOf } from '../../server/src/features/manual-section';
import { findingsOf } from '../../server/src/findings/findings';
import { analyzeText } from '../support/memory-workspace';
import { ALL_CODES, exampleOf } from './manual-examples';

for (const code of ALL_CODES) {
  test(`the manual's section on ${code} is true`, () => {
    const section = explanationOf(code)!;
    const findings = findingsOf(analyzeText(exampleOf(code, 'Bad')));
    assert.deepEqual([...new Set(findings.map((finding) => finding.code))], [code]);
    assert.match(section, new RegExp(`^## \`${code}\`\n\n${findings[0].severity}\\.`, 'i'));
    const hasFix = findings.some((finding) => finding.fixes().some((fix) => !fix.silences));
    assert.equal(hasFix, !section.includes('There is no automatic fix'));
    assert.deepEqual(findingsOf(analyzeText(exampleOf(code, 'Good'))), []);
  });
}

test('only a code has an explanation', () => {
  for (const text of ['', 'overflo', 'Silencing a finding', '.*']) assert.equal(explanationOf(text), undefined);
});

test('a section ends at the next, whatever the line endings', () => {
  const page = '# Page\r\n\r\n## one more\r\n\r\nNo.\r\n\r\n## one\r\n\r\nYes.\r\n\r\n### Part\r\n\r\n## two\r\n';
  assert.equal(sectionOf(page, 'one'), '## one\n\nYes.\n\n### Part');
});
