/** Each terminal session in the manual is what the command prints today. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { runCli } from '../support/built-cli';

const root = path.join(__dirname, '../..');
const page = readFileSync(path.join(root, 'docs/command-line.md'), 'utf8').replaceAll('\r\n', '\n');
const sessions = [...page.matchAll(/```console\n\$ constlens (.*)\n([^]*?)```/g)];

test('the manual shows check, list and eval', () => {
  assert.deepEqual(
    sessions.map(([, command]) => command.split(' ')[0]),
    ['check', 'list', 'eval'],
  );
});

for (const [, command, output] of sessions) {
  test(`constlens ${command}`, () => {
    const args = [...command.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const { stdout } = runCli(args, { cwd: path.join(root, 'examples') });
    assert.equal(stdout.replaceAll(`traps${path.sep}`, 'traps/'), output);
  });
}
