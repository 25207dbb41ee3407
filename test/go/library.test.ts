import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import index from '../../data/api/index.json';
import { temporaryFolder } from '../support/temporary-files';
import { Comparison, type Score } from './conformance';
import { bundledRelease, copyGoroot, go, mutate } from './toolchain';

/** The share of answers that may be left unknown. None may be wrong. */
const MAX_MISSED = { declarations: 0, expressions: 0.001, errors: 0.001 };
const SHOWN_FAULTS = 20;

for (const target of ['linux/amd64', 'linux/386', 'windows/amd64', 'darwin/arm64']) {
  test(`Go's library for ${target}`, async (t) => {
    const [goos, goarch] = target.split('/');
    const library = new Comparison(['std'], { cwd: temporaryFolder(), goos, goarch });
    const { declarations, expressions } = library.values();

    await t.test('declarations', (t) => judge(t, declarations, MAX_MISSED.declarations));
    await t.test('expressions', (t) => judge(t, expressions, MAX_MISSED.expressions));
    await t.test('no error that go/types does not find', () => assertNone(library.errors().wrong));
    if (target === 'linux/amd64') {
      await t.test('no overflow-on-target, since it builds for linux/386', () => {
        const warnings = library
          .product('check', '--also', 'linux/386')
          .filter((row) => row.code === 'overflow-on-target');
        assertNone(warnings.map((row) => `${row.file}:${row.line}: ${row.message}`));
      });
    }
  });
}

const skip = go(['env', 'GOVERSION']).trim() === index.release && 'it is the installed one';

test(`the library of ${index.release}, which the bundled API is from`, { skip }, (t) => {
  const library = new Comparison(['std'], {
    cwd: temporaryFolder(),
    goos: 'linux',
    goarch: 'amd64',
    env: bundledRelease(),
  });
  const { declarations, expressions } = library.values();
  judge(t, declarations, MAX_MISSED.declarations);
  judge(t, expressions, MAX_MISSED.expressions);
  assertNone(library.errors().wrong);
});

for (const [goarch, seed] of [
  ['amd64', 1],
  ['386', 2],
] as const) {
  test(`errors in a copy of Go's library, mutated with seed ${seed}, for linux/${goarch}`, (t) => {
    const options = { cwd: temporaryFolder(), goos: 'linux', goarch, env: { GOROOT: copyGoroot() } };
    mutate(['std'], seed, options);
    judge(t, new Comparison(['std'], options).errors(), MAX_MISSED.errors);
  });
}

function judge(t: TestContext, { total, missed, wrong }: Score, maxMissed: number) {
  t.diagnostic(`${total} in all: ${missed.length} missed, ${wrong.length} wrong`);
  assert.notEqual(total, 0, 'nothing was compared');
  assertNone(wrong);
  if (missed.length > total * maxMissed) assertNone(missed);
}

function assertNone(faults: string[]) {
  assert.ok(faults.length === 0, `${faults.length}, among them:\n${faults.slice(0, SHOWN_FAULTS).join('\n')}`);
}
