import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { docCommentOf, isGenerated } from '../../server/src/syntax/comments';
import { readHeader } from '../../server/src/syntax/header';
import { LineMap } from '../../server/src/syntax/line-map';
import { SourceFile } from '../../server/src/syntax/source-file';
import { pathAt } from '../../server/src/syntax/walk';
import { parseFully, printTree } from './print-tree';

const TEXT = 'package p\n\nfunc f() {\n\ta(1)\n}\n\nfunc g() {\n\tb += 2 * 3\n}\n';

test('a body is parsed when it is needed, and can be released', () => {
  const file = new SourceFile('a.go', TEXT);
  const parsed = () => file.declarations.map(({ body }) => body.block !== undefined);
  assert.deepEqual(parsed(), [false, false]);
  assert.deepEqual(
    pathAt(file, TEXT.indexOf('1')).map(({ kind }) => kind),
    ['FuncDecl', 'FuncBody', 'Block', 'ExprStatement', 'Call', 'Literal'],
  );
  assert.deepEqual(parsed(), [true, false]);
  file.releaseBodies();
  assert.deepEqual(parsed(), [false, false]);
});

describe('parseAhead', () => {
  const ROWS = 5000;
  const rows = Array.from({ length: ROWS }, (_, row) => `\tif x > ${row} {\n\t\tx--\n\t}\n`);
  const long = (last = '') => `package p\n\nfunc f(x int) {\n${rows.join('')}${last}}\n`;

  test('reads a long body in several steps, and loses no statement between them', () => {
    const file = new SourceFile('a.go', long());
    const { body } = file.declarations[0];
    assert.ok([...file.parseAhead(body)].length > 2);
    assert.deepEqual(
      body.block.statements.map(({ start, end }) => `\t${file.text.slice(start, end)}\n`),
      rows,
    );
    assert.equal(body.damaged, false);
  });

  test('finds a syntax error in the last step', () => {
    const file = new SourceFile('a.go', long('\tx = = 1\n\tx++\n'));
    const { body } = file.declarations[0];
    Array.from(file.parseAhead(body));
    assert.equal(body.damaged, true);
    assert.equal(body.block.statements.at(-1).start, file.text.indexOf('x++'));
  });

  test('keeps the block of whoever asked between two steps', () => {
    const file = new SourceFile('a.go', long());
    const { body } = file.declarations[0];
    const steps = file.parseAhead(body);
    steps.next();
    const block = file.blockOf(body);
    assert.equal(steps.next().done, true);
    assert.equal(body.block, block);
  });

  test('keeps nothing of a text that was edited between two steps', () => {
    const file = new SourceFile('a.go', `${long()}\nfunc g() {}\n`.replace('func f', 'func e() {}\n\nfunc f'));
    const { body } = file.declarations[1];
    const steps = file.parseAhead(body);
    steps.next();
    const edited = file.text.replace('func e() {}', 'func e() { e() }');
    assert.equal(file.editInsideBody(edited), true);
    Array.from(steps);
    assert.equal(body.block, undefined);
    const fresh = parseFully(edited).declarations[1].body.block;
    assert.equal(printTree(file.blockOf(body)), printTree(fresh));
    assert.equal(body.block.statements[0].start, fresh.statements[0].start);
  });
});

describe('editInsideBody', () => {
  test('keeps the other nodes and moves them', () => {
    const file = parseFully(TEXT);
    const { block } = file.declarations[1].body;
    const edited = TEXT.replace('a(1)', 'a(1)\n\ta(1000)');
    assert.equal(file.editInsideBody(edited), true);
    assert.equal(file.declarations[1].body.block, block);
    file.blockOf(file.declarations[0].body);
    assert.deepEqual(file.declarations, parseFully(edited).declarations);
  });

  const refused = {
    'a signature': TEXT.replace('f()', 'f(x T)'),
    'two bodies': TEXT.replace('1', '7').replace('2', '7'),
    'an open brace': TEXT.replace('a(1)', 'if a {'),
    'a split into two functions': TEXT.replace('a(1)', '}\nfunc h() {'),
    'an open comment': TEXT.replace('a(1)', '/*'),
  };
  for (const [name, edited] of Object.entries(refused)) {
    test(`refuses ${name}`, () => {
      const file = parseFully(TEXT);
      assert.equal(file.editInsideBody(edited), false);
      assert.deepEqual(file, parseFully(TEXT));
    });
  }
});

test('positions count UTF-16 units, and columns count bytes', () => {
  const text = 'a\r\né世😀x\r\n\nlast';
  const lines = new LineMap(text);
  const x = text.indexOf('x');
  assert.equal(lines.lineCount, 4);
  assert.deepEqual(lines.positionAt(x), { line: 1, character: 4 });
  assert.equal(lines.offsetAt({ line: 1, character: 4 }), x);
  assert.equal(lines.offsetAt({ line: 1, character: 99 }), x + 1);
  assert.equal(lines.offsetAt({ line: 99, character: 0 }), text.length);
  assert.deepEqual(
    [x, x - 2, 1, text.length].map((offset) => lines.byteColumn(offset)),
    [10, 6, 2, 5],
  );
});

test('a doc comment stands above its line, or else after it', () => {
  const file = parseFully(`package p
const (
	// Apart.

	// One,
	//go:directive
	// two.
	a = "// no comment"
	b // Beside.
	c
	/* Block. */
	d
)`);
  assert.deepEqual(
    file.declarations[0].specs.map((spec) => docCommentOf(file, spec)),
    ['One,\ntwo.', 'Beside.', undefined, 'Block.'],
  );
});

test('a file is generated if it says so before its package clause', () => {
  const notice = '// Code generated by stringer. DO NOT EDIT.';
  assert.equal(isGenerated(parseFully(`\uFEFF// Licence.\r\n\r\n${notice}\r\npackage p`)), true);
  assert.equal(isGenerated(parseFully(`package p\n${notice}\n`)), false);
});

test('the header gives the package, its constraints and its imports', () => {
  const header = readHeader(
    '\uFEFF//go:build a && b\r\n// +build a,b\r\n\r\n// +build doc\r\npackage p\r\nimport (\r\n\t"C"\r\n\tx "y/z"\r\n)',
  );
  assert.deepEqual(
    { ...header, imports: header.imports() },
    { packageName: 'p', buildConstraint: 'a && b', legacyConstraints: ['a,b'], imports: ['C', 'y/z'] },
  );
  assert.equal(readHeader('/*\n//go:build a\n*/\npackage p\n//go:build b\n').buildConstraint, undefined);
});
