import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { LSPErrorCodes } from 'vscode-languageserver';
import type { CheckSummary, Status } from '../../server/src/lsp/protocol';
import { GO_MOD, startEditor, type OpenBuffer } from './editor';
import { nameIn, replyFrom, VIRTUAL_ROOT } from './virtual-folder';

const MAIN = `package main

import (
	"math"

	"example.com/m/a"
	"x.org/absent"
	"x.org/v"
)

const Sum = a.N + v.N

var _ int8 = a.N
var _ int8 = v.N
var _ int8 = absent.N
var _ int8 = math.MaxUint8
`;

const REPOSITORY = {
  'go.mod': `${GO_MOD}\nrequire x.org/v v1.0.0\n`,
  'main.go': MAIN,
  'near.go': 'package main\n',
  'main_test.go': 'package main\n',
  'a/a.go': 'package a\n\nconst N = 200\n',
  'a/a_test.go': 'package a\n',
  'a/a_plan9.go': 'package a\n',
  'unused/unused.go': 'package unused\n\nvar _ int8 = 300\n',
  'vendor/x.org/v/v.go': 'package v\n\nconst N = 300\n',
};

const ALL_MARKS = ['overflow: a.N', 'overflow: v.N', 'overflow: math.MaxUint8'];

/** An editor on a virtual folder, in which reading whatever `failing` holds is an error. */
async function virtualEditor(t: TestContext, failing = new Set<string>(), emptyOnce = new Set<string>()) {
  const files: Record<string, string> = { ...REPOSITORY };
  const asked: string[] = [];
  const editor = await startEditor(t, {
    folders: [VIRTUAL_ROOT],
    initializationOptions: { readsFiles: true },
    settings: { go: { goroot: '/usr/lib/go' } },
    env: { CONSTLENS_GOROOT: '' },
  });
  for (const method of ['constlens/readFile', 'constlens/readDirectory'] as const) {
    editor.client.answers.set(method, ({ uri }: { uri: string }) => {
      asked.push(nameIn(uri));
      if (failing.has(nameIn(uri))) throw new Error('offline');
      return emptyOnce.delete(nameIn(uri)) ? [] : replyFrom(files, method, nameIn(uri));
    });
  }
  const statusBecomes = async (file: OpenBuffer, holds: (status: Status) => boolean): Promise<Status> => {
    for (;;) {
      const changed = editor.client.next('constlens/statusChanged');
      changed.catch(() => undefined);
      const status = await file.status();
      if (holds(status)) return status;
      await changed;
    }
  };
  const change = (name: string, text: string) => {
    files[name] = text;
    editor.client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: `${VIRTUAL_ROOT}/${name}`, type: 2 }] });
  };
  return { editor, asked, statusBecomes, change, main: editor.beginOpening(`${VIRTUAL_ROOT}/main.go`, MAIN) };
}

test('answers reach across packages and vendor, and only what they need is read, once', async (t) => {
  const { main, asked, statusBecomes } = await virtualEditor(t);
  assert.match((await main.hover('Sum'))!.value, /500/);
  await main.marksBecome(ALL_MARKS);
  assert.deepEqual(await main.hints(), ['10: → 500']);
  const status = await statusBecomes(main, ({ awaited }) => awaited.length === 0);
  assert.deepEqual(
    [status.isVirtual, status.missingImports.map(({ importPath }) => importPath)],
    [true, ['x.org/absent']],
  );
  assert.deepEqual(asked.filter((name) => name.endsWith('.go')).sort(), ['a/a.go', 'near.go', 'vendor/x.org/v/v.go']);
  assert.ok(!asked.includes('unused'));
  assert.deepEqual(asked, [...new Set(asked)]);
});

test('an import that fails to arrive is unknown, is named, and is read again', async (t) => {
  const failing = new Set(['a/a.go']);
  const { main, statusBecomes } = await virtualEditor(t, failing);
  await main.marksBecome(ALL_MARKS.slice(1));
  const { awaited } = await statusBecomes(main, ({ awaited }) => awaited.some(({ failure }) => failure !== undefined));
  assert.deepEqual(
    awaited.map(({ uri }) => nameIn(uri)),
    ['a/a.go'],
  );
  assert.match(awaited[0].failure!, /offline/);
  failing.clear();
  await main.marksBecome(ALL_MARKS);
});

test('a failed listing that arrives as an empty one is read again', async (t) => {
  const { main } = await virtualEditor(t, new Set(), new Set(['a', 'vendor']));
  await main.marksBecome(ALL_MARKS);
});

test('no error is shown while a file of the same package is missing', async (t) => {
  const failing = new Set(['near.go']);
  const { main, statusBecomes } = await virtualEditor(t, failing);
  assert.equal(await main.hover('Sum'), undefined);
  assert.deepEqual([main.marks, (await statusBecomes(main, () => true)).targets], [[], null]);
  failing.clear();
  await main.marksBecome(ALL_MARKS);
});

test("the current target's squiggles do not wait for a file that only a further target builds", async (t) => {
  const failing = new Set(['near_386.go']);
  const { main, change } = await virtualEditor(t, failing);
  change('near_386.go', 'package main\n');
  main.replace('const Sum', 'var _ int = 1 << 40\nconst Sum');
  await main.marksBecome(ALL_MARKS);
  failing.clear();
  await main.marksBecome(['overflow-on-target: 1 << 40', ...ALL_MARKS]);
});

test('changed and new files are read again', async (t) => {
  const { main, change } = await virtualEditor(t);
  await main.marksBecome(ALL_MARKS);
  change('a/a.go', 'package a\n\nconst N = 1\n');
  await main.marksBecome(ALL_MARKS.slice(1));
  change('vendor/x.org/absent/absent.go', 'package absent\n\nconst N = 128\n');
  await main.marksBecome(['overflow: v.N', 'overflow: absent.N', 'overflow: math.MaxUint8']);
  change('.constlens.json', '{"rules": {"overflow": "off"}}');
  await main.marksBecome([]);
});

test('Check Workspace reads the whole folder, and says so where it cannot', async (t) => {
  const failing = new Set(['unused']);
  const { editor } = await virtualEditor(t, failing);
  const check = () => editor.client.request('constlens/checkWorkspace', {});
  await assert.rejects(check(), { code: LSPErrorCodes.RequestFailed, message: /repo\/unused keeps failing/ });
  failing.clear();
  const published = editor.client.nextDiagnostics(`${VIRTUAL_ROOT}/unused/unused.go`);
  const { files, problems, failures } = (await check()) as CheckSummary;
  assert.deepEqual([files, problems, failures], [6, 4, 0]);
  assert.equal((await published).diagnostics.length, 1);
});
