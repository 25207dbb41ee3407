/** What a change to an enum means for the code around it. */
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { applyEdits } from '../../server/src/edits/edits';
import { baselineOf, findingsOf } from '../../server/src/findings/findings';
import { codeActionsIn } from '../support/actions';
import { memoryWorkspace } from '../support/memory-workspace';

type Files = Record<string, string>;

/** The actions at the first `word` of a.go, with the texts that they give. `old` is the file's earlier text. */
function actions(text: string, word: string, { old, others }: { old?: string; others?: Files } = {}) {
  const analysis = memoryWorkspace({ 'a.go': text, ...others }).analyze('a.go');
  const findings = findingsOf(analysis, {}, old === undefined ? undefined : baselineOf(analysis, old));
  const start = text.indexOf(word);
  return codeActionsIn(analysis, findings, { start, end: start })
    .filter(({ title }) => !title.startsWith('Ignore'))
    .map(({ title, edits }) => ({ title, text: applyEdits(text, edits) }));
}

function states(rows: string, rest = ''): string {
  const [first, ...others] = rows.split(' ');
  const block = [`${first} State = iota`, ...others].map((row) => `\t${row}\n`).join('');
  return `package p\n\ntype State int\n\nconst (\n${block})\n${rest && `\n${rest}\n`}`;
}

function importing(code: string): string {
  return `package user\n\nimport (\n\t"fmt"\n\n\tp "example.com/m"\n)\n\nvar _ = fmt.Sprint\n\n${code}\n`;
}

describe('a String method', () => {
  const isOffered = (text: string, others?: Files): boolean =>
    actions(text, 'State int', { others }).some(({ title }) => title.includes('String'));
  const beside = (code: string): Files => ({ 'b.go': `package p\n\nimport "fmt"\n\nvar _ = fmt.Sprint\n\n${code}\n` });
  const text = states('Idle Busy', 'func Current() State { return Idle }');

  for (const code of [
    'type job struct{ state State }',
    'var _ = fmt.Sprintf("%d %v %s", Busy, Busy, Busy)',
    'var _ = fmt.Sprintf("%x %v", 1, Busy)',
    'var _ = fmt.Sprintf("%x", int(Busy))',
  ]) {
    test(`is offered beside ${code}`, () => assert.ok(isOffered(text, beside(code))));
  }

  for (const code of [
    'type job struct{ State }',
    'var _ struct{ *State }',
    'type alias = State\n\ntype job struct{ alias }',
    'var _ = fmt.Sprintf("%02x", Busy)',
    'var _ = fmt.Sprintf("%q", Current())',
    'var _ = fmt.Sprintf("%[1]X", Busy)',
    'var _ = fmt.Sprintf("%x", []State{Busy})',
    'func logf(template string, args ...any) { logf("%#x", Busy) }',
    'func show(layout string) string { return fmt.Sprintf(layout, Busy) }',
    'func (s State) Error() string { return "" }',
  ]) {
    test(`is withheld beside ${code.split('\n').at(-1)}`, () => assert.ok(!isOffered(text, beside(code))));
  }

  test('is withheld for what an importer does', () => {
    assert.ok(isOffered(text, { 'u/u.go': importing('var _ = fmt.Sprint(p.Current())') }));
    assert.ok(!isOffered(text, { 'u/u.go': importing('var _ = fmt.Sprintf("%x", p.Current())') }));
    assert.ok(!isOffered(text, { 'u/u.go': importing('type job struct{ p.State }') }));
  });

  test('is withheld where some bits hold a number', () => {
    const flags = (rows: string): string =>
      `package p\n\ntype State int\n\nconst (\n\tA State = 1 << iota\n\tB\n\tC\n\tD\n${rows})\n`;
    assert.ok(isOffered(flags('\tBoth = A | B\n\tAll State = 0xFF\n')));
    assert.ok(!isOffered(flags('\tThird State = 3\n')));
    assert.ok(!isOffered(flags('\tModeMask = A | B\n')));
    assert.ok(!isOffered(states('Idle Busy Gone', 'const stateMask State = 7')));
  });
});

