import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { parseRawGrammar, Registry, type IGrammar } from 'vscode-textmate';
import { contributes } from '../../package.json';
import { CODES } from '../../server/src/rules/codes';

const ROOT = path.join(__dirname, '../..');
/** The same grammar that VS Code has built in. */
const GO_GRAMMAR = path.join(ROOT, 'node_modules/tm-grammars/grammars/go.json');

let go: IGrammar;

before(async () => {
  await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    getInjections: (scope) => contributes.grammars.filter((g) => g.injectTo.includes(scope)).map((g) => g.scopeName),
    async loadGrammar(scope) {
      const ours = contributes.grammars.find((grammar) => grammar.scopeName === scope);
      const file = ours ? path.join(ROOT, ours.path) : GO_GRAMMAR;
      return parseRawGrammar(readFileSync(file, 'utf8'), file);
    },
  });
  go = (await registry.loadGrammar('source.go'))!;
});

/** The pieces of `source` whose innermost scope starts with `scope`. */
function scoped(source: string, scope: string): string[] {
  let state: Parameters<IGrammar['tokenizeLine']>[1] = null;
  return source.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = go.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter((token) => token.scopes.at(-1)!.startsWith(scope))
      .map((t) => line.slice(t.startIndex, t.endIndex));
  });
}

const limitsIn = (source: string) => scoped(source, 'variable.other.constant.limit');
const directivesIn = (source: string) => scoped(source, 'keyword.control.directive');
const codesIn = (source: string) => scoped(source, 'entity.name.tag.code');

test('every limit of package math is highlighted', () => {
  const integers = ['', '8', '16', '32', '64'].flatMap((bits) => [`MaxInt${bits}`, `MinInt${bits}`, `MaxUint${bits}`]);
  for (const name of [...integers, 'MaxFloat32', 'MaxFloat64', 'SmallestNonzeroFloat32', 'SmallestNonzeroFloat64']) {
    assert.deepEqual(limitsIn(`const x = math.${name}`), [name]);
  }
});

for (const source of [
  'var x int64 = math.MaxInt32',
  'const (\n\ta = math.MaxInt32\n)',
  'const (\n\ta, b int64 = 1, math.MaxInt32 - 1\n)',
  'func f() {\n\tif n > math.MaxInt32 {\n\t}\n}',
  'func f() {\n\tfmt.Println(int64(math.MaxInt32))\n}',
  'func f() {\n\tx := T{Max: math.MaxInt32}\n}',
  'func f() {\n\tswitch n {\n\tcase math.MaxInt32:\n\t}\n}',
  'func f() int {\n\treturn math.MaxInt32\n}',
]) {
  test(`a limit is highlighted in ${JSON.stringify(source)}`, () => assert.deepEqual(limitsIn(source), ['MaxInt32']));
}

test('other names, comments and strings are left alone', () => {
  for (const text of [
    'math.Max(a, b)',
    'math.MaxInt128',
    'math.MinUint8',
    'mymath.MaxInt8',
    'x.math.MaxInt8',
    '"math.MaxInt8"',
    '`math.MaxInt8`',
    '1 // math.MaxInt8',
    '1 /* math.MaxInt8 */',
  ]) {
    assert.deepEqual(limitsIn(`var x = ${text}`), [], text);
  }
});

test('an ignore comment shows its directive and codes, and its reason stays a comment', () => {
  const source = 'var x = 2 ^ 16 //constlens:ignore xor-as-power,precision-loss a bit mask\nvar y = 1';
  assert.deepEqual(directivesIn(source), ['constlens:ignore']);
  assert.deepEqual(codesIn(source), ['xor-as-power', 'precision-loss']);
  assert.deepEqual(scoped(source, 'comment.line'), [' ', ',', ' a bit mask']);
});

test('every code is highlighted whole, on a line of its own too', () => {
  for (const code of Object.keys(CODES))
    assert.deepEqual(codesIn(`func f() {\n\t//constlens:ignore ${code}\n}`), [code]);
});

test('what only resembles the directive is not highlighted', () => {
  for (const text of [
    '// constlens:ignore overflow',
    '//constlens:ignored overflow',
    'var s = "//constlens:ignore overflow"',
    '/* //constlens:ignore overflow */',
  ]) {
    assert.deepEqual(directivesIn(text), [], text);
  }
});
