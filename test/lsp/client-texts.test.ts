import assert from 'node:assert/strict';
import { test } from 'node:test';
import { summaryText } from '../../client/src/check-summary';
import { statusText } from '../../client/src/status-text';

const SUMMARY = { files: 255, problems: 17, filesWithProblems: 9, failures: 0, unbuiltFiles: 0, missingImports: [] };

test('the summary of Check Workspace tells the checked files from the faulty ones', () => {
  assert.equal(summaryText(SUMMARY), 'ConstLens found 17 problems in 9 of 255 files.');
  assert.equal(summaryText({ ...SUMMARY, problems: 0 }), 'ConstLens found no problems in 255 files.');
});

test('the summary says what was left out, and makes no link of it', () => {
  const text = summaryText({ ...SUMMARY, unbuiltFiles: 2, missingImports: ['a', '[b](command:x)', 'c', 'd'] });
  assert.match(text, /4 imports that it could not find: a, \[b\] \(command:x\), c and 1 more\. It left out 2 files/);
});

test('the status item names a few tags, and counts more', () => {
  const targets = { primary: 'linux/amd64', others: [] };
  const withTags = (...tags: string[]) =>
    statusText({ targets, tags, missingImports: [], awaited: [], isVirtual: false });
  assert.match(withTags().text, /linux\/amd64$/);
  assert.match(withTags('a', 'b').text, /linux\/amd64 \$\(tag\) a,b$/);
  assert.match(withTags('a', 'b', 'c').text, /3 tags$/);
  assert.match(withTags('a', 'b', 'c').tooltip, /tags are a, b, c\./);
});
