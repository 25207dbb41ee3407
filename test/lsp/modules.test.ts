import assert from 'node:assert/strict';
import { test } from 'node:test';
import { environmentChoices, optionsFrom } from '../../server/src/lsp/choices';
import { MemoryFileSystem } from '../support/memory-file-system';
import { GO_MOD, startEditor } from './editor';

const LIBRARY = 'package lib\n\nimport "x.org/other"\n\nvar _ int8 = other.N\nvar _ int64 = 9223372036854775807\n';

const CACHE = {
  'gopath/pkg/mod/x.org/lib@v1.0.0/go.mod': 'module x.org/lib\n\nrequire x.org/other v1.0.0\n',
  'gopath/pkg/mod/x.org/lib@v1.0.0/lib.go': LIBRARY,
  'gopath/pkg/mod/x.org/other@v1.0.0/other.go': 'package other\n\nconst N = 1\n',
  'gopath/pkg/mod/x.org/other@v1.1.0/other.go': 'package other\n\nconst N = 300\n',
};
const APP = `${GO_MOD}\nrequire (\n\tx.org/lib v1.0.0\n\tx.org/other v1.1.0\n)\n`;

test('a file in the module cache is seen through the folder that requires it, and gets no hints', async (t) => {
  const editor = await startEditor(t, {
    files: { ...CACHE, 'first/go.mod': GO_MOD, 'app/go.mod': APP },
    folders: ['first', 'app'],
    settings: { go: { gopath: '~/gopath' } },
  });
  assert.deepEqual((await editor.open('gopath/pkg/mod/x.org/lib@v1.0.0/lib.go', LIBRARY)).marks, ['overflow: other.N']);
  const own = await editor.open('app/lib.go', LIBRARY);
  assert.deepEqual(own.marks, ['overflow: other.N', 'use-math-constant: 9223372036854775807']);
});

test('the status names the imports that were not found, until go.gopath leads to them', async (t) => {
  const editor = await startEditor(t, { files: { ...CACHE, 'go.mod': APP } });
  const file = await editor.open('lib.go', LIBRARY);
  const { missingImports, isVirtual } = await file.status();
  assert.deepEqual([isVirtual, missingImports.map(({ importPath }) => importPath)], [false, ['x.org/other']]);
  assert.match(missingImports[0].reason, /is it downloaded/);
  editor.changeSettings({ go: { gopath: '${env:HOME}/gopath' } });
  await file.checked();
  assert.deepEqual((await file.status()).missingImports, []);
});

test('go.alternateTools.go shows where the library is', async (t) => {
  const files = {
    'sdk/bin/go': '',
    'sdk/src/runtime/a.go': 'package runtime\n',
    'sdk/src/math/a.go': 'package math\n\nconst MaxInt8 = 300\n',
  };
  const settings = { go: { alternateTools: { go: '${workspaceFolder}/sdk/bin/go' } } };
  const editor = await startEditor(t, { files, settings, env: { CONSTLENS_GOROOT: '' } });
  const file = await editor.open('a.go', 'package p\n\nimport "math"\n\nvar x int8 = math.MaxInt8\n');
  assert.deepEqual(file.marks, ['overflow: math.MaxInt8']);
});

test('on Windows a variable may be in any case, and a setting still wins over the environment', () => {
  const fs = new MemoryFileSystem({}, { goos: 'windows', goarch: 'amd64' });
  const environment = environmentChoices({ GoArch: 'arm64', goos: 'linux' }, fs.host);
  const platformWith = (env: Record<string, string>) =>
    optionsFrom([...environment, { source: 'A setting', env }], [], fs, assert.fail).platform;
  assert.deepEqual(platformWith({}), { goos: 'linux', goarch: 'arm64' });
  assert.deepEqual(platformWith({ goarch: '386' }), { goos: 'linux', goarch: '386' });
});
