import assert from 'node:assert/strict';
import { test } from 'node:test';
import { declarationsMentioning } from '../../server/src/syntax/mentions';
import { SourceFile } from '../../server/src/syntax/source-file';

const TEXT = 'package p\n\nfunc a() { size++; size-- }\nfunc b() { resize(x.size) }\nfunc c() { size2 = größe }\n';

function mentioning(name: string, file: SourceFile): string {
  return declarationsMentioning(name, file)
    .map((declaration) => (declaration.kind === 'FuncDecl' ? declaration.name.name : ''))
    .join(' ');
}

test('a declaration is found once, by whole words', () => {
  const file = new SourceFile('a.go', TEXT);
  assert.deepEqual(
    ['size', 'size2', 'größe', 'siz'].map((name) => mentioning(name, file)),
    ['a b', 'c', 'c', ''],
  );
});

test('the index follows an edit', () => {
  const file = new SourceFile('a.go', TEXT);
  assert.equal(mentioning('size', file), 'a b');
  assert.ok(file.editInsideBody(TEXT.replace('size2', 'size')));
  assert.equal(mentioning('size', file), 'a b c');
});
