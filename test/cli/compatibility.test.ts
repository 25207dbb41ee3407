/** What users have committed for the first release must mean the same today. Add to this file, and never change it. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OVERFLOW, project } from './project';

const CODES = `overflow truncated division-by-zero invalid-shift invalid-constant invalid-index duplicate-constant
  overflow-on-target xor-as-power shift-loses-bits float-to-int-range integer-division bare-duration
  constant-comparison precision-loss iota-offset untyped-enum-member use-math-constant limit`.split(/\s+/);

const { rows, found, run } = project({
  '.constlens.json': `{
  "$schema": "./schemas/constlens.schema.json",
  // Comments and trailing commas are allowed.
  "also": ["linux/arm", "windows/386"],
  "tags": ["integration"],
  "rules": { "use-math-constant": "off", "precision-loss": "warning" },
  "exclude": ["*.pb.go", "third_party/..."],
}`,
  'a.go': `//go:build integration

package p

const most int64 = 1<<63 - 1
const people float32 = 16777217

const seed = 2 ^ 8 //constlens:ignore xor-as-power the checksum's seed

//constlens:ignore overflow-on-target,xor-as-power
var both int = 1<<40 + (2 ^ 8)

var wide int = 1 << 40
`,
  'a.pb.go': OVERFLOW,
  'third_party/x/x.go': OVERFLOW,
});

test('a .constlens.json and ignore comments in the first formats still hold', () => {
  const findings = rows('check');
  assert.deepEqual(
    findings.map(({ line, severity, code }) => [line, severity, code]),
    [
      [6, 'warning', 'precision-loss'],
      [13, 'warning', 'overflow-on-target'],
    ],
  );
  assert.match(String(findings[1].message), /linux\/arm.*windows\/386/);
});

test('the first flags are accepted, and a finding keeps its fields and its line of text', () => {
  const flags = '--goos linux --goarch amd64 --tags integration --also none --no-tests --goroot none --jobs 1';
  assert.deepEqual(found(...flags.split(' ')), ['a.go precision-loss']);
  const fields = ['file', 'line', 'column', 'endLine', 'endColumn', 'severity', 'code', 'message'];
  const [first] = rows('check');
  assert.deepEqual(
    fields.filter((field) => !(field in first)),
    [],
  );
  assert.match(run(['check']).stdout, /^a\.go:6:24: .* \(precision-loss\)$/m);
});

test('every code of the first release can still be configured', () => {
  const rules = Object.fromEntries(CODES.map((code) => [code, 'off']));
  const { status, stderr } = project({ '.constlens.json': JSON.stringify({ rules }), 'a.go': OVERFLOW }).run(['check']);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
});
