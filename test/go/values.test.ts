/** Compares our arithmetic with go/types, bit for bit, at the compiler's limits and on random expressions. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { arithmetic, compare, exceedsUntypedLimit, isZero, negate } from '../../server/src/values/arithmetic';
import { toFloat, toInteger } from '../../server/src/values/conversions';
import { parseLiteral, type LiteralForm } from '../../server/src/values/literals';
import { roundFloat } from '../../server/src/values/rounding';
import { boolean, isNumeric, type FloatValue, type NumericValue, type Value } from '../../server/src/values/value';
import { sample } from '../support/property';
import { temporaryFolder } from '../support/temporary-files';
import { go } from './toolchain';

/** An expression in Go, and our value for it, which is undefined if we find it to be an error. */
interface Case {
  source: string;
  value: Value | undefined;
}

const evaluator = path.join(temporaryFolder(), 'evaluator.exe');
go(['build', '-buildvcs=false', '-o', evaluator, '.'], {
  cwd: path.join(__dirname, 'evaluator'),
  goos: '',
  goarch: '',
});

const valueOr = (result: Value | string | undefined) => (typeof result === 'object' ? result : undefined);

function literal(source: string, form: LiteralForm = source.endsWith('i') ? 'imaginary' : 'float'): Case {
  return { source, value: valueOr(parseLiteral(form, source)) };
}

function binary(a: Case, op: '+' | '-' | '*' | '/', b: Case): Case {
  const valid = a.value && b.value && !(op === '/' && isZero(b.value));
  const value = valid ? valueOr(arithmetic(op, a.value!, b.value!)) : undefined;
  const fits = value?.kind !== 'integer' || !exceedsUntypedLimit(value.value);
  return { source: `(${a.source} ${op} ${b.source})`, value: fits ? value : undefined };
}

function unary(template: string, { source, value }: Case, apply: (value: NumericValue) => Value | undefined): Case {
  return { source: template.replace('x', source), value: value && isNumeric(value) ? apply(value) : undefined };
}

function comparison(a: Case, op: '<' | '==', b: Case): Case {
  const result = a.value && b.value && compare(op, a.value, b.value);
  return { source: `${a.source} ${op} ${b.source}`, value: result === undefined ? undefined : boolean(result) };
}

const asFloat = (operand: Case, bits: 32 | 64) =>
  unary(`float${bits}(x)`, operand, (value) => toFloat(value) && roundFloat(toFloat(value)!, bits));

/** A shift takes any constant that counts as an integer. */
const asInteger = (operand: Case) =>
  unary('(x >> 0)', operand, (value) => {
    const whole = toInteger(value);
    return typeof whole === 'object' && !exceedsUntypedLimit(whole.value) ? whole : undefined;
  });

function text(value: Value | undefined): string {
  const real = ({ numerator, denominator, exponent }: FloatValue) => `${numerator} ${denominator} ${exponent}`;
  if (!value) return 'error';
  if (value.kind === 'string') return `string ${Buffer.from(value.bytes, 'latin1').toString('hex')}`;
  if (value.kind === 'boolean') return String(value.value);
  return value.kind === 'complex' ? `${real(value.real)},${real(value.imaginary)}` : real(toFloat(value)!);
}

function assertAgreement(cases: Case[]): void {
  const input = cases.map(({ source }) => `${source}\n`).join('');
  const answers = execFileSync(evaluator, { input, encoding: 'utf8', maxBuffer: Infinity }).split('\n');
  cases.forEach(({ source, value }, index) => assert.equal(text(value), answers[index], source.slice(0, 400)));
  assert.ok(cases.some(({ value }) => value));
}

const EXTREMES = [
  ...['1e1232', '1e1233', '1e1234', '1e-1232', '1e-1233', '1e-1234', '0x1p4094', '0x1p4095', '0x1p-4096', '0x1p-4097'],
  ...['1e5000', '7e-5000', '1e600000000', '1e-600000000', '1e646456992', '1e646456993', '1e999999999', '1e-999999999'],
  ...['1e-646456993', '1e-646456994', '1e-2147483649', '1e-2147483650', '1e2147483647', '0e9999999999'],
  ...['0x1p1000000000', '0x1p2147483646', '0x1p2147483647', '0x1p-2147483649', '0x1p-2147483650'],
  ...['0e9223372036854775807', '0e9223372036854775808', `0.${'3'.repeat(2000)}`, `1${'0'.repeat(1300)}.`],
];

test('literals at the limits', () => {
  assertAgreement([
    ...EXTREMES.flatMap((source) => [literal(source), literal(`${source}i`), unary('-x', literal(source), negate)]),
    ...[9998, 9999].map((length) => literal(`0.${'1'.repeat(length)}`)),
    ...[`0x${'f'.repeat(128)}`, `0x1${'0'.repeat(128)}`, '0'.repeat(10_000), '0'.repeat(10_001)].map((source) =>
      literal(source, 'int'),
    ),
  ]);
});

