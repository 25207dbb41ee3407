import assert from 'node:assert/strict';
import { test } from 'node:test';
import { memoryWorkspace, pathOf, type MemoryWorkspace } from '../support/memory-workspace';
import { declaring, importing, platformsOf, valueOf } from './probes';

const FILES = {
  'main.go': `${importing('example.com/m/dep')}func f() { _ = 1 }\n`,
  'dep/n.go': `${declaring(1)}func g() { _ = 1 }\n`,
  'dep/unrelated.go': 'package dep\nconst Other = 2',
  'apart/a.go': declaring(3, 'apart'),
};

const value = (workspace: MemoryWorkspace) => valueOf(workspace.analyze('main.go').primary);
const factsOf = (workspace: MemoryWorkspace, name: string) => workspace.analyze(name).primary.facts;

test('nothing is read at the start, and later only what is needed', (context) => {
  const workspace = memoryWorkspace(FILES);
  const read = context.mock.method(workspace.fs, 'read');
  workspace.setOverlay(pathOf('main.go'), FILES['main.go']);
  assert.equal(read.mock.callCount(), 0);
  assert.equal(value(workspace), '1');
  const paths = read.mock.calls.map((call) => call.arguments[0]);
  assert.deepEqual(paths.sort(), ['dep/n.go', 'dep/unrelated.go', 'go.mod'].map(pathOf));
});

test('opening a file, or an edit inside a function, keeps all facts', () => {
  const workspace = memoryWorkspace(FILES);
  value(workspace);
  const before = factsOf(workspace, 'main.go');
  for (const name of ['main.go', 'dep/n.go'] as const) {
    workspace.setOverlay(pathOf(name), FILES[name]);
    workspace.setOverlay(pathOf(name), FILES[name].replace('_ = 1', '_ = 1000'));
  }
  assert.equal(factsOf(workspace, 'main.go'), before);
  assert.match(before.file.text, /1000/);
});

test('another edit drops its package and the importers, and keeps their trees and other packages', () => {
  const workspace = memoryWorkspace(FILES);
  value(workspace);
  const [main, apart] = [factsOf(workspace, 'main.go'), factsOf(workspace, 'apart/a.go')];
  workspace.setOverlay(pathOf('dep/n.go'), declaring(5));
  assert.equal(value(workspace), '5');
  assert.equal(workspace.analyze('main.go').file, main.file);
  assert.equal(factsOf(workspace, 'apart/a.go'), apart);
  workspace.removeOverlay(pathOf('dep/n.go'));
  assert.equal(value(workspace), '1');
});

test('the editor wins over the disk', () => {
  const workspace = memoryWorkspace(FILES);
  workspace.setOverlay(pathOf('dep/n.go'), declaring(5));
  value(workspace);
  workspace.fs.remove(pathOf('dep/n.go'));
  assert.deepEqual([workspace.fileChanged(pathOf('dep/n.go')), value(workspace)], [false, '5']);
});

for (const [how, notify] of Object.entries({
  'a watcher': (workspace: MemoryWorkspace, name: string) => workspace.fileChanged(pathOf(name)),
  revalidating: (workspace: MemoryWorkspace) => workspace.revalidate(),
})) {
  test(`changes to folders, go.mod, go.work and the config are picked up by ${how}`, () => {
    const workspace = memoryWorkspace(FILES);
    const change = (name: string, text: string | undefined, reported = name) => {
      if (text === undefined) workspace.fs.remove(pathOf(name));
      else workspace.fs.write(pathOf(name), text);
      return [notify(workspace, reported), value(workspace)];
    };
    value(workspace);
    assert.deepEqual(change('README.md', ''), [false, '1']);
    assert.deepEqual(change('dep', undefined), [true, undefined]);
    assert.deepEqual(change('dep/new.go', declaring(2), 'dep'), [true, '2']);
    assert.deepEqual(change('dep/new.go', declaring(3), '.'), [true, '3']);
    assert.deepEqual(change('go.mod', 'module renamed'), [true, undefined]);
    assert.deepEqual(change('dep/go.mod', 'module example.com/m/dep')[1], undefined);
    assert.deepEqual(change('go.work', 'use .\nuse ./dep'), [true, '3']);
    change('.constlens.json', '{"also": ["linux/arm"]}');
    assert.deepEqual(platformsOf(workspace.analyze('main.go')), ['linux/amd64', 'linux/arm']);
  });
}

test('closing a file forgets what no open file uses', () => {
  const workspace = memoryWorkspace(FILES);
  for (const name of ['main.go', 'apart/a.go'] as const) workspace.setOverlay(pathOf(name), FILES[name]);
  value(workspace);
  const names = ['main.go', 'dep/n.go', 'apart/a.go'];
  const before = names.map((name) => workspace.analyze(name).file);
  const kept = () => names.filter((name, index) => workspace.analyze(name).file === before[index]);
  workspace.removeOverlay(pathOf('apart/a.go'));
  assert.deepEqual(kept(), ['main.go', 'dep/n.go']);
  workspace.removeOverlay(pathOf('main.go'));
  assert.deepEqual(kept(), []);
});

test('a batch releases facts, but not those of an open file', () => {
  const workspace = memoryWorkspace(FILES);
  workspace.setOverlay(pathOf('main.go'), FILES['main.go']);
  const [open, closed] = [factsOf(workspace, 'main.go'), factsOf(workspace, 'dep/n.go')];
  for (const name of ['main.go', 'dep/n.go']) workspace.release(pathOf(name));
  assert.equal(factsOf(workspace, 'main.go'), open);
  assert.notEqual(factsOf(workspace, 'dep/n.go'), closed);
  assert.equal(factsOf(workspace, 'dep/n.go').package, closed.package);
});

test('what closed files left in the imports of an open one is shed once it is large', () => {
  const large = `package dep\n${'// A long comment.\n'.repeat(80_000)}const Large = 2`;
  const user = 'package other\nimport "example.com/m/dep"\nconst X = dep.Large';
  const workspace = memoryWorkspace({ ...FILES, 'dep/large.go': large, 'other/user.go': user });
  const visit = (name: string, text: string) => {
    workspace.setOverlay(pathOf(name), text);
    factsOf(workspace, name).declarations();
    workspace.removeOverlay(pathOf(name));
  };
  workspace.setOverlay(pathOf('main.go'), FILES['main.go']);
  value(workspace);
  const before = factsOf(workspace, 'main.go');
  visit('apart/a.go', FILES['apart/a.go']);
  assert.equal(factsOf(workspace, 'main.go'), before);
  visit('other/user.go', user);
  assert.notEqual(factsOf(workspace, 'main.go'), before);
  assert.equal(value(workspace), '1');
});
