/** What Go 1.27 added to the language. These are no fixtures, since an older installed Go must accept those. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { analyzeText } from '../support/memory-workspace';

const TYPES = `package p

type base struct{ port uint16 }
type middle struct{ base }
type config struct {
	middle
	name string
}
`;

const findings = (code: string) => findingsOf(analyzeText(`${TYPES}\n${code}\n`, { goVersion: '1.27' }));
const messages = (code: string) => findings(code).map(({ message }) => message);
const widens = (code: string) =>
  findings(code)[0]
    .fixes()
    .some(({ title }) => title.includes('base.port'));

test('a constant must fit the promoted field that its key names', () => {
  assert.match(messages('var _ = config{port: 70000}').join(), /70_?000.*uint16.*field port/);
  assert.equal(messages('var _ = []*config{{port: 70000}}').length, 1);
  assert.deepEqual(messages('var _ = config{port: 65000}'), []);
});

test('a shallower field hides a promoted one', () => {
  assert.deepEqual(messages('type outer struct {\n\tconfig\n\tport int32\n}\n\nvar _ = outer{port: 70000}'), []);
});

test('a promoted field is widened only if each literal that names it still compiles', () => {
  assert.ok(widens('var _ = config{port: 70000}'));
  assert.ok(widens('var _ = base{port: 70000}\nvar _ = config{port: 80}'));
  assert.ok(!widens('var _ = base{port: 70000}\n\nfunc f(p uint16) config { return config{port: p} }'));
});

test('a method may have type parameters of its own', () => {
  const method =
    'type box[T any] struct{}\n\nfunc (box[T]) pair[U any](t T, a, b U) U { return a }\n\nvar b box[int8]\n';
  assert.deepEqual(messages(`${method}var _ = b.pair(1, uint8(1), 200)`), []);
  for (const call of [
    'b.pair(200, 1, 1)',
    'b.pair(1, uint8(1), 256)',
    'b.pair[int8](1, 2, 200)',
    'b.pair(1, uint8(1), 2) + 256',
  ])
    assert.equal(messages(`${method}var _ = ${call}`).length, 1, call);
});
