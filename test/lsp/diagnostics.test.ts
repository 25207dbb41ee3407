import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { startEditor } from './editor';

const USES_SIZE = 'package p\n\nvar x int8 = Size\n';
const sizeOf = (value: number) => `package p\n\nconst Size = ${value}\n`;

test('diagnostics follow each edit with its version, and are cleared on close', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nfunc f() { _ = int8(300) }\n');
  assert.deepEqual(
    file.diagnostics.map(({ source, code, severity }) => [source, code, severity]),
    [['constlens', 'overflow', 1]],
  );
  file.replace('300', '30');
  assert.deepEqual(await file.checked(), []);
  file.replace('30', '1.5');
  await file.checked();
  assert.deepEqual(
    file.diagnostics.map(({ code }) => code),
    ['truncated'],
  );
  file.close();
  assert.deepEqual((await editor.client.nextDiagnostics(file.uri)).diagnostics, []);
});

test('a burst of edits is not checked one by one', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nvar x int8 = 0\n');
  let published = 0;
  editor.client.on('textDocument/publishDiagnostics', () => published++);
  editor.client.inOneWrite(() => {
    for (let value = 0; value < 200; value++) file.replace(`= ${value}`, `= ${value + 1}`);
  });
  assert.deepEqual(await file.checked(), ['overflow: 200']);
  assert.ok(published < 20, `${published} publications`);
});

test('unsaved text in another file counts until that file is closed', async (t) => {
  const editor = await startEditor(t, { files: { 'size.go': sizeOf(1) } });
  const user = await editor.open('user.go', USES_SIZE);
  const size = await editor.open('size.go', sizeOf(1));
  const order: string[] = [];
  editor.client.on('textDocument/publishDiagnostics', ({ uri }: { uri: string }) => order.push(uri));
  size.replace('= 1', '= 200');
  await editor.client.nextDiagnostics(user.uri, ({ diagnostics }) => diagnostics.length > 0);
  assert.deepEqual(user.marks, ['overflow: Size']);
  assert.deepEqual(order.slice(-2), [size.uri, user.uri]);
  size.close();
  assert.deepEqual(await user.checked(), []);
});

test('a watched change on disk is followed, a deleted folder too', async (t) => {
  const editor = await startEditor(t, { files: { 'lib/size.go': sizeOf(1) } });
  const user = await editor.open('user.go', 'package m\n\nimport p "example.com/m/lib"\n\nvar x int8 = p.Size\n');
  writeFileSync(editor.path('lib/size.go'), sizeOf(200));
  editor.announceChange('lib/size.go');
  assert.deepEqual(await user.checked(), ['overflow: p.Size']);
  rmSync(editor.path('lib'), { recursive: true });
  editor.announceChange('lib');
  assert.deepEqual(await user.checked(), []);
});

test('a client without watchers sees a change on disk all the same', async (t) => {
  const editor = await startEditor(t, { capabilities: {} });
  const user = await editor.open('user.go', USES_SIZE);
  writeFileSync(editor.path('size.go'), sizeOf(200));
  await editor.client.nextDiagnostics(user.uri, ({ diagnostics }) => diagnostics.length > 0);
  assert.deepEqual(user.marks, ['overflow: Size']);
});

test('untitled buffers, odd URIs and files outside any folder are checked, each under its own URI', async (t) => {
  const editor = await startEditor(t, { folders: [] });
  mkdirSync(editor.path('é 100% #1'));
  const text = 'package p\n\nimport "math"\n\nvar x int8 = math.MaxInt16\n';
  const names = [
    'untitled:Untitled-1',
    'untitled:Untitled-2',
    'é 100% #1/a b.go',
    'no-suffix',
    'file:///c%3A/Users/x/a.go',
    'file:///bad%zz.go',
    'vscode-vfs://host/a.go?ref=1',
  ];
  for (const name of names) assert.deepEqual((await editor.open(name, text)).marks, ['overflow: math.MaxInt16'], name);
});

test('positions count UTF-16 units, after a byte-order mark and with CRLF', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', '\uFEFFpackage p\r\n\r\nvar s, x = "😀世界", [1]int8{300}');
  assert.deepEqual(file.diagnostics[0].range, { start: { line: 2, character: 27 }, end: { line: 2, character: 30 } });
  assert.match((await file.hover('300'))!.value, /int8/);
});

test('a duplicate points at the first of its kind', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nvar m = map[int]bool{0x10: true, 16: false}\n');
  assert.deepEqual(file.diagnostics[0].relatedInformation?.[0].location, {
    uri: file.uri,
    range: file.rangeOf('0x10'),
  });
});

test('a broken go.mod is named, and the file is still checked', async (t) => {
  const editor = await startEditor(t, { files: { 'go.mod': 'require (\n' } });
  const [alert, file] = await Promise.all([editor.nextAlert(), editor.open('a.go', 'package p\n\nvar x int8 = 300\n')]);
  assert.match(alert, /go\.mod/);
  assert.deepEqual(file.marks, ['overflow: 300']);
});

test('the log names the library, the module, the targets and a missing import', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nimport "example.org/gone"\n\nvar x int8 = gone.X\n');
  assert.deepEqual(file.marks, []);
  for (const fact of [/bundled/, /example\.com\/m/, /linux\/amd64/, /linux\/386/, /example\.org\/gone/]) {
    assert.match(editor.log.join('\n'), fact);
  }
});

test('a long file shows its errors first, and then all findings', async (t) => {
  const editor = await startEditor(t);
  const padding = '// A line that only makes the file longer.\n'.repeat(2000);
  const first = editor.client.nextDiagnostics(editor.uri('a.go'));
  const file = editor.beginOpening('a.go', `package p\n\n${padding}var a, b = int8(300), 2 ^ 16\n`);
  assert.deepEqual(
    (await first).diagnostics.map(({ code }) => code),
    ['overflow'],
  );
  await file.marksBecome(['overflow: 300', 'xor-as-power: 2 ^ 16']);
});

test('typing new names keeps no old copies of the file', async (t) => {
  // Sixty copies of this text would not fit in the heap.
  const editor = await startEditor(t, { env: { NODE_OPTIONS: '--max-old-space-size=100' } });
  const comment = `// ${'long '.repeat(600_000)}`;
  const file = await editor.open('a.go', `package p\n\nfunc f() {\n\t//|\n}\n\n${comment}\n`);
  for (let count = 0; count < 60; count++) {
    file.replace('//|', `println(connectionRetryInterval${count}); //|`);
    assert.deepEqual(await file.checked(), []);
  }
});

test('an edit inside a function reaches the findings of its callers in other open files, both ways', async (t) => {
  const editor = await startEditor(t);
  const helper = await editor.open('b.go', 'package p\n\nfunc clamp(n int) int {\n\treturn min(max(n, 0), 256)\n}\n');
  const caller = await editor.open('a.go', 'package p\n\nfunc level(n int) uint8 { return uint8(clamp(n)) }\n');
  const lost = ['conversion-overflow: uint8(clamp(n))'];
  assert.deepEqual(caller.marks, lost);
  helper.replace('256', '255');
  await caller.marksBecome([]);
  helper.replace('255', '256');
  await caller.marksBecome(lost);
});
