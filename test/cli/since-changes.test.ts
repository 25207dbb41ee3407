/** What `--since` makes of a change, in memory: which findings it follows, and which packages it checks. */
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseArguments, type Invocation } from '../../server/src/cli/arguments';
import { checkFile } from '../../server/src/cli/check-file';
import { withNewFindings } from '../../server/src/cli/since/new-findings';
import { reachedAmong } from '../../server/src/cli/since/reach';
import { commonItems } from '../../server/src/queries/diff';
import { expandPatterns } from '../../server/src/workspace/patterns';
import { memoryWorkspace, pathOf, ROOT } from '../support/memory-workspace';
import { checkProperty } from '../support/property';

type Files = Record<string, string>;

const INVOCATION = parseArguments(['check', '--since', 'HEAD']) as Invocation;
const onPosix = { skip: process.platform === 'win32' };

function compare(before: Files, after: Files) {
  const [then, now] = [before, after].map((files) =>
    memoryWorkspace(files, { rules: ['unchecked-conversion=warning'] }),
  );
  const changed = Object.keys(before).filter((name) => before[name] !== after[name]);
  const change = { root: ROOT, then, now, changedFiles: new Set(changed.map(pathOf)) };
  const all = expandPatterns(now, ['./...'], ROOT, { everyTarget: true });
  function newIn(packages: string[][]) {
    const files = packages.flat().map((file) => checkFile(file, now, INVOCATION, assert.fail));
    return withNewFindings(change, files, 'text').flatMap(({ reports }) => reports);
  }
  return { all, reached: reachedAmong(change, all), newIn };
}

/** Each case is a file before and after. The lines with a new finding end in `// new`. */
const EDITS: Record<string, [string, string]> = {
  'a renamed variable': ['func f(n int) int8 { return int8(n) }', 'func f(size int) int8 { return int8(size) }'],
  'a renamed function, variable and receiver': [
    'func (a A) f(n int) int8 { return int8(n) }',
    'func (b B) g(size int) int8 { return int8(size) }',
  ],
  'a renamed field': [
    'type T struct{ a int }\nfunc f(t T) int8 { return int8(t.a) }',
    'type T struct{ b int }\nfunc f(t T) int8 { return int8(t.b) }',
  ],
  'a check that changes the message': [
    'func f(n int) uint32 {\nreturn uint32(n)\n}',
    'func f(n int) uint32 {\nif n > 100 {\nreturn 0\n}\nreturn uint32(n)\n}',
  ],
  'an edit that leaves the fault': [
    'func f(n int) {\nprint(int8(n))\n}',
    'func f(n int) {\nprint(\n"size",\nint8(n / 2),\n)\n}',
  ],
  'swapped statements': [
    'func f(a, b int) {\nprint(int8(a))\nprint(a, b)\nprint(int8(b))\n}',
    'func f(a, b int) {\nprint(int8(b))\nprint(a, b)\nprint(int8(a))\n}',
  ],
  'a moved line whose variable gives way to another': [
    'func f(a struct{ n int }) {\nprint(a.n)\nprint(1)\nlast := a\nprint(int8(last.n))\n}',
    'func f(a struct{ n int }) {\nprintln(2, int8(a.n))\nprint(a.n)\nprint(1)\n}',
  ],
  'a fault that is removed for one variable and added for another': [
    'func f(a, b int) {\nprint(int8(a))\nprint(a, b)\nprint(1)\n}',
    'func f(a, b int) {\nprint(a, b)\nprint(1)\nprint(int8(b)) // new\n}',
  ],
  'a value that gets a name': [
    'func f(n int) {\nprint(1)\nprint(int8(n))\n}',
    'func f(n int) {\nsmall := int8(n)\nprint(1)\nprint(small)\n}',
  ],
  'code that becomes a helper': [
    'func f(t struct{ n int }) {\nprint(1)\nprint(int8(t.n))\n}',
    'func f(t struct{ n int }) {\nprint(1)\nprint(small(t.n))\n}\nfunc small(n int) int8 { return int8(n) }',
  ],
  'a body that becomes a helper with a pointer': [
    'func at(*int) int\nfunc f(n int) {\nprint(int8(at(&n)))\n}',
    'func at(*int) int\nfunc f(n int) {\ng(&n)\n}\nfunc g(n *int) {\nprint(int8(at(n)))\n}',
  ],
  'a long function that is renamed and half rewritten': [
    `func f(n int) {\n${'print(n, 1)\n'.repeat(9)}${'n += 2 * n - 3\n'.repeat(8)}print(int8(n))\n}`,
    `func g(n int) {\n${'print(n, 1)\n'.repeat(9)}${'_ = "a" + "b" < "c"\n'.repeat(8)}print(int8(n))\n}`,
  ],
  'a fault that is removed from one function and added to a similar one': [
    'func f(n int) {\nprint(n, n+1, n+2)\nprint(int8(n))\n}\nfunc g(n int) {\nprint(n, n+1, n+2)\n}',
    'func f(n int) {\nprint(n, n+1, n+2)\n}\nfunc g(n int) {\nprint(n, n+1, n+2)\nprint(int8(n)) // new\n}',
  ],
  'lines that move to another function': [
    'func f(n int) {\nprint(n, n+1, n+2)\nprint(int8(n))\n}\nfunc g(n int) {\n}',
    'func f(n int) {\n}\nfunc g(n int) {\nprint(n, n+1, n+2)\nprint(int8(n))\n}',
  ],
  'a copy of a line': [
    'func f(n int) {\nprint(1)\nprint(int8(n))\n}',
    'func f(n int) {\nprint(int8(n)) // new\nprint(1)\nprint(int8(n))\n}',
  ],
  'a second fault on a line': [
    'func f(a, b int) {\nprint(int8(a))\n}',
    'func f(a, b int) {\nprint(int8(a), int8(b)) // new\n}',
  ],
  'a fault that is removed from one function and added to another': [
    'func f(n int) {\nprint(int8(n))\n}\nfunc g(n int) {\nprint(n)\n}',
    'func f(n int) {\n}\nfunc g(n int) {\nprint(n)\nprint(int8(n)) // new\n}',
  ],
  'a fault that is mended, and added further down': [
    'func f(n int) {\ntime.Sleep(5)\nprint(n)\nprint(n + 1)\n}',
    'func f(n int) {\ntime.Sleep(5 * time.Second)\nprint(n)\nprint(n + 1)\ntime.Sleep(5) // new\n}',
  ],
  'another statement in the place of a faulty one': [
    'func f(a, b int, out []int8) {\nout[0] = int8(a)\n}',
    'func f(a, b int, out []int8) {\nprintln("size", uint16(b)) // new\n}',
  ],
  'another function in the place of a faulty one': [
    'func f() {\ntime.Sleep(5)\n}',
    'func g(names []string) {\nfor range names {\ntime.Sleep(5) // new\n}\n}',
  ],
  'a check that is removed': [
    'func f(n uint) uint8 {\nif n > 100 {\nreturn 0\n}\nreturn uint8(n)\n}',
    'func f(n uint) uint8 {\nreturn uint8(n) // new\n}',
  ],
};

