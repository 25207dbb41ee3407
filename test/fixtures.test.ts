import assert from 'node:assert/strict';
import { test } from 'node:test';
import { faultsIn } from './support/fixture-faults';
import { readFixtures } from './support/marks';
import { analyzeText } from './support/memory-workspace';

for (const fixture of readFixtures()) {
  test(fixture.name, () => {
    assert.notEqual(fixture.marks.length, 0, 'the fixture has no marks');
    const faults = faultsIn(fixture, analyzeText);
    assert.ok(faults.length === 0, `\n${faults.join('\n')}`);
  });
}
