import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import path from 'node:path';
import { applyEdits } from '../../server/src/edits/edits';
import { jsonLines, runCli } from '../support/built-cli';
import { analyzeText, memoryWorkspace } from '../support/memory-workspace';
import { temporaryFolder } from '../support/temporary-files';
import { actionsAt, findingsIn, hintsIn, hoverText } from './answers';
import { SAMPLE } from './sample';

const FAULTY = `${SAMPLE}
const lines = \`a
b\`

const silenced = 2 ^ 16 //constlens:ignore xor-as-power meant

// count is too small.
const count int8 = int8(len(lines)) * 50
const last int8 = 1 << 7`;

function answers(text: string) {
  const analysis = analyzeText(text);
  const hovers = ['count int8', 'Deafening =', 'lines =', '1 << 7'].map((at) =>
    hoverText(analysis, text.lastIndexOf(at)),
  );
  const fixed = actionsAt(analysis, text.lastIndexOf('1 << 7')).map(({ edits }) => applyEdits(text, edits));
  return { findings: findingsIn(analysis), hints: hintsIn(analysis), hovers, fixed };
}

describe('the answers and the fixes are the same', () => {
  const variants: Record<string, (text: string) => string> = {
    'with a byte-order mark': (text) => `\uFEFF${text}`,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'with a final newline or without': (text) => `${text}\n`,
    'after emoji and other scripts': (text) => text.replace(/^const (last|count)/gm, '/* 👩‍👩‍👧 é 世界 שלום */ $&'),
  };
  for (const [name, vary] of Object.entries(variants)) {
    test(name, () => {
      const plain = answers(FAULTY);
      assert.deepEqual(
        plain.findings.map(({ marked }) => marked),
        ['int8(len(lines)) * 50', '1 << 7'],
      );
      assert.ok(plain.fixed.length > 0 && plain.hovers.every((hover) => hover !== undefined));
      assert.deepEqual(answers(vary(FAULTY)), { ...plain, fixed: plain.fixed.map(vary) });
    });
  }
});

const USES_SIBLING = 'package p\n\nconst 世界, b int8 = 1, big\n';
const SIBLING = 'package p\n\nconst big = 128 // é\n';

function check(files: Record<string, string | Uint8Array>) {
  const cwd = temporaryFolder({ 'go.mod': 'module m\n', ...files });
  const { status, stdout, stderr } = runCli(['check', '--goroot', 'none', '--format', 'json'], { cwd });
  const found = jsonLines(stdout).map(
    ({ file, line, column }) => `${path.relative(cwd, path.resolve(cwd, file))}:${line}:${column}`,
  );
  return { status, found, stderr };
}

test('paths may hold spaces, accents, % and #, and columns count bytes', () => {
  const folder = path.join('my code', 'café %20 #1');
  const { found } = check({ [`${folder}/a #.go`]: USES_SIBLING, [`${folder}/é%.go`]: SIBLING });
  assert.deepEqual(found, [`${path.join(folder, 'a #.go')}:3:27`]);
});

test('a drive letter may be in either case', () => {
  const files = { 'C:\\my code\\go.mod': 'module m', 'C:\\my code\\a.go': USES_SIBLING, 'C:\\my code\\b.go': SIBLING };
  const workspace = memoryWorkspace(files, { host: { goos: 'windows', goarch: 'amd64' } });
  for (const name of ['C:\\my code\\a.go', 'c:\\my code\\a.go']) {
    assert.deepEqual(
      findingsIn(workspace.analyze(name)).map(({ marked }) => marked),
      ['big'],
    );
  }
});

describe('a file that cannot be used is named, and the rest is checked', () => {
  const faults: [string, string, Uint8Array | string, RegExp][] = [
    ['UTF-16', 'c.go', Buffer.from(`\uFEFF${SIBLING}`, 'utf16le'), /c\.go.*UTF-16/],
    ['UTF-16, big-endian and unmarked', 'c.go', Buffer.from(SIBLING, 'utf16le').swap16(), /c\.go.*UTF-16/],
    ['Latin-1', 'c.go', Buffer.from(SIBLING, 'latin1'), /c\.go.*Latin-1/],
    ['CR line endings', 'c.go', SIBLING.replaceAll('\n', '\r'), /c\.go.*CR alone/],
    ['a broken go.mod', 'go.mod', 'module m\nrequire (\n', /go\.mod/],
  ];
  for (const [name, file, contents, message] of faults) {
    test(name, () => {
      const { found, stderr } = check({ 'a.go': USES_SIBLING, 'b.go': SIBLING, [file]: contents });
      assert.deepEqual(found, ['a.go:3:27']);
      assert.match(stderr, message);
    });
  }
});

describe('merge conflict markers spoil only their own lines', () => {
  const conflict = (ours: string, theirs: string) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic`;
  const cases = {
    'between declarations': conflict('const a byte = 301', 'const a byte = 302'),
    'in a const block': `const (\n${conflict('\ta byte = 301', '\tb byte = 302')}\n)`,
    'in a function': `func f() {\n${conflict('\tvar a byte = 301', '\tvar a byte = 302')}\n}`,
    'around two headers of one block': `func f(a byte) {\n${conflict('\tif a > 301 {', '\tif a > 302 {')}\n\t}\n}`,
    'in a map with a key on both sides': `var m = map[int]byte{\n${conflict('\t1: 301,', '\t1: 302,')}\n}`,
    'in a switch with a case on both sides': `func f(a byte) {\n\tswitch a {\n${conflict('\tcase 1:\n\t\ta = 301', '\tcase 1:\n\t\ta = 302')}\n\t}\n}`,
    'with the common ancestor': conflict('const a byte = 301\n||||||| base\nconst a byte = 1', 'const a byte = 302'),
  };
  for (const [name, code] of Object.entries(cases)) {
    test(name, () => {
      const text = `package p\n\nconst before byte = 300\n\n${code}\n\nconst after byte = 303\n`;
      assert.deepEqual(
        findingsIn(analyzeText(text)).map(({ marked }) => marked),
        ['300', '301', '302', '303'],
      );
    });
  }
});
