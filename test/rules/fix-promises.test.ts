/** The promises of docs/fixes.md, in the order of that page. */
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { memoryWorkspace } from '../support/memory-workspace';

/** The titles of the fixes in the first of these files, without those that only silence a finding. */
function titles(files: Record<string, string>): string[] {
  const analysis = memoryWorkspace(files).analyze(Object.keys(files)[0]);
  return findingsOf(analysis).flatMap((finding) => finding.fixes().flatMap((fix) => (fix.silences ? [] : fix.title)));
}

describe('a fix is checked against a package that imports it', () => {
  const sizes = { 'internal/sizes/a.go': 'package sizes\n\nconst Batch int = 1 << 33\n' };
  const importing = (path: string, code: string): string => `package db\n\nimport "example.com/m/${path}"\n\n${code}\n`;
  const widens = (files: Record<string, string>): boolean => titles(files).some((title) => title.includes('int64'));

  test('directly', () => {
    assert.ok(widens({ ...sizes, 'db/db.go': importing('internal/sizes', 'var _ = sizes.Batch') }));
    assert.ok(!widens({ ...sizes, 'db/db.go': importing('internal/sizes', 'var _ int = sizes.Batch') }));
  });

  test('through another package', () => {
    const between = { 'db/db.go': importing('internal/sizes', 'const Rows = sizes.Batch') };
    assert.ok(widens({ ...sizes, ...between, 'app/app.go': importing('db', 'var _ = db.Rows') }));
    assert.ok(!widens({ ...sizes, ...between, 'app/app.go': importing('db', 'var _ int = db.Rows') }));
  });
});
