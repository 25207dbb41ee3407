import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { CLI } from '../support/built-cli';

test('the demo shows overflows at run time and in constants, a hover and a fix, without Go', () => {
  const env = { ...process.env, PATH: '', GOROOT: '', CONSTLENS: CLI };
  const output = execFileSync(process.execPath, [path.join(__dirname, '../../scripts/demo.mjs')], {
    env,
    encoding: 'utf8',
  });
  assert.match(
    output,
    /\(conversion-overflow\).*\(arithmetic-overflow\).*\(overflow\).*The hover.*65_534.*32_767.*The quick fix.*\+ var noDeadline int64 = math\.MaxInt64/s,
  );
});