for (const [name, versions] of Object.entries(EDITS)) {
  test(`findings are followed through ${name}`, onPosix, () => {
    const [before, after] = versions.map((code) => `package p\nimport "time"\ntype (A int; B time.Month)\n${code}\n`);
    const { all, newIn } = compare({ 'a.go': before }, { 'a.go': after });
    const expected = after.split('\n').flatMap((line, index) => (line.endsWith('// new') ? index + 1 : []));
    assert.deepEqual(
      newIn(all).map(({ start }) => start.line),
      expected,
    );
    assert.notDeepEqual(compare({}, { 'a.go': after }).newIn(all), []);
  });
}

test('a change reaches only the importers that rest on it', onPosix, () => {
  const user = (name: string, imported: string, code: string) =>
    `package ${name}\nimport "example.com/m/${imported}"\n${code}\n`;
  const files: Files = {
    'base/a.go': 'package base\nconst Most = 1\nfunc Size() int { return size() }\nfunc size() int { return 2 }\n',
    'base/a_test.go': 'package base\nconst tested = 3\n',
    'most/a.go': user('most', 'base', 'const Copy = base.Most\nconst Own = 4'),
    'size/a.go': user('size', 'base', 'func f() int { return base.Size() }'),
    'copy/a.go': user('copy', 'most', 'const _ = most.Copy'),
    'own/a.go': user('own', 'most', 'const _ = most.Own'),
  };
  const reachedBy = (name: string, from: string, to: string) =>
    compare(files, { ...files, [name]: files[name].replace(from, to) })
      .reached.map(([file]) => path.basename(path.dirname(file)))
      .join(' ');
  assert.equal(reachedBy('base/a.go', '1', '1'), '');
  assert.equal(reachedBy('base/a.go', '1', '9'), 'base copy most');
  assert.equal(reachedBy('base/a.go', '2', '9'), 'base size');
  assert.equal(reachedBy('base/a_test.go', '3', '9'), 'base');
  assert.equal(reachedBy('base/a.go', 'package', '//go:build linux\n\npackage'), 'base copy most own size');
});

