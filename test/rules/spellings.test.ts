/** A run-time finding is about a value, so it stays on its line when the code is spelled otherwise. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import type { Analysis } from '../../server/src/workspace/analysis';
import { readFixtures } from '../support/marks';
import { analyzeText } from '../support/memory-workspace';
import { respelled, SPELLINGS } from './spellings';

const RUN_TIME_CODES = ['conversion-overflow', 'arithmetic-overflow', 'run-time-panic', 'shift-loses-bits'];

/** Errors count too: a new one shows that the code was not spelled right. */
function placesIn(analysis: Analysis, codes: string[]): Set<string> {
  const findings = findingsOf(analysis).filter(({ code, severity }) => codes.includes(code) || severity === 'error');
  return new Set(findings.map(({ code, start }) => `${analysis.file.lines.positionAt(start).line + 1}: ${code}`));
}

const fixtures = readFixtures().filter(({ name }) => name.startsWith('run-time/'));

for (const [title, spelling] of Object.entries(SPELLINGS)) {
  // A name may say that an operation is meant to wrap. It hides no other finding.
  const codes = RUN_TIME_CODES.filter((code) => title !== 'other names' || code !== 'arithmetic-overflow');

  test(`run-time findings stay on their lines with ${title}`, { skip: fixtures.length === 0 }, () => {
    const differences: string[] = [];
    let compared = 0;
    for (const { name, text } of fixtures) {
      const original = analyzeText(text);
      const changed = respelled(original.primary.facts, spelling);
      const [before, after] = [placesIn(original, codes), placesIn(analyzeText(changed), codes)];
      if (changed !== text) compared += before.size;
      for (const place of new Set([...before, ...after])) {
        if (before.has(place) && after.has(place)) continue;
        const code = changed.split('\n')[parseInt(place) - 1].trim().slice(0, 120);
        differences.push(`test/fixtures/${name}:${place} is ${after.has(place) ? 'new' : 'lost'}: ${code}`);
      }
    }
    assert.ok(differences.length === 0, `\n${differences.join('\n')}`);
    assert.ok(compared > 0 || process.env.FIXTURE, 'no file with a finding was spelled otherwise');
  });
}
