/** A tool that cries wolf is uninstalled, so code that is known to be good must get next to no findings. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { jsonLines, runCli } from '../support/built-cli';
import { temporaryFolder } from '../support/temporary-files';
import { go } from './toolchain';

const LINES_PER_FINDING = 20_000;

interface Row {
  file: string;
  line: number;
  severity: string;
  code: string;
}

test(`Go's library gets at most one finding above hint level in ${LINES_PER_FINDING} lines`, (t) => {
  const cwd = temporaryFolder();
  const listing = go(['list', '-f', '{{range .GoFiles}}{{$.Dir}}/{{.}}\n{{end}}', 'std'], { cwd });
  const files = listing.split('\n').filter((file) => file !== '');
  const lines = files.reduce((sum, file) => sum + readFileSync(file, 'utf8').split('\n').length - 1, 0);

  const folders = new Set(files.map((file) => path.dirname(file)));
  const flags = ['--no-tests', '--format', 'json', '--goos', 'linux', '--goarch', 'amd64'];
  const { status, stdout, stderr } = runCli(['check', ...flags, ...folders], { cwd, env: { CGO_ENABLED: '0' } });
  assert.ok(status === 0 || status === 1, `exit ${status}: ${stderr}`);
  const rows = jsonLines<Row>(stdout);
  assert.notEqual(rows.length, 0, 'not even a hint: nothing was checked');

  const findings = rows.filter((row) => row.severity !== 'hint').map((row) => `${row.file}:${row.line}: ${row.code}`);
  t.diagnostic(`${findings.length} findings and ${rows.length - findings.length} hints in ${lines} lines`);
  assert.ok(findings.length * LINES_PER_FINDING <= lines, findings.join('\n'));
});
