import assert from 'node:assert/strict';
import { symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { FileError } from '../../server/src/workspace/errors';
import { MAX_FILE_MEBIBYTES } from '../../server/src/workspace/files/read-text';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryWorkspace } from '../support/memory-workspace';
import { temporaryFolder } from '../support/temporary-files';
import { declaring, valueIn, valueOf } from './probes';

function onDisk(): Workspace {
  const fs = new NodeFileSystem();
  return new Workspace(fs, resolveOptions({ goroot: 'none' }, {}, fs));
}

test('a byte-order mark hides neither a constraint nor a module, and counts three bytes in columns', () => {
  const text = '\uFEFFpackage main; const X = N';
  const workspace = memoryWorkspace({
    'go.mod': '\uFEFFmodule m',
    'main.go': text,
    'a.go': `\uFEFF//go:build windows\r\n\r\n${declaring(1, 'main')}`,
    'b.go': `\uFEFF${declaring(2, 'main')}`,
  });
  const { file, primary } = workspace.analyze('main.go');
  assert.deepEqual([valueOf(primary), file.text, workspace.takeWarnings()], ['2', text, []]);
  assert.equal(file.lines.byteColumn(text.indexOf('X')), 24);
});

test('another encoding is named', () => {
  const text = 'package main // é';
  const cases: [Uint8Array, RegExp][] = [
    [Buffer.from(`\uFEFF${text}`, 'utf16le'), /UTF-16/],
    [Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(), /UTF-16/],
    [Buffer.from('package main', 'utf16le'), /UTF-16/],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x70, 0, 0, 0]), /UTF-32/],
    [Buffer.from(text, 'latin1'), /Latin-1/],
  ];
  for (const [bytes, encoding] of cases) assert.throws(() => valueIn({ 'main.go': bytes }), encoding);
});

test('an unreadable file is named, and its siblings are still checked', () => {
  const workspace = memoryWorkspace({
    'main.go': 'package main\nconst X = N',
    'locked.go': new Error('permission denied'),
    'n.go': declaring(1, 'main'),
  });
  assert.equal(valueOf(workspace.analyze('main.go').primary), '1');
  const message = 'cannot be read: permission denied';
  assert.deepEqual(workspace.takeWarnings(), [{ kind: 'source', path: '/project/locked.go', message }]);
  assert.throws(() => workspace.analyze('locked.go'), new FileError('/project/locked.go', message));
  assert.throws(() => workspace.analyze('gone.go'), /gone\.go: cannot be read: no such file/);
});

test('a file past the size limit is refused without being read', () => {
  const file = path.join(temporaryFolder({ 'huge.go': '' }), 'huge.go');
  truncateSync(file, MAX_FILE_MEBIBYTES * 2 ** 20 + 1);
  assert.throws(() => onDisk().analyze(file), /huge\.go: is larger than the limit of 64 MiB/);
});

test('on a real disk, directories and broken links named like Go files are passed over, and changes are seen', () => {
  const root = temporaryFolder({
    'é %#/a.go': 'package dep\nconst X = N',
    'é %#/n.go': declaring(1),
    'é %#/d.go/x': '',
  });
  const folder = path.join(root, 'é %#');
  if (process.platform !== 'win32') symlinkSync('loop.go', path.join(folder, 'loop.go'));
  const workspace = onDisk();
  const value = () => valueOf(workspace.analyze(path.join(folder, 'a.go')).primary);
  assert.deepEqual([value(), workspace.revalidate(), workspace.takeWarnings()], ['1', false, []]);
  writeFileSync(path.join(folder, 'n.go'), declaring(22));
  assert.deepEqual([workspace.revalidate(), value()], [true, '22']);
});
