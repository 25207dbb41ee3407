/** What a comparison of floats says about them. Undefined stands for an outcome that is impossible. */
import type { ComparisonOperator } from '../../syntax/ast';
import { MIRRORED, OPPOSITE } from '../../syntax/operators';
import { meetFloats, onlyFloat } from './floats';
import { floatsUnder, withFloats, type Knowledge } from './knowledge';
import type { RunValue } from './run-values';

/** Every comparison with NaN is false but `!=`, so its opposite is not what a false one says. */
export function assumeOfFloats(
  known: Knowledge,
  a: RunValue,
  written: ComparisonOperator,
  b: RunValue,
  outcome: boolean,
): Knowledge | undefined {
  const operator = outcome ? written : OPPOSITE[written];
  const admitsNaN = outcome === (written === '!=');
  const left = narrowFloat(known, a, operator, b, admitsNaN);
  return left && narrowFloat(left, b, MIRRORED[operator], a, admitsNaN);
}

function narrowFloat(
  known: Knowledge,
  value: RunValue,
  operator: ComparisonOperator,
  limit: RunValue,
  admitsNaN: boolean,
): Knowledge | undefined {
  const [own, other] = [floatsUnder(known, value), floatsUnder(known, limit)];
  if (admitsNaN && other.mayBeNaN) return known;
  if (operator === '!=') return onlyFloat(own) === other.low && other.low === other.high ? undefined : known;
  const low = operator[0] === '<' ? -Infinity : lowest(other.low, operator === '>');
  const high = operator[0] === '>' ? Infinity : -lowest(-other.high, operator === '<');
  const floats = meetFloats(own, { low, high, mayBeNaN: admitsNaN, fusable: true });
  return floats && (onlyFloat(own) === undefined ? withFloats(known, value, floats) : known);
}

const STORED = new Float64Array(1);
const STORED_BITS = new BigInt64Array(STORED.buffer);

/** The least `float64` that is at least `x`, or `strictly` above it. The two zeros compare equal. */
function lowest(x: number, strictly: boolean): number {
  if (x === 0) return strictly ? Number.MIN_VALUE : -0;
  if (!strictly) return x;
  if (x === Infinity || Number.isNaN(x)) return NaN;
  STORED[0] = x;
  STORED_BITS[0] += x > 0 ? 1n : -1n;
  return STORED[0];
}
