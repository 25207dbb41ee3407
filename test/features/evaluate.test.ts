import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluateText } from '../../server/src/features/evaluate';
import { renderPlainText } from '../../server/src/features/render';
import { analyzeText } from '../support/memory-workspace';

const SOURCE = `package p

import "time"

const N = 10

func f(unknown int) {
	const N = 20
	minus := int8(-10)
	// here
}
`;

function evaluated(expression: string, { as = undefined as string | undefined, at = '// here' } = {}) {
  const result = evaluateText(analyzeText(SOURCE), expression, SOURCE.indexOf(at), as);
  return 'error' in result ? assert.fail(result.error) : { ...result, text: renderPlainText(result.hover) };
}

function refusal(expression: string, as?: string): string {
  const result = evaluateText(analyzeText(SOURCE), expression, SOURCE.indexOf('// here'), as);
  return 'error' in result ? result.error : assert.fail(renderPlainText(result.hover));
}

test('names are those in scope at the offset', () => {
  assert.match(evaluated('N + 1').text, /^N \+ 1 = 21\b/);
  assert.match(evaluated('N + 1', { at: 'func f' }).text, /^N \+ 1 = 11\b/);
  assert.match(evaluated('N * time.Minute').text, /20m0s/);
  assert.match(evaluated('uint8(minus)').text, /^At run time, uint8\(minus\) = 246/);
});

test('a type gives its range', () => {
  assert.match(evaluated('int8').text, /-128 … 127/);
});

test('a value that does not fit the type asked for fails, and is explained', () => {
  assert.equal(evaluated('255', { as: 'uint8' }).failed, false);
  const { failed, text } = evaluated('300', { as: 'uint8' });
  assert.equal(failed, true);
  assert.match(text, /used as uint8.*0 … 255.*✗ Does not fit uint8.*wrap to 44/s);
});

test('a value of another sort than the type asked for fails', () => {
  const { failed, text } = evaluated('"a"', { as: 'int' });
  assert.equal(failed, true);
  assert.match(text, /^✗ "a" cannot have the type int$/);
});

test('an expression that the compiler rejects fails, and says why', () => {
  for (const [expression, expected] of [
    ['1 / 0', /Division by zero/],
    ['1 << -1', /-1 is negative/],
    ['1.5 << 1', /1\.5 is not an integer/],
    ['1 << 600', /too large/],
    ['uint8(300) + 1', /^300\b.*Does not fit uint8.*wrap to 44/s],
    ['uint8(300) + uint8(400)', /400 does not fit uint8.*wrap to 44/s],
    ['int8(1) + int16(1)', /int8 and int16 do not match/],
    ['"abc"[3]', /out of range/],
  ] as const) {
    const { failed, text } = evaluated(expression);
    assert.ok(failed, expression);
    assert.match(text, expected);
  }
});

test('what cannot be evaluated is refused', () => {
  assert.match(refusal('1 +'), /incomplete/);
  assert.match(refusal('1', '['), /type/);
  assert.match(refusal('1', 'nosuch'), /nosuch/);
  assert.match(refusal('unknown + 1'), /not a constant/);
  assert.match(refusal('missing + 1'), /missing/);
  assert.match(refusal('08'), /08 is not a valid literal/);
  assert.match(refusal('2**8'), /no \*\* operator/);
  assert.match(refusal('int8', 'int'), /int8 is a type/);
});

test('a value can be copied in forms that Go reads back', () => {
  const copies = (expression: string, as?: string) => evaluated(expression, { as }).copies.map(({ text }) => text);
  assert.deepEqual(copies('-65534'), ['-65534', '-0xFFFE', '-0b1111111111111110']);
  assert.deepEqual(copies('1.0 / 3'), ['1.0/3', '0.33333333333333333']);
  assert.deepEqual(copies('0.1', 'float32'), ['0.100000001490116119384765625']);
  assert.deepEqual(copies('"a\\tb"'), ['"a\\tb"', 'a\tb']);
  assert.deepEqual(copies('uint8(minus)'), ['246', '0xF6', '0b11110110']);
});