describe('restoring the values of a renumbered block', () => {
  const [OLD, NEW, RESTORED] = ['Queued Running Done', 'Queued Paused Running Done', 'Queued Running Done Paused'];
  const names = (entries: string): string =>
    `var names = [...]string{${entries}}\n\nfunc (s State) String() string { return names[s] }`;
  const weights = (entries: string): string => `func weight(s State) int {\n\treturn []int{${entries}}[s]\n}`;
  const restore = (before: string, after: string, rows = NEW, word = 'Paused') =>
    actions(states(rows, after), word, { old: states(OLD, before) });
  const THREE = '"queued", "running", "done"';

  test('moves the entry that the fix for the table has added', () => {
    const [{ text: added }] = actions(states(NEW, names(THREE)), '[...]');
    const [moved, pinned] = actions(added, 'Paused', { old: states(OLD, names(THREE)) });
    assert.equal(moved.text, states(RESTORED, names(`${THREE}, "paused"`)));
    assert.ok(pinned.text.endsWith(`${names(`${THREE}, "paused"`)}\n`));
  });

  test('leaves a table that still has the old order', () => {
    for (const table of [names(THREE), names(`${THREE}, "paused"`), weights('1, 2, 3')]) {
      assert.equal(restore(names(THREE), table)[0].text, states(RESTORED, table));
    }
  });

  test('leaves a table with the members as keys, and a list that the enum does not index', () => {
    const keyed = names('Queued: "a", Paused: "b", Running: "c", Done: "d"');
    for (const table of [keyed, 'var all = []State{Queued, Paused, Running, Done}']) {
      assert.equal(restore('', table)[0].text, states(RESTORED, table));
    }
  });

  test('moves numbers with their comments', () => {
    const rows = (...entries: string[]): string => weights(`\n${entries.map((each) => `\t\t${each}\n`).join('')}\t`);
    const [a, b, c, d] = ['1, // a', '9, // b', '2, // c', '3, // d'];
    assert.equal(restore(rows(a, c, d), rows(a, b, c, d))[0].text, states(RESTORED, rows(a, c, d, b)));
  });

  test('moves a list of names that a plain number indexes', () => {
    const list = (entries: string): string => `var labels = []string{${entries}}`;
    const [{ text }] = restore(list(THREE), list('"queued", "paused", "running", "done"'));
    assert.equal(text, states(RESTORED, list(`${THREE}, "paused"`)));
  });

  test('leaves a gap where a member was removed', () => {
    const [{ text }] = restore(names(THREE), names('"queued", "done"'), 'Queued Done', 'Done');
    assert.equal(text, states('Queued _ Done', names('"queued", "", "done"')));
  });

  test('warns of a table whose order nothing shows', () => {
    const [{ title }] = restore(weights('1, 2, 3'), weights('1, 3, 2'), 'Queued Done Running', 'Done');
    assert.match(title, /\(check the order of \[\]int\{1, 3, 2\}\)$/);
  });

  test('is withheld where a table in another file or package would have to move', () => {
    const count = (others: Files): number => actions(states(NEW), 'Paused', { old: states(OLD), others }).length;
    const user = (entries: string): Files => ({ 'u/u.go': importing(weights(entries).replace('State', 'p.State')) });
    assert.equal(count({ 'b.go': `package p\n\n${names(THREE)}\n` }), 2);
    assert.equal(count({ 'b.go': `package p\n\n${names('"queued", "paused", "running", "done"')}\n` }), 0);
    assert.equal(count(user('1, 2, 3')), 2);
    assert.equal(count(user('1, 9, 2, 3')), 0);
  });

  test('is the only way to pin the block', () => {
    const pins = (word: string, old?: string): string[] =>
      actions(states(NEW), word, { old }).flatMap(({ title }) => (title.startsWith('Pin this') ? title : []));
    assert.equal(pins('Paused').length, 1);
    assert.deepEqual([...pins('Paused', states(OLD)), ...pins('Done', states(OLD))], []);
  });

  test('does not undo the fix for iota-offset', () => {
    const old = 'package p\n\nconst (\n\tproduct = "disk"\n\tIdle    = iota\n\tBusy\n)\n';
    const [split] = actions(old, 'iota');
    assert.match(split.title, /^Start a new const block/);
    assert.deepEqual(actions(split.text, 'Idle', { old }), []);
    assert.match(actions(old.replace('\tproduct = "disk"\n', ''), 'Idle', { old })[0].title, /^Leave a _/);
  });
});
