import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import type { DeclarationFacts } from '../../server/src/check/facts';
import { basicOf } from '../../server/src/types/underlying';
import { valueKey } from '../../server/src/values/exact-text';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { expandPatterns } from '../../server/src/workspace/patterns';
import { Workspace } from '../../server/src/workspace/workspace';
import { go } from './toolchain';

/** Where the library differs most between targets. */
const PACKAGES = ['syscall', 'os/...', 'net', 'runtime', 'time', 'reflect', 'internal/...', 'math/...', 'sync/...'];

function constantsIn({ expressions, problems }: DeclarationFacts) {
  const constants = expressions.flatMap(({ node, value, type, destination }) =>
    value ? `${node.start} ${valueKey(value)} ${basicOf(destination?.type ?? type)?.canonical}` : [],
  );
  return [...constants, problems.length];
}

test('a declaration that is not checked again has the same constants on every target', (t) => {
  const goroot = go(['env', 'GOROOT']).trim();
  const fs = new NodeFileSystem();
  const given = { goroot, goos: 'linux', goarch: 'amd64', also: ['linux/386', 'linux/arm64'], tests: false };
  const workspace = new Workspace(fs, resolveOptions(given, { CGO_ENABLED: '0' }, fs));
  let [all, skipped] = [0, 0];
  for (const file of expandPatterns(workspace, PACKAGES, path.join(goroot, 'src')).flat()) {
    const { primary, others } = workspace.analyze(file);
    for (const facts of primary.facts.declarations()) {
      all++;
      if (facts.conditions.length > 0) continue;
      skipped++;
      for (const other of others)
        assert.deepEqual(constantsIn(other.facts.of(facts.declaration)), constantsIn(facts), file);
    }
    workspace.release(file);
  }
  t.diagnostic(`${skipped} of ${all} declarations do not depend on the target`);
  assert.ok(skipped > all / 2 && skipped < all);
});
