/** Runs programs with Go, and compares what they print with the run-time results that hovers give. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { hoverAt } from '../../server/src/features/hover';
import { renderPlainText } from '../../server/src/features/render';
import { analyzeText } from '../support/memory-workspace';
import { sample } from '../support/property';
import { go, newModule, runnableArchitectures } from './toolchain';

const INTEGERS = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64', 'int', 'uint'];
const FLOATS = ['float32', 'float64'];
const FLOAT_VALUES = ['0', '0.1', '-2.5', '3', '255.9', '16777217', '-1e10', '1e19', '3e38', '1e-40'];
/** Marks the place to hover on. */
const CURSOR = '‸';

const numericType = fc.constantFrom(...INTEGERS, ...FLOATS);

function valueOf(type: string): fc.Arbitrary<string> {
  if (FLOATS.includes(type)) return fc.constantFrom(...FLOAT_VALUES);
  const bits = BigInt(/\d+/.exec(type)?.[0] ?? 32);
  const [min, max] = type.startsWith('u') ? [0n, (1n << bits) - 1n] : [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
  return fc.oneof(fc.constantFrom(min, max, 1n, 7n), fc.bigInt(min, max)).map(String);
}

const block = numericType.chain((type) => {
  const operator = fc.constantFrom(...(FLOATS.includes(type) ? '+-*/' : [...'+-*&|^', '&^', '/', '%']));
  const values = fc.tuple(
    valueOf(type),
    valueOf(type).filter((value) => value !== '0' || FLOATS.includes(type)),
  );
  return fc
    .tuple(values, operator, operator, numericType, fc.nat(140))
    .chain(([[a, b], first, second, other, count]) => {
      const shifts = [`a ‸<< s`, `a ‸>> s`, `‸^a`, `(b ^ b) | (1 ‸<< s)`, `‸${type}(1<<s - 1)`, `‸${type}(2.0 << s)`];
      const expressions = [
        ...[
          `a ‸${first} b`,
          `(a ${first} b) ‸${second} b`,
          `c ‸${second} b`,
          `a ‸${first} 3`,
          `‸-a`,
          `a ‸< b`,
          `c ‸== c`,
        ],
        ...[`‸${other}(a)`, `‸${other}(a ${first} b)`, ...(FLOATS.includes(type) ? [] : shifts)],
      ];
      const setup = `var a, b ${type} = ${a}, ${b}; c := a ${first} b; s := ${count}; _, _ = c, s`;
      return fc.constantFrom(...expressions).map((expression) => `{ ${setup}; show(${expression}) }`);
    });
});

const lines = sample(block, 1500);
const marked = `package main

import "fmt"

func show(value any) {
	if narrow, ok := value.(float32); ok {
		value = float64(narrow)
	}
	fmt.Println(value)
}

${lines.map((line, index) => `func case${index}() ${line}`).join('\n')}

func main() {
${lines.map((_, index) => `case${index}()`).join('\n')}
}
`;
const program = marked.replaceAll(CURSOR, '');
const offsets = [...marked.matchAll(new RegExp(CURSOR, 'g'))].map(({ index }, earlier) => index - earlier);

const goos = go(['env', 'GOHOSTOS']).trim();

for (const goarch of runnableArchitectures()) {
  test(`run-time results are what a program prints on ${goarch}`, (t) => {
    const cwd = newModule({ 'main.go': program });
    // Without optimisation the machine works the results out, not the compiler.
    const printed = go(['run', '-gcflags=-N -l', '.'], { cwd, goos, goarch }).split('\n');
    const analysis = analyzeText(program, { goarch, also: [] });
    let answered = 0;
    offsets.forEach((offset, index) => {
      const hover = hoverAt(analysis, offset);
      const said = hover && /^At run time, .* = (?:≈ )?(\S+)/.exec(renderPlainText(hover))?.[1].replaceAll('_', '');
      if (said === undefined) return;
      answered++;
      const isFloat = /[.e]/.test(said + printed[index]) && !/true|false/.test(said);
      if (isFloat) assert.equal(Number(said), Number(printed[index]), lines[index]);
      else assert.equal(said, printed[index], lines[index]);
    });
    t.diagnostic(`${answered} of ${lines.length} answered`);
    // The rest are conversions out of range and sums of products, where the machine decides.
    assert.ok(answered > 0.95 * lines.length, `only ${answered} of ${lines.length} answered`);
  });
}
