import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { CancellationTokenSource, LSPErrorCodes, type Diagnostic } from 'vscode-languageserver';
import type { CheckSummary } from '../../server/src/lsp/protocol';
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

function statesOf(editor: Editor): string[] {
  const states: string[] = [];
  editor.client.on('constlens/listState', ({ state }: { state: string }) => states.push(state));
  return states;
}

function check(editor: Editor): Promise<CheckSummary> {
  return editor.client.request('constlens/checkWorkspace', {});
}

/** Waits until just these files have problems. */
async function listBecomes(editor: Editor, problems: object, wanted: string[]): Promise<void> {
  while (!isDeepStrictEqual(Object.keys(problems).sort(), wanted)) {
    await editor.client.next('textDocument/publishDiagnostics').catch((cause) => {
      throw new Error(`Wanted ${wanted}, but the list has ${Object.keys(problems)}`, { cause });
    });
  }
}

const LIMIT = 'package a\n\nconst N = 200\n';
const USES_LIMIT = 'package p\n\nimport "example.com/m/a"\n\nvar _ uint8 = a.N\n';

function packages(count: number, text: string): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}/p.go`, text]));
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
  assert.deepEqual(summary, {
    files: 4,
    problems: 2,
    filesWithProblems: 2,
    failures: 1,
    unbuiltFiles: 0,
    missingImports: [],
  });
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
  const states = statesOf(editor);
  const source = new CancellationTokenSource();
  editor.client.on('textDocument/publishDiagnostics', () => source.cancel());
  await assert.rejects(editor.client.request('constlens/checkWorkspace', {}, source.token), {
    code: LSPErrorCodes.RequestCancelled,
  });
  assert.ok(Object.keys(problems).length < 200);
  assert.deepEqual(states, ['current', 'incomplete']);
});

test('it covers the files that only a further target builds', async (t) => {
  const files = { 'a_windows.go': BAD, 'a_plan9.go': BAD, 'only/b.go': `//go:build windows\n\n${BAD}` };
  const editor = await startEditor(t, { files, settings: { constlens: { also: ['windows/*'] } } });
  const problems = problemsOf(editor);
  assert.equal((await check(editor)).unbuiltFiles, 1);
  assert.deepEqual(problems, { 'a_windows.go': [24], 'only/b.go': [24] });
});

test('a removed folder loses its problems', async (t) => {
  const editor = await startEditor(t, { files: { 'a/a.go': BAD, 'b/b.go': BAD }, folders: ['a', 'b'] });
  const problems = problemsOf(editor);
  await editor.client.request('constlens/checkWorkspace', {});
  const event = { added: [], removed: [{ uri: editor.uri('a'), name: 'a' }] };
  editor.client.notify('workspace/didChangeWorkspaceFolders', { event });
  await editor.client.nextDiagnostics(editor.uri('a/a.go'));
  assert.deepEqual(problems, { 'b/b.go': [24] });
});

test('the list follows rules and targets, into files that were clean', async (t) => {
  const files = {
    'a/a.go': 'package p; var _ = 2 ^ 16\n',
    'b/b.go': 'package p; var _ int = 1 << 40\n',
    'c/c_windows.go': BAD,
  };
  const editor = await startEditor(t, { files, settings: { constlens: { rules: { 'xor-as-power': 'off' } } } });
  const problems = problemsOf(editor);
  await check(editor);
  await listBecomes(editor, problems, ['b/b.go']);
  editor.changeSettings({ constlens: { also: ['windows/amd64'] } });
  await listBecomes(editor, problems, ['a/a.go', 'c/c_windows.go']);
});

test('the list follows unsaved text through an excluded package, and its being thrown away', async (t) => {
  const files = {
    '.constlens.json': '{"exclude": ["a/"]}',
    'base/base.go': 'package base\n\nconst N = 200\n',
    'a/a.go': 'package a\n\nimport "example.com/m/base"\n\nconst N = base.N\n',
    'p/p.go': USES_LIMIT,
  };
  const editor = await startEditor(t, { files });
  const problems = problemsOf(editor);
  await check(editor);
  const base = await editor.open('base/base.go', files['base/base.go']);
  base.replace('200', '300');
  await listBecomes(editor, problems, ['p/p.go']);
  base.close();
  await listBecomes(editor, problems, []);
});

test('the list takes in a new package', async (t) => {
  const editor = await startEditor(t, { files: { 'a.go': GOOD } });
  const problems = problemsOf(editor);
  await check(editor);
  mkdirSync(editor.path('new'));
  writeFileSync(editor.path('new/b.go'), BAD);
  editor.announceChange('new/b.go');
  await listBecomes(editor, problems, ['new/b.go']);
});

test('a fault that is mended during the run is gone at its end', async (t) => {
  const editor = await startEditor(t, { files: { 'a/a.go': LIMIT, ...packages(50, USES_LIMIT) } });
  const problems = problemsOf(editor);
  const limit = await editor.open('a/a.go', LIMIT.replace('200', '300'));
  const first = editor.client.nextDiagnostics(editor.uri('p0/p.go'));
  const run = check(editor);
  await first;
  limit.replace('300', '200');
  await run;
  await listBecomes(editor, problems, []);
});

test('a change that reaches too many files makes the list outdated, and one that reaches few does not', async (t) => {
  const many = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`p/${index}.go`, GOOD]));
  const files = {
    'a/a.go': LIMIT,
    'p/p.go': USES_LIMIT,
    ...many,
    'q/q.go': GOOD,
    'q/r.go': 'package p; var _ int8 = Q\n',
  };
  const editor = await startEditor(t, { files });
  const [problems, states] = [problemsOf(editor), statesOf(editor)];
  const limit = await editor.open('a/a.go', LIMIT.replace('200', '300'));
  await check(editor);
  editor.changeSettings({ constlens: { inlayHints: false } });
  await editor.open('q/q.go', 'package p; const Q = 300\n');
  await listBecomes(editor, problems, ['p/p.go', 'q/r.go']);
  assert.deepEqual(states, ['current']);
  limit.replace('300', '200');
  await listBecomes(editor, problems, ['q/r.go']);
  assert.deepEqual(states, ['current', 'outdated']);
  await check(editor);
  assert.equal(states.at(-1), 'current');
});

test('it finds renumbering in a closed file, until that is committed', async (t) => {
  let committed = 'package p\n\nconst (\n\tQueued = iota\n\tDone\n)\n';
  const files = { 'a.go': committed.replace('\tDone', '\tPaused\n\tDone') };
  const editor = await startEditor(t, { files, initializationOptions: { readsCommits: true } });
  editor.client.answers.set('constlens/readCommitted', () => committed);
  const problems = problemsOf(editor);
  await check(editor);
  assert.deepEqual(problems, { 'a.go': [1] });
  committed = files['a.go'];
  editor.client.notify('constlens/commitChanged', {});
  await listBecomes(editor, problems, []);
});

test('it names the imports that it left out', async (t) => {
  const editor = await startEditor(t, { files: { 'a.go': 'package p\n\nimport _ "example.com/lost"\n' } });
  assert.deepEqual((await check(editor)).missingImports, ['example.com/lost']);
  assert.match(editor.log.join('\n'), /example\.com\/lost was left out: /);
});
