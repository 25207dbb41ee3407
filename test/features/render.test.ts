import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderMarkdown, renderPlainText } from '../../server/src/features/render';
import { code, packed, plain, row, sourceCode, strong, textOfRow, type Row } from '../../server/src/features/rows';

const hoverOf = (rows: Row[], documentation: Row[] = []) => ({ start: 0, end: 0, rows, documentation });
const markdown = (only: Row) => renderMarkdown(hoverOf([only]));

test('rows are lines, and a doc comment stands apart', () => {
  const hover = hoverOf([row`${code('N')} = ${strong('65_534')}`, plain('untyped int')], [plain('N is big.')]);
  assert.equal(renderMarkdown(hover), '`N` = **65_534**  \nuntyped int\n\n---\n\nN is big.');
  assert.equal(renderPlainText(hover), 'N = 65_534\nuntyped int\n\nN is big.');
});

test('text cannot become markup', () => {
  for (const [text, expected] of [
    ['[x](command:quit)', '\\[x\\]\\(command:quit)'],
    ['<img src=x> &amp;', '\\<img src=x\\> \\&amp;'],
    ['*a* _b_ ~c~ `d` $(zap) a|b \\', '\\*a\\* \\_b\\_ \\~c\\~ \\`d\\` \\$(zap) a\\|b \\\\'],
    ['https://example.com www.example.com a@example.com', 'https\\://example.com www\\.example.com a\\@example.com'],
    ['# title', '\\# title'],
    ['    - item', '\\- item'],
    ['1. item', '1\\. item'],
    ['===', '\\==='],
  ]) {
    assert.equal(markdown(plain(text)), expected);
  }
});

test('code cannot close its span', () => {
  assert.equal(markdown(code('`a``[x](command:quit)')), '``` `a``[x](command:quit) ```');
  assert.equal(markdown(code('a\n\n# b')), '`a\ufffd\ufffd# b`');
});

test('control characters and direction overrides do not reach a terminal', () => {
  assert.equal(renderPlainText(hoverOf([plain('a\x1b[2J\u202eb')])), 'a\ufffd[2J\ufffdb');
});

test('long source is cut in the middle, and put on one line', () => {
  assert.equal(textOfRow(sourceCode('1 +\r\n\t2')), '1 + 2');
  assert.equal(textOfRow(sourceCode(`${'😀'.repeat(9000)}z`)), `${'😀'.repeat(24)}…${'😀'.repeat(22)}z`);
});

test('items share a row while they fit', () => {
  const long = 'x'.repeat(86);
  assert.deepEqual(packed([plain('a'), [], plain('b'), plain(long)]).map(textOfRow), ['a · b', long]);
});
