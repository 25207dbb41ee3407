import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { FileError } from '../../server/src/workspace/errors';
import { memoryWorkspace, MemoryWorkspace, pathOf } from '../support/memory-workspace';
import { checkProperty } from '../support/property';
import { platformsOf, problemCount, valueOf } from './probes';

const small = fc.integer({ min: 126, max: 129 });

function goFile(packageName: string, declared: string, imported: string, used: string) {
  const constraint = fc.constantFrom(
    '',
    '',
    '',
    '',
    '//go:build 386\n\n',
    '//go:build ignore\n\n',
    '//go:build mine\n\n',
  );
  const imports = imported && `import dep "${imported}"\n`;
  return fc.tuple(constraint, fc.constantFrom('0', used, used), small).map(([header, term, inBody]) => {
    const body = `func f${declared}() { _ = int8(${inBody} + ${used}) }`;
    return `${header}package ${packageName}\n${imports}${body}\nconst ${declared} = 1 + ${term}\n`;
  });
}

const TEXTS: Record<string, fc.Arbitrary<string>> = {
  'main.go': goFile('main', 'X', 'example.com/m/a', 'dep.N'),
  'a/a.go': goFile('a', 'N', '', 'M'),
  'a/m.go': goFile('a', 'M', 'example.com/m/b', 'dep.N'),
  'a/export_test.go': goFile('a', 'T', '', 'N'),
  'a/x_test.go': goFile('a_test', 'X', 'example.com/m/a', 'dep.T'),
  'b/b.go': goFile('b', 'N', 'x.org/v', 'dep.N'),
  'vendor/x.org/v/v.go': goFile('v', 'N', '', '2'),
  'go.mod': fc.constantFrom('module example.com/m', 'module example.com/m\nreplace x.org/v => ./a', 'module other'),
  'b/go.mod': fc.constant('module b'),
  '.constlens.json': fc.constantFrom('{}', '{"tags": ["mine"]}', '{"also": ["linux/arm"]}'),
};

const SOURCES = Object.keys(TEXTS).filter((name) => name.endsWith('.go'));
const ACTIONS = ['edit', 'edit-body', 'close', 'save', 'save-unseen', 'delete', 'release', 'draft'] as const;

const steps = fc.array(
  fc.oneof(
    ...Object.entries(TEXTS).map(([name, text]) =>
      fc.record({
        name: fc.constant(name),
        text,
        action: fc.constantFrom(...ACTIONS),
        asked: fc.subarray(SOURCES),
      }),
    ),
  ),
  { minLength: 1, maxLength: 25, size: 'max' },
);

function answers(workspace: MemoryWorkspace, name: string): unknown {
  try {
    const analysis = workspace.analyze(name);
    const targets = [analysis.primary, ...analysis.others];
    const values = targets.map((target) => ['X', 'N', 'M', 'T'].map((constant) => valueOf(target, constant)));
    return [analysis.file.text, platformsOf(analysis), values, targets.map(problemCount)];
  } catch (error) {
    if (error instanceof FileError) return error.message;
    throw error;
  }
}

test('after any changes, in the editor or on disk, the answers equal those of a fresh start', () => {
  const start = fc.record(Object.fromEntries(SOURCES.map((name) => [name, TEXTS[name]])));
  const property = fc.property(start, steps, (files, changes) => {
    const workspace = memoryWorkspace(files);
    const open = new Map<string, string>();
    for (const { name, text, action, asked } of changes) {
      const path = pathOf(name);
      if (action === 'save' || action === 'save-unseen' || action === 'delete') {
        if (action === 'delete') workspace.fs.remove(path);
        else workspace.fs.write(path, text);
        if (action === 'save-unseen') workspace.revalidate();
        else workspace.fileChanged(path);
      } else if (!SOURCES.includes(name)) continue;
      else if (action === 'release') workspace.release(path);
      else if (action === 'close') {
        open.delete(path);
        workspace.removeOverlay(path);
      } else if (action === 'draft') {
        if (open.has(path)) problemCount(workspace.analyze(name).withText(text).primary);
      } else {
        const edited = (open.get(path) ?? files[name]).replace(/int8\((\d+)/, (_, n) => `int8(${n === '0' ? 200 : 0}`);
        open.set(path, action === 'edit' ? text : edited);
        workspace.setOverlay(path, open.get(path)!);
      }
      const fresh = new MemoryWorkspace(workspace.fs, workspace.options);
      for (const [path, text] of open) fresh.setOverlay(path, text);
      for (const name of asked) assert.deepEqual(answers(workspace, name), answers(fresh, name), name);
    }
  });
  checkProperty(property, 40);
});
