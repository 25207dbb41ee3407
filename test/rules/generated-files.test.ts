import assert from 'node:assert/strict';
import { test } from 'node:test';
import { staleFiles } from '../../scripts/generated-files';

test('the settings, the schema and the table of codes match the rules, or else run `npm run generate`', async () => {
  assert.deepEqual([...(await staleFiles()).keys()], []);
});
