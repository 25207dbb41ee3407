import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { walk } from '../../server/src/syntax/walk';
import { jsonLines } from '../support/built-cli';
import { parseFully } from '../syntax/print-tree';
import { go } from './toolchain';

/** For each kind of node: how many there are, and the sums of their starts and of their ends. */
type Summary = Record<string, [number, number, number]>;

test("every file of Go's library has the nodes that go/parser finds, at the same offsets", () => {
  const sources = path.join(go(['env', 'GOROOT']).trim(), 'src');
  const output = go(['run', 'main.go', sources], { cwd: path.join(__dirname, 'parser-oracle'), goos: '', goarch: '' });
  const expected = jsonLines<{ file: string; nodes: Summary }>(output);
  const kinds = new Set(expected.flatMap(({ nodes }) => Object.keys(nodes)));
  assert.ok(expected.length > 1000 && kinds.size > 20);

  for (const { file, nodes } of expected) {
    const parsed = parseFully(readFileSync(file, 'utf8'));
    assert.equal(parsed.hasSyntaxErrors(), false, file);
    assert.deepEqual(parsed.limitsHit, [], file);
    const found: Summary = {};
    for (const declaration of parsed.declarations) {
      walk(declaration, ({ kind, start, end }) => {
        const [count, starts, ends] = found[kind] ?? [0, 0, 0];
        if (kinds.has(kind)) found[kind] = [count + 1, starts + start, ends + end];
      });
    }
    assert.deepEqual({ file, nodes: found }, { file, nodes });
  }
});
