/** The library's sources must give the same answers as the bundled API, on which `npm test` runs the fixtures. */
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import type { Analysis } from '../../server/src/workspace/analysis';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { Workspace } from '../../server/src/workspace/workspace';
import { faultsIn, type Analyze } from '../support/fixture-faults';
import { readFixtures } from '../support/marks';
import { analyzeText } from '../support/memory-workspace';
import { temporaryFolder } from '../support/temporary-files';
import { go, goVersion } from './toolchain';

const goroot = go(['env', 'GOROOT']).trim();
const goMod = `module example.com/m\n\ngo ${goVersion()}\n`;

const onInstalledGo: Analyze = (text, options) => {
  const fs = new NodeFileSystem();
  const resolved = resolveOptions({ goroot, goos: 'linux', goarch: 'amd64', ...options }, { CGO_ENABLED: '0' }, fs);
  return new Workspace(fs, resolved).analyze(
    path.join(temporaryFolder({ 'go.mod': goMod, 'main.go': text }), 'main.go'),
  );
};

function findingLines(analysis: Analysis): string[] {
  return findingsOf(analysis).map(
    ({ start, severity, code, message }) =>
      `${analysis.file.lines.positionAt(start).line + 1}: ${severity} ${code}: ${message}`,
  );
}

for (const fixture of readFixtures()) {
  test(`${fixture.name} on the installed Go`, () => {
    assert.deepEqual(faultsIn(fixture, onInstalledGo), []);
    assert.deepEqual(findingLines(onInstalledGo(fixture.text, {})), findingLines(analyzeText(fixture.text)));
  });
}
