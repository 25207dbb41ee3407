import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { ErrorCodes } from 'vscode-languageserver';
import { CLI } from '../support/built-cli';
import { LspClient } from './client';

const HOVER = { textDocument: { uri: 'untitled:a' }, position: { line: 2, character: 6 } };
const OPENED = {
  textDocument: { uri: 'untitled:a', languageId: 'go', version: 1, text: 'package p\n\nconst A = 1\n' },
};

function newClient(t: TestContext): LspClient {
  const client = new LspClient(process.execPath, [CLI, 'lsp', '--stdio']);
  t.after(() => client.stop());
  return client;
}

test('requests are refused, and notifications dropped, before initialize and after shutdown', async (t) => {
  const client = newClient(t);
  client.notify('textDocument/didOpen', OPENED);
  await assert.rejects(client.request('textDocument/hover', HOVER), { code: ErrorCodes.ServerNotInitialized });
  await assert.rejects(client.request('shutdown'), { code: ErrorCodes.ServerNotInitialized });
  await client.start([]);
  await assert.rejects(client.start([]), { code: ErrorCodes.InvalidRequest });
  assert.equal(await client.request('textDocument/hover', HOVER), null);
  client.notify('textDocument/didOpen', OPENED);
  assert.ok(await client.request('textDocument/hover', HOVER));
  assert.equal(await client.request('shutdown'), null);
  await assert.rejects(client.request('textDocument/hover', HOVER), { code: ErrorCodes.InvalidRequest });
  await assert.rejects(client.request('shutdown'), { code: ErrorCodes.InvalidRequest });
  client.notify('exit');
  assert.equal(await client.exited, 0);
});

test('exit before initialize ends the server with code 1', async (t) => {
  const client = newClient(t);
  client.notify('exit');
  assert.equal(await client.exited, 1);
});
