/** Packages of declarations that depend on each other and on the target, checked in other orders and after edits. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { DeclarationFacts } from '../../server/src/check/facts';
import { findingsOf } from '../../server/src/findings/findings';
import { valueKey } from '../../server/src/values/exact-text';
import { answersOf, findingsIn } from '../robustness/answers';
import { memoryWorkspace, pathOf } from '../support/memory-workspace';
import { checkProperty } from '../support/property';

/** Each row is one declaration, in the forms that it can take. An empty one leaves it out. */
const FORMS = [
  ['const A = 100', 'const A = 1 << 31', 'const A int8 = 3', 'var A = 7', ''],
  ['const B = A * 2', 'const B = unsafe.Sizeof(S{})', 'const B = len(Table{})', 'const B = B + 1'],
  ['const C = 1 << (B * 2)', 'const C = ^uint(0) >> 1', 'const C = syscall.O_CREAT', 'const (\n\tC = B + iota\n\tD\n)'],
  ['type N int8', 'type N uintptr', 'type N = S', 'type N int64'],
  ['type S struct{ a, b N }', 'type S struct{ p *int; n int32 }', 'type S struct{ Inner }'],
  ['type Inner struct{ a N; n int16 }', 'type Inner struct{ a uint8 }'],
  ['type Table [unsafe.Sizeof(S{})]byte', 'type Table [4]N', 'type Table [A]byte'],
  ['var v = made()', 'var v S', 'var v *Inner'],
  ['func made() S { return S{} }', 'func made() *Inner { return nil }'],
  ['func (s S) set(n N) {}', 'func (s *S) set(n uint8) {}', 'func (Inner) set(n int) {}', ''],
  ['func fits(n int) bool { return n >= 0 && n <= A }', 'func fits(n int) bool { return inner(n) }'],
  ['func inner(n int) bool { return n >= 0 && n <= 256 }', 'func inner(n int) bool { return n >= 0 && n < int(B) }'],
  ['func f(n int) uint8 {\n\tv.a = 200\n\tv.set(1 << 33)\n\tif fits(n) {\n\t\treturn uint8(n)\n\t}\n\treturn 0\n}'],
  ['var _ [16 - unsafe.Sizeof(S{})]byte', 'var _ [unsafe.Sizeof(S{}) - 16]byte', 'var _ int = C', 'var _ N = D'],
  [
    'var _ uint8 = uint8(unsafe.Offsetof(v.a)) * 40',
    'var _ = Table{}[12]',
    'var _ = syscall.SIGUSR1',
    'var _ = int8(len("ab") * A)',
  ],
  ['', 'func len(string) int { return 0 }', 'type int8 = int16'],
];

const ALSO = ['linux/386', 'linux/arm64', 'windows/amd64', 'darwin/arm64', 'linux/arm'];
const NAMES = ['a.go', 'b.go'];

const rows = fc.tuple(...FORMS.map((forms) => fc.constantFrom(...forms)));
const order = fc.shuffledSubarray([...FORMS.keys()], { minLength: FORMS.length });
const cut = fc.nat(FORMS.length);

function filesOf(declarations: string[], places: number[], split: number): Record<string, string> {
  const file = (some: number[]) =>
    `package p\n\nimport (\n\t"syscall"\n\t"unsafe"\n)\n\n${some.map((place) => `${declarations[place]}\n`).join('\n')}`;
  return { 'a.go': file(places.slice(0, split)), 'b.go': file(places.slice(split)) };
}

test('shuffling declarations and files changes no finding', () => {
  const findings = (files: Record<string, string>, names: string[]) => {
    const workspace = memoryWorkspace(files, { also: ALSO });
    const all = names.flatMap((name) => findingsIn(workspace.analyze(name)));
    return all
      .map(({ code, marked, message }) => `${code} ${marked} ${message.replace(/ (on line |in \w+\.go:)\d+/, '')}`)
      .sort();
  };
  let onTargets = 0;
  const property = fc.property(rows, order, cut, (declarations, places, split) => {
    const expected = findings(filesOf(declarations, [...FORMS.keys()], FORMS.length), NAMES);
    onTargets += expected.filter((finding) => /^\w+-on-target/.test(finding)).length;
    assert.deepEqual(findings(filesOf(declarations, places, split), NAMES.toReversed()), expected);
  });
  checkProperty(property, 60);
  assert.ok(onTargets > 0);
});

