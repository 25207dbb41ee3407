import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decimalText, exactDecimal, roundedDecimal } from '../../server/src/values/decimals';
import { displayBinary, displayHex, displayOctal, displayValue } from '../../server/src/values/display';
import { durationText } from '../../server/src/values/duration';
import { fraction } from '../../server/src/values/floats';
import { parseLiteral } from '../../server/src/values/literals';
import { quoteRune, quoteString } from '../../server/src/values/quoting';
import { floatOfNumber } from '../../server/src/values/rounding';
import type { StringValue } from '../../server/src/values/value';
import { checkProperty } from '../support/property';
import { literal } from './literal';

const positiveDouble = fc.double({ min: Number.MIN_VALUE, noNaN: true, noDefaultInfinity: true });

test('values are shown as Go literals, and say so when shortened', () => {
  for (const [text, expected] of [
    ['1024', '1024'],
    ['65534', '65_534'],
    ['12345.50', '12_345.5'],
    ['1e1000', '1e1000'],
    ['15e-10', '1.5e-9'],
    ['2.5i', '0 + 2.5i'],
    [`0x1${'0'.repeat(64)}`, '≈1.157920892373162e77'],
    ['0x1p1000000000', '≈4.6129760011690694e301029995'],
    [`"${'a'.repeat(59)}世"`, `"${'a'.repeat(59)}"…`],
  ]) {
    assert.equal(displayValue(literal(text)), expected);
  }
  assert.equal(displayValue(fraction(-2n, 3n)), '≈-0.66666666666666667');
});

test('other bases', () => {
  assert.deepEqual(
    [displayHex(-0x1fffen), displayHex(10n, 16), displayOctal(493n), displayBinary(20n)],
    ['-0x1_FFFE', '0x000A', '0o755', '0b0001_0100'],
  );
});

test('what is invisible or misleading in a string is escaped', () => {
  const text = '"é\\xff\\x1b\\u202e\\u200b\\n\\"\\\\"';
  assert.equal(quoteString(literal(text) as StringValue), text);
  assert.deepEqual([39n, 0x4e16n, 0xd800n].map(quoteRune), ["'\\''", "'世'", undefined]);
});

test('a quoted string reads back as the same bytes', () => {
  checkProperty(
    fc.property(fc.uint8Array(), fc.string({ unit: 'binary' }), (raw, text) => {
      const value = { kind: 'string', bytes: Buffer.concat([raw, Buffer.from(text)]).toString('latin1') } as const;
      assert.deepEqual(parseLiteral('string', quoteString(value)), value);
    }),
  );
});

test('an exact decimal reads back as the same value, and 17 digits as the same float64', () => {
  checkProperty(
    fc.property(positiveDouble, (x) => {
      const value = floatOfNumber(x);
      assert.deepEqual(parseLiteral('float', decimalText(exactDecimal(value)!)), value);
      assert.equal(Number(decimalText(roundedDecimal(value, 17)).replaceAll('_', '')), x);
    }),
  );
});

test('durations', () => {
  assert.deepEqual(
    [0n, 999n, 1500n, -2_050_000n, 60_000_000_000n, 5_400_500_000_000n, (1n << 63n) - 1n].map(durationText),
    ['0s', '999ns', '1.5µs', '-2.05ms', '1m0s', '1h30m0.5s', '2562047h47m16.854775807s'],
  );
});