test('every short spelling of a number is accepted or refused as Go does', () => {
  const spelling = fc.tuple(
    fc.constantFrom('0', '1', '0x', '0X', '0b', '0o', '.5', '0.', '0x.', '09'),
    fc.array(fc.constantFrom(...'0178_._aF', 'e1', 'E-2', 'p1', 'P+3', 'e', 'p'), { maxLength: 4 }),
    fc.constantFrom('', '', 'i'),
  );
  const cases = sample(spelling, 6000).flatMap(([start, middle, end]) => {
    const source = start + middle.join('') + end;
    // After a hexadecimal digit, a sign starts a sum.
    if (/^0x.*e-/i.test(source)) return [];
    const isFloat = /^0x/i.test(source) ? /[.p]/i.test(source) : /[.e]/i.test(source);
    return literal(source, end === 'i' ? 'imaginary' : isFloat ? 'float' : 'int');
  });
  assertAgreement(cases);
});

test('string and rune literals', () => {
  const part = fc.constantFrom(
    ...['a', 'é', '世', '😀', '\\n', '\\a', '\\\\', "\\'", '\\"', '\\x7f', '\\xFF', '\\xf', '\\377', '\\400', '\\08'],
    ...['\\u4e16', '\\ud800', '\\U0010FFFF', '\\U00110000', '\\q', '\\u12', ' '],
  );
  const bodies = sample(fc.array(part, { maxLength: 3 }), 1500).map((parts) => parts.join(''));
  assertAgreement(
    bodies.flatMap((body) => [
      literal(`"${body}"`, 'string'),
      literal(`\`${body}\``, 'string'),
      literal(`'${body}'`, 'rune'),
    ]),
  );
});

test('a rounded float counts as an integer only within its last four bits', () => {
  const roundedOne = binary(literal('0x1p5000'), '/', literal('0x1p5000'));
  const cases = ['1.', '3.', '1000.', '0x1p100', '0x1p507', '0x1p509', '0.'].flatMap((whole) =>
    Array.from({ length: 530 }, (_, power) => literal(`0x1p-${power}`)).flatMap((nudge) =>
      (['+', '-'] as const).map((op) => asInteger(binary(binary(literal(whole), '*', roundedOne), op, nudge))),
    ),
  );
  assertAgreement(cases);
});

test('rounding to float32 and float64 at ties, denormals and overflow', () => {
  const edges = ['0x1p-150', '0x1p-149', '0x3p-150', '0x1p-126', '0x1.000001p0', '0x1.000003p0', '0x1.ffffffp127'];
  edges.push('0x1p-1075', '0x3p-1075', '0x1p-1022', '0x1.00000000000008p0', '0x1.fffffffffffff8p1023');
  const nudged = edges.flatMap((edge) =>
    ['1.', '0x1.00000000000000000001p0', '0x0.ffffffffffffffffffffp0'].map((factor) =>
      binary(literal(edge), '*', literal(factor)),
    ),
  );
  // At the very lowest exponent Go's own conversion wraps around and reports an overflow. We give zero.
  const extremes = EXTREMES.filter((source) => source !== '0x1p-2147483649');
  assertAgreement(
    [...nudged, ...extremes.map((source) => literal(source))].flatMap((each) => [asFloat(each, 32), asFloat(each, 64)]),
  );
});

test('random expressions', () => {
  const leaf = fc.oneof(
    fc.bigInt(0n, 1n << 200n).map((n) => literal(String(n), 'int')),
    fc.nat(12).map((n) => literal(String(n), 'int')),
    fc.tuple(fc.nat(), fc.integer({ min: -1400, max: 1400 })).map(([digits, power]) => literal(`${digits}.5e${power}`)),
    fc.tuple(fc.nat(99), fc.nat(99), fc.constantFrom('', '', 'i')).map(([a, b, i]) => literal(`${a}.${b}${i}`)),
    fc.constantFrom('1e5000', '7e-5000', '0x1p4094', '0x1p-4096', '3e20000').map((source) => literal(source)),
  );
  const { tree } = fc.letrec<{ tree: Case }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      leaf,
      tie('tree').map((operand) => unary('(-x)', operand, negate)),
      {
        weight: 5,
        arbitrary: fc
          .tuple(tie('tree'), fc.constantFrom('+', '-', '*', '/'), tie('tree'))
          .map(([a, op, b]) => binary(a, op, b)),
      },
    ),
  }));
  const trees = sample(tree, 1500);
  assertAgreement(
    trees.flatMap((each, index) => [
      each,
      asFloat(each, 32),
      asFloat(each, 64),
      asInteger(each),
      comparison(each, index % 2 === 0 ? '<' : '==', trees.at(index - 1)!),
    ]),
  );
});

test('products and quotients at the ends of the exponent range', () => {
  const operands = [
    '0x1p2147483646',
    '0x1p-2147483649',
    '0x1p1073741823',
    '0x1p-1073741825',
    '2.',
    '0.5',
    '1e600000000',
  ];
  assertAgreement(
    operands.flatMap((a) =>
      operands.flatMap((b) => [binary(literal(a), '*', literal(b)), binary(literal(a), '/', literal(b))]),
    ),
  );
});
