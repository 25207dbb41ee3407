import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startEditor } from './editor';

const STATES = 'package p\n\ntype State int\n\nconst (\n\tQueued State = iota\n\tRunning\n\tDone\n)\n';
const WITH_PAUSED = STATES.replace('\tRunning', '\tPaused\n\tRunning');

test('without a committed text, the text as it was opened is the baseline, for any client', async (t) => {
  const editor = await startEditor(t, { capabilities: {} });
  const file = await editor.open('a.go', STATES);
  file.replace('\tRunning', '\tPaused\n\tRunning');
  assert.deepEqual(await file.checked(), ['enum-renumbered: Paused']);
  file.close();
  await editor.client.nextDiagnostics(file.uri);
  assert.deepEqual((await editor.open('a.go', WITH_PAUSED)).marks, []);
});

test('a committed text wins, and a new one replaces it', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', WITH_PAUSED);
  const commit = (text: string | null) => {
    editor.client.notify('constlens/committedText', { uri: file.uri, text });
    return file.checked();
  };
  assert.deepEqual(await commit(STATES), ['enum-renumbered: Paused']);
  const [move] = await file.actions('Paused', ['quickfix']);
  assert.equal(file.textAfter(move), STATES.replace('\tDone\n', '\tDone\n\tPaused\n'));
  assert.deepEqual(await commit(STATES.replaceAll('\n', '\r\n')), ['enum-renumbered: Paused']);
  assert.deepEqual(await commit(WITH_PAUSED), []);
  assert.deepEqual(await commit(STATES), ['enum-renumbered: Paused']);
  assert.deepEqual(await commit(null), []);
});

test('the baseline follows changes to the other files of the package', async (t) => {
  const editor = await startEditor(t);
  const base = await editor.open('base.go', 'package p\n\nconst Base = 10\n');
  const file = await editor.open('a.go', STATES.replace('iota', 'Base + iota'));
  file.replace('\tDone\n', '\tDone\n\tPaused\n');
  assert.deepEqual(await file.checked(), []);
  base.replace('10', '20');
  assert.deepEqual(await file.checked(), []);
});
