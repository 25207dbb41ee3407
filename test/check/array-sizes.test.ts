import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyzeText } from '../support/memory-workspace';
import { ARRAY_CASES, arrayProgram } from './array-cases';
import { problemKinds } from './results';

for (const [code, rejected] of ARRAY_CASES) {
  test(`${rejected ? 'too large for 386' : 'builds for 386'}: ${code}`, () => {
    const { primary, others } = analyzeText(arrayProgram(code));
    assert.deepEqual(problemKinds(primary.facts), []);
    assert.deepEqual(problemKinds(others[0].facts), rejected ? ['array-too-large'] : []);
  });
}