/** Each row lists the forms of one declaration of a package. `$` is the package that it imports. */
const DECLARATIONS = [
  ['const C = 300', 'const C = $.C', 'const C = $.C + hidden', 'const C = hidden'],
  ['const hidden = 1', 'const hidden = 400', 'const hidden = 1 << 40'],
  ['type N int64', 'type N int8', 'type N = $.N', 'type N $.N'],
  ['func F() int { return helper() }', 'func F() int { return helper() + $.F() }'],
  ['func helper() int { return 1 }', 'func helper() int { return 300 }', 'func helper() int { return $.V.Get() }'],
  ['type S struct{ n int }', 'type S struct{ n int; $.S }'],
  ['func (s S) Get() int { return s.n }', 'func (s S) Get() int { return 500 }'],
  ['var V S', 'var V = S{n: 300}', 'var V = $.V'],
  ['', 'func write() { V.n = 300 }', 'func take(n int) { V.n = n }'],
  ['type E int\nconst (\nA E = iota\nB\n)', 'type E int\nconst (\nA E = iota\nB\nD\n)'],
];

/** Each use is a package of its own, so that no other use can have it checked. */
const USES = [
  'var _ int8 = dep.C',
  'var _ dep.N = 300',
  'func f() int8 { return int8(dep.F()) }',
  'func f() int8 { return int8(dep.V.Get()) }',
  'func f(e dep.E) string { return [...]string{dep.A: "a", dep.B: "b"}[e] }',
];

const formsOf = fc.record({
  forms: fc.tuple(...DECLARATIONS.map((forms) => fc.noBias(fc.nat(forms.length - 1)))),
  suffix: fc.constantFrom('', '', '', '', '_amd64'),
});

/** A chain of packages, each of which imports the one before. The last has the users. */
function filesOf(packages): Files {
  const headOf = (imported: number) => `package p\n${imported < 0 ? '' : `import dep "example.com/m/p${imported}"\n`}`;
  const chain = packages.flatMap(({ forms, suffix }, index) => {
    const rows = DECLARATIONS.map((all, row) => all[forms[row] % all.length]).map((code, row) =>
      index === 0 && code.includes('$') ? DECLARATIONS[row][0] : code.replaceAll('$', 'dep'),
    );
    const half = (odd: number) => rows.filter((_, row) => row % 2 === odd).join('\n');
    return [0, 1].map((odd) => [`p${index}/f${odd}${suffix}.go`, `${headOf(index - 1)}${half(odd)}\n`]);
  });
  const users = USES.map((use, index) => [`user${index}/a.go`, `${headOf(packages.length - 1)}${use}\n`]);
  return Object.fromEntries([...chain, ...users]);
}

test('the findings in what a change reaches are those of the whole comparison', onPosix, () => {
  const edit = fc.noBias(
    fc.record({ at: fc.nat(1), row: fc.nat(DECLARATIONS.length), form: fc.integer({ min: 1, max: 3 }) }),
  );
  let [withImporters, withSkipped] = [0, 0];
  checkProperty(
    fc.property(fc.tuple(formsOf, formsOf), edit, (packages, { at, row, form }) => {
      const edited = structuredClone(packages);
      if (row < DECLARATIONS.length) edited[at].forms[row] += form;
      else edited[at].suffix = edited[at].suffix ? '' : '_amd64';
      const { all, reached, newIn } = compare(filesOf(packages), filesOf(edited));
      const whole = newIn(all);
      assert.deepEqual(newIn(reached), whole);
      if (whole.some((finding) => !finding.path.includes(`/p${at}/`))) withImporters++;
      if (reached.length < all.length) withSkipped++;
    }),
    80,
  );
  assert.ok(withImporters > 0 && withSkipped > 0, `${withImporters} and ${withSkipped}`);
});

test('the diff pairs equal items in order, in sequences too long for its table too', () => {
  assert.deepEqual(commonItems([...'xabcy'], [...'xcaby']).join(' '), '0,0 1,2 2,3 4,4');
  const long = Array.from({ length: 3000 }, (_, index) => String(index));
  const pairs = commonItems(['first', ...long], [...long, 'last']);
  assert.deepEqual(
    pairs,
    long.map((_, index) => [index + 1, index]),
  );
});
