/** Go builds the whole module after each fix in a package that others import. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { findingsOf } from '../../server/src/findings/findings';
import { memoryWorkspace } from '../support/memory-workspace';
import { HELPERS, SUBJECTS } from './fix-module-cases';
import { go, newModule } from './toolchain';

const MODULE = 'example.com/m';
const LIBRARY = ['encoding/binary', 'fmt', 'sync/atomic', 'unsafe'];

/** The declaring package, and one that imports it and has a file for each body. */
function filesOf(folder: string, declaring: string, bodies: readonly string[]): Record<string, string> {
  const users = bodies.map((body, index) => {
    const paths = [...LIBRARY, `${MODULE}/${folder}/internal/sizes`];
    const imports = paths.filter((path) => body.includes(`${path.split('/').at(-1)}.`));
    const text = `package user\n${imports.map((path) => `import "${path}"\n`).join('')}\nfunc _() {\n${body}\n}\n`;
    return [`${folder}/user/use${index}.go`, text];
  });
  return {
    [`${folder}/internal/sizes/a.go`]: declaring,
    [`${folder}/user/helpers.go`]: `package user\n${HELPERS}`,
    ...Object.fromEntries(users),
  };
}

test('after each fix the whole module builds, for amd64 and 386', (t) => {
  const module: Record<string, string> = {};
  const faults: string[] = [];
  let [folders, applied] = [0, 0];
  for (const { code, title, harmless, harmed } of SUBJECTS) {
    const text = `package sizes\n\n${code}\n`;
    // The uses with which one fix is offered are built together.
    const results = new Map<string, string[]>();
    for (const body of [...harmless, ...harmed]) {
      const analysis = memoryWorkspace(filesOf('p', text, [body])).analyze('p/internal/sizes/a.go');
      const fixes = findingsOf(analysis).flatMap((finding) => finding.fixes().filter(({ silences }) => !silences));
      const isOffered = fixes.some((fix) => title.test(fix.title));
      if (isOffered !== harmless.includes(body)) faults.push(`${title} is ${isOffered ? '' : 'not '}offered: ${body}`);
      for (const result of fixes.map(({ edits }) => applyEdits(text, edits))) {
        results.set(result, [...(results.get(result) ?? []), body]);
        applied++;
      }
    }
    for (const [result, bodies] of results) Object.assign(module, filesOf(`p${folders++}`, result, bodies));
  }
  t.diagnostic(`${applied} fixes`);
  assert.deepEqual(faults, []);
  const cwd = newModule({ ...module, 'go.mod': `module ${MODULE}\n\ngo 1.22\n` });
  for (const goarch of ['amd64', '386']) go(['build', './...'], { cwd, goarch });
});

test('each use compiles until its declaration is changed', () => {
  const sound = (code: string): string => code.replace(/1 << \d\d|1\.5|200/, '64').replace('iota * 8', 'iota');
  const files = SUBJECTS.map(({ code, harmless, harmed }, index) =>
    filesOf(`p${index}`, `package sizes\n\n${sound(code)}\n`, [...harmless, ...harmed]),
  );
  const cwd = newModule(Object.assign({ 'go.mod': `module ${MODULE}\n\ngo 1.22\n` }, ...files));
  assert.equal(go(['build', './...'], { cwd }), '');
});
