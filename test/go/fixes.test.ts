/** Go and gofmt judge every fix and refactoring. Each result is a package of one module, so that one run checks all. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { isCompileError } from '../../server/src/rules/codes';
import { applyEdits } from '../../server/src/edits/edits';
import type { Fix } from '../../server/src/edits/fix';
import { findingsOf } from '../../server/src/findings/findings';
import { fixAllEdits } from '../../server/src/findings/fix-all';
import { offsetsAfter } from '../../server/src/edits/revision';
import { convertedOperand } from '../../server/src/check/operands';
import { LineMap } from '../../server/src/syntax/line-map';
import { FIX_CASES } from '../rules/fix-cases';
import { GUARD_CASES, sourceOf } from '../rules/guard-cases';
import { refactoringsAt } from '../support/actions';
import { readFixtures } from '../support/marks';
import { analyzeText } from '../support/memory-workspace';
import { temporaryFolder } from '../support/temporary-files';
import { go, goErrors, newModule } from './toolchain';

const ARCHITECTURES = ['amd64', '386'];

interface Original {
  name: string;
  text: string;
}

interface Change extends Pick<Fix, 'title' | 'edits'> {
  original: Original;
  /** The offset of the error that it is offered for. */
  cures?: number;
}

test('every fix and refactoring on the fixtures compiles and is gofmt-clean', (t) => {
  const guarded = GUARD_CASES.map((each) => ({ name: each.name, text: sourceOf(each) }));
  const originals = formatted([...readFixtures(), ...guarded]);
  const changes = originals.flatMap(changesOf);
  t.diagnostic(`${changes.length} changes to ${originals.length} fixtures`);
  assert.ok(changes.length > originals.length);
  assert.deepEqual(faultsOf(changes), []);
});

test('the judge rejects an unused import, a wrong type, a remaining error and bad spacing', () => {
  const text = 'package p\n\nimport "math"\n\nvar a int8 = 200\nvar b = math.Pi\nvar c float64 = b\n';
  const change = (title: string, from: string, to: string, cures?: number): Change => {
    const start = text.indexOf(from);
    return { title, original: { name: 'p', text }, edits: [{ start, end: start + from.length, text: to }], cures };
  };
  const bad = [
    change('unused', 'math.Pi', '3.0'),
    change('mistyped', 'float64', 'int'),
    change('remaining', '200', '300', text.indexOf('200')),
    change('spaced', '200', '1+1'),
  ];
  const faults = faultsOf([...bad, change('good', '200', '100', text.indexOf('200'))]);
  assert.deepEqual(new Set(faults.map((fault) => /"(\w+)"/.exec(fault)![1])), new Set(bad.map(({ title }) => title)));
});

test('the compiler and gofmt accept what the before-and-after tests expect', () => {
  const files = FIX_CASES.flatMap(({ after, siblings }, i) =>
    Object.entries({ ...siblings, 'main.go': after }).map(([name, text]) => [`p${i}/${name}`, text]),
  );
  const cwd = newModule({
    ...Object.fromEntries(files),
    'go.mod': 'module example.com/m\n\ngo 1.17\n',
    'other/other.go': 'package other\n',
  });
  for (const goarch of ARCHITECTURES) go(['build', './...'], { cwd, goarch });
  assert.equal(gofmt(['-d', cwd]), '');
  assert.equal(
    gofmt(['-d', temporaryFolder(Object.fromEntries(FIX_CASES.map(({ before }, i) => [`p${i}.go`, before])))]),
    '',
  );
});

/** Removing the marks upsets alignment. A fixture with syntax errors has no clean form, and is left out. */
function formatted(fixtures: Original[]): Original[] {
  const sound = fixtures.filter(({ text }) => !analyzeText(text).file.hasSyntaxErrors());
  const folder = temporaryFolder(Object.fromEntries(sound.map(({ text }, i) => [`${i}.go`, text])));
  gofmt(['-w', folder]);
  return sound.map(({ name }, i) => ({ name, text: readFileSync(path.join(folder, `${i}.go`), 'utf8') }));
}

function changesOf(original: Original): Change[] {
  const analysis = analyzeText(original.text);
  const fixes = findingsOf(analysis).flatMap((finding) => {
    const breaksBuild = isCompileError(finding.code) || finding.code === 'overflow-on-target';
    return finding.fixes().map((fix) => ({ ...fix, cures: breaksBuild && !fix.silences ? finding.start : undefined }));
  });
  const places = analysis.primary.facts
    .declarations()
    .flatMap(({ declaration, expressions, constants }) => [
      ...(declaration.kind === 'TypeDecl' ? declaration.specs.map(({ start }) => start) : []),
      ...expressions
        .filter((fact) => fact.node.kind === 'Literal' || convertedOperand(fact))
        .map(({ node }) => node.start),
      ...constants.flatMap(({ constant }) => constant.origin?.name.start ?? []),
    ]);
  const refactorings = places.flatMap((start) => refactoringsAt(analysis, { start, end: start }));
  const all = [...refactorings, { title: 'Fix all', edits: fixAllEdits(analysis) }, ...fixes];
  const distinct = new Map(all.map((change) => [JSON.stringify(change.edits), { ...change, original }]));
  return [...distinct.values()].filter(({ edits }) => edits.length > 0);
}

/** Fixtures have errors of their own, so a change must add none to any line, and remove the one that it is for. */
function faultsOf(changes: Change[]): string[] {
  const originals = [...new Set(changes.map(({ original }) => original))];
  const results = changes.map(({ original, edits }) => applyEdits(original.text, edits));
  const texts = [...results, ...originals.map(({ text }) => text)];
  const cwd = newModule(Object.fromEntries(texts.map((text, i) => [`p${i}/case.go`, text])));
  const indexOf = (file: string) => Number(/p(\d+)[\\/]case\.go$/.exec(file)![1]);
  const label = (i: number) => `${changes[i].original.name}: "${changes[i].title}"`;

  const unformatted = gofmt(['-l', cwd]).split('\n').filter(Boolean);
  const faults = unformatted.map((file) => `${label(indexOf(file))} is not gofmt-clean`);
  for (const goarch of ARCHITECTURES) {
    const errors = texts.map((): { line: number; text?: string }[] => []);
    for (const error of goErrors(['./...'], { cwd, goarch })) errors[indexOf(error.file)].push(error);
    changes.forEach(({ original, edits, cures }, i) => {
      const [before, after] = [new LineMap(original.text), new LineMap(results[i])];
      const old = errors[results.length + originals.indexOf(original)].map(({ line }) => line - 1);
      const cured = cures === undefined ? -1 : old.indexOf(before.positionAt(cures).line);
      const allowed = old
        .filter((_, index) => index !== cured)
        .map((line) => after.positionAt(offsetsAfter(edits)(before.lineStart(line))).line);
      for (const { line, text } of errors[i]) {
        const index = allowed.indexOf(line - 1);
        if (index >= 0) allowed.splice(index, 1);
        else faults.push(`${label(i)} fails on ${goarch}, line ${line}: ${text}`);
      }
    });
  }
  return faults;
}

function gofmt(args: string[]): string {
  return execFileSync(path.join(go(['env', 'GOROOT']).trim(), 'bin', 'gofmt'), args, { encoding: 'utf8' });
}