test('a target that is skipped has the facts that checking it in full gives', () => {
  const summary = ({ expressions, problems, rejections }: DeclarationFacts) => [
    expressions.map(({ value, mode }) => (value ? valueKey(value) : mode)),
    [...problems, ...rejections].map(({ kind, at }) => `${kind} ${at.start}`),
  ];
  let skipped = 0;
  const property = fc.property(rows, order, cut, (declarations, places, split) => {
    const workspace = memoryWorkspace(filesOf(declarations, places, split), { also: ALSO });
    for (const analysis of NAMES.map((name) => workspace.analyze(name))) {
      const grouped = analysis.file.declarations.map((declaration) => analysis.groupsFor(declaration));
      analysis.file.declarations.forEach((declaration, index) => {
        for (const { platform, facts } of analysis.others) {
          const group = grouped[index].find(({ platforms }) => platforms.includes(platform))!;
          if (group.facts !== facts) skipped++;
          assert.deepEqual(summary(group.facts.of(declaration)), summary(facts.of(declaration)));
        }
      });
    }
  });
  checkProperty(property, 60);
  assert.ok(skipped > 0);
});

test('after edits at the top level, the answers equal those of a fresh start', () => {
  const edit = fc
    .nat(FORMS.length - 1)
    .chain((place) => fc.tuple(fc.constant(place), fc.constantFrom(...FORMS[place])));
  const property = fc.property(
    rows,
    order,
    cut,
    fc.array(edit, { minLength: 4, maxLength: 8 }),
    (start, places, split, edits) => {
      const declarations = [...start];
      const workspace = memoryWorkspace(filesOf(declarations, places, split));
      for (const [place, form] of edits) {
        declarations[place] = form;
        const files = filesOf(declarations, places, split);
        for (const name of NAMES) workspace.setOverlay(pathOf(name), files[name]);
        const fresh = memoryWorkspace(files);
        for (const name of NAMES)
          assert.deepEqual(answersOf(workspace.analyze(name), []), answersOf(fresh.analyze(name), []));
      }
    },
  );
  checkProperty(property, 60);
});

test('an edit at the top level keeps the facts of the declarations that it cannot have changed', () => {
  const text = (a: number) =>
    `package p\n\nconst A = ${a}\nconst B = A\n\nfunc f() { _ = int8(B) }\n\nfunc g() { f() }\n\nconst C = 3\n`;
  const workspace = memoryWorkspace({ 'a.go': text(1) });
  const before = workspace.analyze('a.go').primary.facts.declarations();
  workspace.setOverlay(pathOf('a.go'), text(1000));
  const after = workspace.analyze('a.go').primary.facts.declarations();
  assert.deepEqual(
    after.map((facts, index) => facts === before[index]),
    [false, false, false, true, true],
  );
  assert.equal(after[2].problems.length, 1);
});

test('an analysis that is kept across an edit refuses to answer', () => {
  const files = {
    'a.go': 'package p\n\nimport "example.com/m/q"\n\nfunc f() { _ = q.N + B }\n',
    'b.go': 'package p\n\nconst B = 0\n',
    'q/q.go': 'package q\n\nconst N = 1\n',
  };
  for (const [name, text] of [
    ['a.go', files['a.go'].replace('q.N', 'q.N + 1')],
    ['b.go', 'package p\n\nconst B = 1\n'],
    ['q/q.go', 'package q\n\nconst N = 2\n'],
  ]) {
    const workspace = memoryWorkspace(files);
    const analysis = workspace.analyze('a.go');
    assert.deepEqual(findingsOf(analysis), []);
    workspace.setOverlay(pathOf(name), text);
    assert.throws(() => findingsOf(analysis), /used after a change/, name);
  }
});
