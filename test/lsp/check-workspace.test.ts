import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes, type Diagnostic } from 'vscode-languageserver';
import { GO_MOD, startEditor, type Editor } from './editor';

const BAD = 'package p; var _ int8 = 300\n';
const GOOD = 'package p\n';

/** The Problems view: the column of each diagnostic, by file. */
function problemsOf(editor: Editor) {
  const problems: Record<string, number[]> = {};
  editor.client.on(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }: { uri: string; diagnostics: Diagnostic[] }) => {
      const name = uri.slice(editor.uri('.').length + 1);
      if (diagnostics.length > 0) problems[name] = diagnostics.map(({ range }) => range.start.character);
      else delete problems[name];
    },
  );
  return problems;
}

test('it covers nested modules and unsaved text, skips what is excluded, and names what it cannot read', async (t) => {
  const files = {
    '.constlens.json': '{"exclude": ["generated/"]}',
    'a.go': `\uFEFF${BAD}`,
    'mended.go': BAD,
    'generated/b.go': BAD,
    'testdata/c.go': BAD,
    'nested/go.mod': GO_MOD,
    'nested/d.go': BAD,
    'binary/e.go': new Uint8Array([0xff, 0xfe, 0x70, 0, 0x61]),
  };
  const editor = await startEditor(t, { files });
  const problems = problemsOf(editor);
  await editor.open('mended.go', GOOD);
  const steps: string[] = [];
  editor.client.on('$/progress', ({ value }: { value: { kind: string } }) => steps.push(value.kind));
  const summary = await editor.client.request('constlens/checkWorkspace', { workDoneToken: 'token' });
  assert.deepEqual(summary, { files: 4, problems: 2, failures: 1 });
  assert.deepEqual(problems, { 'a.go': [24], 'nested/d.go': [24] });
  assert.deepEqual([...new Set(steps)], ['begin', 'report', 'end']);
  assert.match(editor.log.join('\n'), /e\.go/);
});

test('a problem stays when its file is closed, and goes when the file is mended or deleted', async (t) => {
  const editor = await startEditor(t, { files: { 'a.go': BAD, 'b/b.go': BAD } });
  const problems = problemsOf(editor);
  const published = (name: string, count: number) =>
    editor.client.nextDiagnostics(editor.uri(name), ({ diagnostics }) => diagnostics.length === count);
  await editor.client.request('constlens/checkWorkspace', {});
  (await editor.open('a.go', GOOD)).close();
  await published('a.go', 1);
  writeFileSync(editor.path('a.go'), GOOD);
  editor.announceChange('a.go');
  await published('a.go', 0);
  assert.deepEqual(problems, { 'b/b.go': [24] });
  rmSync(editor.path('b'), { recursive: true });
  editor.announceChange('b');
  await published('b/b.go', 0);
});

test('it stops when cancelled', async (t) => {
  const body = Array.from({ length: 500 }, (_, index) => `func f${index}() int8 { return 1 + 2 }\n`).join('');
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`p${index}/a.go`, BAD + body]));
  const editor = await startEditor(t, { files });
  const problems = problemsOf(editor);
  const source = new CancellationTokenSource();
  editor.client.on('textDocument/publishDiagnostics', () => source.cancel());
  await assert.rejects(editor.client.request('constlens/checkWorkspace', {}, source.token), {
    code: LSPErrorCodes.RequestCancelled,
  });
  assert.ok(Object.keys(problems).length < 200);
});

test('it covers the files that only a further target builds', async (t) => {
  const files = { 'a_windows.go': BAD, 'a_plan9.go': BAD, 'only/b.go': `//go:build windows\n\n${BAD}` };
  const editor = await startEditor(t, { files, settings: { constlens: { also: ['windows/*'] } } });
  const problems = problemsOf(editor);
  await editor.client.request('constlens/checkWorkspace', {});
  assert.deepEqual(problems, { 'a_windows.go': [24], 'only/b.go': [24] });
});

test('a removed folder loses its problems', async (t) => {
  const editor = await startEditor(t, { files: { 'a/a.go': BAD, 'b/b.go': BAD }, folders: ['a', 'b'] });
  const problems = problemsOf(editor);
  await editor.client.request('constlens/checkWorkspace', {});
  const event = { added: [], removed: [{ uri: editor.uri('a'), name: 'a' }] };
  editor.client.notify('workspace/didChangeWorkspaceFolders', { event });
  await editor.client.nextDiagnostics(editor.uri('b/b.go'));
  assert.deepEqual(problems, { 'b/b.go': [24] });
});
