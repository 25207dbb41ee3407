import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { flowAt } from '../../server/src/flow/flow';
import { analyzeText, memoryWorkspace, pathOf } from '../support/memory-workspace';

function flowOf(body: string) {
  const analysis = analyzeText(`package p\n\nfunc f(n int) uint8 {\n${body}\nlast := 300\nreturn uint8(last)\n}\n`);
  const { facts } = analysis.primary;
  const [{ declaration, expressions }] = facts.declarations();
  const flow = flowAt(facts, declaration);
  const { min, max } = flow.rangeOf(expressions.at(-2)!)!;
  return { status: flow.status, range: [min, max], codes: findingsOf(analysis).map(({ code }) => code) };
}

const ANY_INT = [-(2n ** 63n), 2n ** 63n - 1n];

test('an ordinary function is followed to its end', () => {
  assert.deepEqual(flowOf('n++'), { status: 'complete', range: [300n, 300n], codes: ['conversion-overflow'] });
});

test("a function of 50,000 lines, or with hundreds of nested loops, gets its types' ranges", () => {
  const nested = `${'for i := 0; i < n; i++ {\n'.repeat(240)}n--\n${'}\n'.repeat(240)}`;
  for (const body of ['if n > 3 { n-- }\n'.repeat(50_000), nested]) {
    assert.deepEqual(flowOf(body), { status: 'too-large', range: ANY_INT, codes: [] });
  }
});

test('a half-typed line may be the start of a guard, so it causes no warning', () => {
  for (const line of ['if n >', 'retur', 'n =', 'n.']) assert.deepEqual(flowOf(`${line}\n;`).codes, [], line);
});

test('an edit of a small function changes what is proven of its callers, in other files too', () => {
  const helper = (limit: number) => `package p\n\nfunc fits(n int) bool { return n >= 0 && n <= ${limit} }\n`;
  const user = 'package p\n\nfunc f(n int) uint8 {\n\tif fits(n) {\n\t\treturn uint8(n)\n\t}\n\treturn 0\n}\n';
  const workspace = memoryWorkspace({ 'a.go': helper(255), 'b.go': user });
  const codes = () => findingsOf(workspace.analyze('b.go')).map(({ code }) => code);
  assert.deepEqual(codes(), []);
  workspace.setOverlay(pathOf('a.go'), helper(256));
  assert.deepEqual(codes(), ['conversion-overflow']);
});
