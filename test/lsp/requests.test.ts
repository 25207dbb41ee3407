import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  type ApplyWorkspaceEditParams,
  CancellationTokenSource,
  type CodeAction,
  CodeActionTriggerKind,
  LSPErrorCodes,
  type TextDocumentEdit,
} from 'vscode-languageserver';
import type { EvaluationReply, Targets } from '../../server/src/lsp/protocol';
import { CODES } from '../../server/src/rules/codes';
import { GO_MOD, startEditor } from './editor';

const SOURCE = `package p

// Size is documented.
const Size = 1 << 10

var limit int64 = 9223372036854775807
`;

test('a hover is Markdown with the doc comment, and there is none on a keyword', async (t) => {
  const file = await (await startEditor(t)).open('a.go', SOURCE);
  const hover = await file.hover('Size =');
  assert.equal(hover?.kind, 'markdown');
  assert.match(hover.value, /\*\*1\\?_?024\*\*[^]*is documented/);
  assert.equal(await file.hover('package'), undefined);
});

test('a client that declares nothing gets plain text, and no code action literals', async (t) => {
  const file = await (await startEditor(t, { capabilities: {} })).open('a.go', SOURCE);
  const hover = await file.hover('Size =');
  assert.equal(hover?.kind, 'plaintext');
  assert.doesNotMatch(hover.value, /[`*]/);
  assert.deepEqual(await file.actions('9223372036854775807'), []);
});

test('a client that only applies edits gets its fixes as commands', async (t) => {
  const editor = await startEditor(t, { capabilities: { workspace: { applyEdit: true } } });
  const file = await editor.open('a.go', SOURCE);
  const [command] = await file.actions('9223372036854775807');
  assert.equal(command.command, 'constlens.applyAction');
  const [{ edit }] = await Promise.all([
    editor.client.next<ApplyWorkspaceEditParams>('workspace/applyEdit'),
    editor.client.request('workspace/executeCommand', command),
  ]);
  assert.match(file.textAfter({ title: command.title, edit }), /import "math"[^]*limit int64 = math\.MaxInt64/);
});

test('an action that was listed without edits gets them when it is resolved, unless the text has changed', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', SOURCE);
  const title = 'Replace with math.MaxInt64';
  const range = file.rangeOf('9223372036854775807');
  const listed = { title, data: { uri: file.uri, version: 1, range, title, findingStart: SOURCE.indexOf('92233') } };
  assert.match(file.textAfter(await editor.client.request('codeAction/resolve', listed)), /= math\.MaxInt64/);
  file.replace('1 << 10', '1 << 11');
  await assert.rejects(editor.client.request('codeAction/resolve', listed), { code: LSPErrorCodes.ContentModified });
});

test('beside gopls a hover leaves the doc comment out', async (t) => {
  const editor = await startEditor(t, { initializationOptions: { besideGopls: true } });
  const file = await editor.open('a.go', SOURCE);
  assert.doesNotMatch((await file.hover('Size ='))!.value, /documented/);
  editor.client.notify('workspace/didChangeConfiguration', { settings: { besideGopls: false } });
  assert.match((await file.hover('Size ='))!.value, /documented/);
});

test('a fix is preferred, names its diagnostic and its version, and can be asked for by kind', async (t) => {
  const file = await (await startEditor(t)).open('a.go', SOURCE);
  file.replace('1 << 10', '1 << 11');
  const [fix] = await file.actions('9223372036854775807');
  assert.deepEqual([fix.kind, fix.isPreferred, fix.diagnostics?.[0].code], ['quickfix', true, 'use-math-constant']);
  assert.equal((fix.edit?.documentChanges?.[0] as TextDocumentEdit).textDocument.version, 2);
  const all = await file.actions('package', ['source.fixAll']);
  assert.deepEqual(
    all.map((action) => file.textAfter(action)),
    [file.textAfter(fix)],
  );
});

test('inlay hints are refreshed when another file changes their value', async (t) => {
  const editor = await startEditor(t);
  const base = await editor.open('base.go', 'package p\n\nconst Base = 1\n');
  const user = await editor.open('user.go', 'package p\n\nconst Next = Base + 1\n');
  assert.deepEqual(await user.hints(), ['2: → 2']);
  base.replace('= 1', '= 41');
  await editor.client.nextDiagnostics(user.uri);
  await editor.client.next('workspace/inlayHint/refresh');
  assert.deepEqual(await user.hints(), ['2: → 42']);
});

test('an expression is evaluated in the scope of a place, or else with the library', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nfunc f() {\n\tconst local = 5\n\treturn\n}\n');
  const scope = { uri: file.uri, position: file.positionOf('return') };
  const evaluate = (params: object) => editor.client.request<EvaluationReply>('constlens/evaluate', params);
  const copies = async (params: object) => (await evaluate(params)).copies.map((copy) => copy.text);
  assert.deepEqual(await copies({ expression: 'local * 2', scope }), ['10', '0xA', '0b1010']);
  assert.deepEqual(await copies({ expression: 'math.MaxInt8', scope }), ['127', '0x7F', '0b1111111']);
  assert.equal((await copies({ expression: 'math.MaxInt8' }))[0], '127');
  assert.match((await evaluate({ expression: 'local' })).lines[0], /local was not found/);
  assert.deepEqual(await copies({ expression: '1 +', scope }), []);
});

test('every code has an explanation', async (t) => {
  const { client } = await startEditor(t);
  for (const code of Object.keys(CODES))
    assert.match(await client.request('constlens/explain', { code }), new RegExp(code));
  assert.equal(await client.request('constlens/explain', { code: 'nonsense' }), null);
});

test('a request that is cancelled, or overtaken by an edit, stops', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', SOURCE);
  const source = new CancellationTokenSource();
  const params = { textDocument: { uri: file.uri }, range: file.rangeOf('922'), context: { diagnostics: [] } };
  const cancelled = editor.client.inOneWrite(() => {
    const answer = editor.client.request('textDocument/codeAction', params, source.token);
    source.cancel();
    return answer;
  });
  await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
  const overtaken = editor.client.inOneWrite(() => {
    const answer = file.actions('922');
    file.replace('Size =', 'Other =');
    return answer;
  });
  await assert.rejects(overtaken, { code: LSPErrorCodes.ContentModified });
});

test('a hover is answered before the check of a large file ends', async (t) => {
  const editor = await startEditor(t);
  const small = await editor.open('small/a.go', SOURCE);
  const functions = Array.from({ length: 5000 }, (_, index) => `func f${index}() int8 { return 1 + 2 }\n`);
  const order: string[] = [];
  await Promise.all([
    editor.open('large/a.go', `package p\n${functions.join('')}`).then(() => order.push('check')),
    small.hover('Size =').then(() => order.push('hover')),
  ]);
  assert.deepEqual(order, ['hover', 'check']);
});

test('a fault in one request is logged, and the server goes on', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', SOURCE);
  await assert.rejects(
    editor.client.request('textDocument/hover', { textDocument: { uri: file.uri } }),
    /Hover failed/,
  );
  editor.client.notify('textDocument/didChange', {});
  editor.client.notify('workspace/didChangeWatchedFiles', {});
  assert.equal(await editor.client.request('textDocument/hover', { textDocument: { uri: 'file:///closed.go' } }), null);
  assert.ok(await file.hover('Size ='));
  assert.match(editor.log.join('\n'), /Hover failed/);
});

test('the server ends with 0 after shutdown and exit', async (t) => {
  const { client } = await startEditor(t);
  await client.request('shutdown');
  client.notify('exit');
  assert.equal(await client.exited, 0);
});

test('a respelling is offered unasked only where it helps, and never on a finding', async (t) => {
  const editor = await startEditor(t);
  const text =
    'package p\n\nimport "os"\n\nfunc f(n int) {\n\tprintln(42, 86400000, 0755, n&240)\n\tos.Chmod("", 644)\n}\n';
  const file = await editor.open('a.go', text);
  const spellings = async (literal: string, triggerKind: CodeActionTriggerKind) => {
    const actions = await editor.client.request<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: file.uri },
      range: file.rangeOf(literal),
      context: { diagnostics: [], only: ['refactor'], triggerKind },
    });
    return actions.map(({ title }) => title.split(': ')[1]);
  };
  const { Automatic, Invoked } = CodeActionTriggerKind;
  assert.deepEqual(await spellings('42', Automatic), []);
  assert.deepEqual(await spellings('42', Invoked), ['0x2A', '0o52', '0b101010']);
  assert.deepEqual(await spellings('86400000', Automatic), ['86_400_000']);
  assert.deepEqual(await spellings('0755', Automatic), ['0o755']);
  assert.deepEqual(await spellings('240', Automatic), ['0xF0']);
  assert.deepEqual(await spellings('644', Invoked), []);
});

test('the chosen targets are known without an open file, and the status has the tags', async (t) => {
  const files = { 'sub/go.mod': GO_MOD, 'sub/.constlens.json': '{"also": ["linux/arm"], "tags": ["big"]}' };
  const editor = await startEditor(t, { files });
  const others = async (params: object) =>
    (await editor.client.request<Targets>('constlens/chosenTargets', params)).others;
  assert.deepEqual(await others({}), ['linux/386']);
  assert.deepEqual(await others({ uri: editor.uri('sub'), isFolder: true }), ['linux/arm']);
  assert.deepEqual(await others({ uri: editor.uri('sub/a_amd64.go') }), ['linux/arm']);
  assert.deepEqual((await (await editor.open('sub/a.go', 'package p\n')).status()).tags, ['big']);
});

test("where gopls's message replaces ours, the hover gives the range and the reason that ours had", async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nfunc take(n int) { take(5000000000) }\n');
  const hover = async (hiddenCodes: string[]) => {
    const params = { textDocument: { uri: file.uri }, position: file.positionOf('5000'), hiddenCodes };
    return JSON.stringify(await editor.client.request('textDocument/hover', params));
  };
  assert.doesNotMatch(await hover([]), /because|2_147_483_647/);
  assert.match(await hover(['overflow-on-target']), /because parameter.*2_147_483_647 on linux\/386/);
});
