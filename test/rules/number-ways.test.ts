import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hoverAt } from '../../server/src/features/hover';
import { textOfRow } from '../../server/src/features/rows';
import { findingsOf } from '../../server/src/findings/findings';
import { project } from '../cli/project';
import { memoryWorkspace } from '../support/memory-workspace';

const FILES = {
  'wire.go': `package p

import "encoding/binary"

func readSize(b []byte) int32 { return int32(binary.BigEndian.Uint32(b)) }
`,
  'a.go': `package p

func body(b []byte) []byte {
	size := readSize(b)
	if size > 512 {
		return nil
	}
	return make([]byte, size)
}
`,
};

function hoverText(files: Record<string, string>, word: string): string {
  const analysis = memoryWorkspace(files).analyze('a.go');
  return hoverAt(analysis, analysis.file.text.lastIndexOf(word))!.rows.map(textOfRow).join('\n');
}

test('SARIF has the way of an outside number as a code flow, through the helper in another file and the check', () => {
  const [result] = JSON.parse(project(FILES).run(['check', '--format', 'sarif']).stdout).runs[0].results;
  const steps = result.codeFlows[0].threadFlows[0].locations.map(
    ({ location: { physicalLocation: at } }) => `${at.artifactLocation.uri.split('/').at(-1)}:${at.region.startLine}`,
  );
  assert.deepEqual(steps, ['wire.go:5', 'a.go:4', 'a.go:5', 'a.go:8']);
});

test('the hover on an outside number says where it is read', () => {
  assert.match(hoverText(FILES, 'size'), /outside number: binary\.BigEndian\.Uint32 reads it in wire\.go:5/);
});

test('a proof that rests on a file of one target says which', () => {
  const user = 'package p\n\nfunc f(n uint) uint8 { return uint8(min(n, most)) }\n';
  const limit = 'package p\n\nconst most = 255\n';
  assert.match(hoverText({ 'a.go': user, 'b_linux.go': limit }, 'uint8'), /safe here[^]*linux\/amd64.*b_linux\.go/);
  assert.doesNotMatch(hoverText({ 'a.go': user, 'b.go': limit }, 'uint8'), /Another target/);
});

test('a limit that is small here and too large on a further target is found there', () => {
  const { stdout } = project({
    'a_linux.go': 'package p\n\nconst most = 9\n',
    'a_windows.go': 'package p\n\nconst most = 256\n',
    'a.go': 'package p\n\nfunc f(n uint) uint8 {\n\tif n > most {\n\t\treturn 0\n\t}\n\treturn uint8(n)\n}\n',
  }).run(['check', '--also', 'windows/amd64']);
  assert.match(stdout, /^a\.go:7:.*On windows\/amd64, the check on line 4 lets 256 through/);
});

test("a getter's field is judged by the writes of its own package", () => {
  const codes = (width: string) => {
    const workspace = memoryWorkspace({
      'go.mod': 'module m\n\ngo 1.24\n',
      'panel/p.go': `package panel

type P struct{ w uint16 }

func New(w uint16) *P { return &P{w: ${width}} }

func (p *P) Width() uint16 { return p.w }
`,
      'a.go': 'package p\n\nimport "m/panel"\n\nfunc f(p *panel.P) int { return int(p.Width() * 64) }\n',
    });
    return findingsOf(workspace.analyze('a.go')).map(({ code }) => code);
  };
  assert.deepEqual(codes('96'), []);
  assert.deepEqual(codes('w'), ['arithmetic-overflow']);
});
