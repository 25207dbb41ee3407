import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { MAX_OPERANDS, MAX_NESTING, TOO_BROKEN, TOO_DEEP, TOO_LARGE } from '../../server/src/syntax/limits';
import { parseFully, printTree } from './print-tree';

const AFTER = '\n\nconst after = 1\n';

function messagesOf(code: string): string[] {
  const file = parseFully(`package p\n\n${code}${AFTER}`);
  assert.equal(printTree(file.declarations.at(-1)!), '(ConstDecl (ConstSpec after 1))');
  return file.limitsHit.map(({ message }) => message);
}

describe('nesting', () => {
  const shapes: Record<string, (depth: number) => string> = {
    parentheses: (n) => `const c = ${'('.repeat(n)}1${')'.repeat(n)}`,
    'unary operators': (n) => `const c = ${'^'.repeat(n)}1`,
    selectors: (n) => `var v = a${'.b'.repeat(n)}`,
    'chained calls': (n) => `var v = a${'()'.repeat(n)}`,
    'nested calls': (n) => `var v = ${'f('.repeat(n)}1${')'.repeat(n)}`,
    'chains inside chains': (n) => `var v = ${'('.repeat(n / 50)}a${`)${'.b'.repeat(49)}`.repeat(n / 50)}`,
    types: (n) => `type T ${'[]'.repeat(n)}int`,
    structs: (n) => `type T ${'struct{ a '.repeat(n)}int${'}'.repeat(n)}`,
    'composite literals': (n) => `var v = T${'{'.repeat(n)}${'}'.repeat(n)}`,
    blocks: (n) => `func f() {${'{'.repeat(n)}${'}'.repeat(n)}}`,
    'function literals': (n) => `var v = ${'func() { _ = '.repeat(n / 2)}1${'}'.repeat(n / 2)}`,
    switches: (n) => `func f() {${'switch { default: '.repeat(n)}${'}'.repeat(n)}}`,
    labels: (n) => `func f() {${'l: '.repeat(n)}}`,
  };
  for (const [name, shape] of Object.entries(shapes)) {
    test(`${name} are parsed up to the limit, and skipped past it`, () => {
      assert.deepEqual(messagesOf(shape(MAX_NESTING)), []);
      assert.deepEqual(messagesOf(shape(MAX_NESTING + 50)), [TOO_DEEP]);
      assert.deepEqual(messagesOf(shape(50_000)), [TOO_DEEP]);
    });
  }

  test('sums and else-if chains have no limit', () => {
    assert.deepEqual(messagesOf(`const c = 1${' + 1'.repeat(50_000)}`), []);
    assert.deepEqual(messagesOf(`func f() { if a {}${' else if a {}'.repeat(50_000)} }`), []);
  });
});

test('recovery gives up on a declaration that it would have to read too often', () => {
  assert.deepEqual(messagesOf(`func f() {\n${'\tx +\n'.repeat(20_000)}}`), [TOO_BROKEN]);
});

test('in a full tree, large tables and functions are cut short and small ones are kept', () => {
  const file = parseFully(`package p
var a = T{${'0,'.repeat(MAX_OPERANDS)}0}
var b = T{1, 2}
func large() {${'g();'.repeat(2000)}}
func small() { g() }`);
  const [a, b, large, small] = file.declarations;
  assert.equal(a.specs[0].values[0].damaged, true);
  assert.equal(printTree(b), '(VarDecl (VarSpec b (CompositeLit T 1 2)))');
  assert.equal(large.body.block.statements.at(-1).kind, 'Bad');
  assert.equal(printTree(small.body), '(Block (Call g))');
  assert.deepEqual(
    file.limitsHit.map(({ message }) => message),
    [TOO_LARGE, TOO_LARGE],
  );
});
