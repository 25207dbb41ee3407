import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startEditor } from './editor';

for (const [use, reason] of [
  ['var _ int32 = n', /other code would break/],
  ['var _ = n * n', /needs a warning: ".*no longer wraps/],
] as const) {
  test(`an action that was listed before its check is refused with the reason, for ${use}`, async (t) => {
    const text = `package p\n\nvar n int32 = 1 << 40\n\n${use}\n`;
    const editor = await startEditor(t);
    const file = await editor.open('a.go', text);
    const title = 'Change the type of n to int64, which holds 1_099_511_627_776';
    const range = file.rangeOf('1 << 40');
    const data = { uri: file.uri, version: 1, range, title, findingStart: text.indexOf('1 << 40') };
    await assert.rejects(editor.client.request('codeAction/resolve', { title, data }), { message: reason });
  });
}
