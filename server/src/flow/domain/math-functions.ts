/** The functions of package `math` that give a float. */
import { ANY_FLOAT, atCorners, exactly, floatsBetween, onlyFloat, type FloatRange } from './floats';

/** Far more than the relative error of Go's and JavaScript's functions. */
const TOLERANCE = 1e-10;
/** Implementations disagree on where exactly results start to overflow, and to lose precision. */
const HUGE = 1e300;
const TINY = 1e-300;

/** Integer arguments are given as floats. */
export function mathResult(name: string, args: readonly FloatRange[]): FloatRange {
  const [first = ANY_FLOAT, second = ANY_FLOAT] = args;
  const rising = (apply: (x: number) => number): FloatRange => atCorners(first, first, apply);
  switch (name) {
    case 'NaN':
      return exactly(NaN);
    case 'Inf':
      return rising((sign) => (sign >= 0 ? Infinity : -Infinity));
    case 'Floor':
      return rising(Math.floor);
    case 'Ceil':
      return rising(Math.ceil);
    case 'Trunc':
      return rising(Math.trunc);
    case 'Round':
      return rising((x) => Math.sign(x) * Math.round(Math.abs(x)));
    case 'Sqrt':
      return rising(Math.sqrt);
    case 'Abs': {
      const ends = rising(Math.abs);
      return first.low < 0 && first.high > 0 ? floatsBetween(0, ends.high, ends.mayBeNaN) : ends;
    }
    case 'Min':
    case 'Max':
      // These let an infinity win over NaN, as the builtins do not.
      if (Number.isNaN(first.low) || Number.isNaN(second.low)) return ANY_FLOAT;
      return atCorners(first, second, name === 'Min' ? Math.min : Math.max);
    case 'Log':
      return first.low > 0 && first.low < TINY ? ANY_FLOAT : loosened(rising(Math.log));
    case 'Exp':
      return loosened(rising(Math.exp));
    case 'Exp2':
      return power(exactly(2), first);
    case 'Pow10':
      return power(exactly(10), first);
    case 'Pow':
      return power(first, second);
    case 'Ldexp': {
      const scale = onlyFloat(power(exactly(2), second));
      return scale && Number.isFinite(scale) ? rising((x) => x * scale) : ANY_FLOAT;
    }
    default:
      return ANY_FLOAT;
  }
}

/** Only a whole power of a power of two is exact in every implementation. */
function power(base: FloatRange, exponent: FloatRange): FloatRange {
  const x = onlyFloat(base);
  const y = onlyFloat(exponent);
  if (x === undefined || !Number.isFinite(x) || exponent.mayBeNaN) return ANY_FLOAT;
  if (y === undefined) return x > 1 ? loosened(atCorners(base, exponent, Math.pow)) : ANY_FLOAT;
  if (!Number.isFinite(y) || x === 0) return ANY_FLOAT;
  const result = exactly(x ** y);
  const isScale = 2 ** Math.round(Math.log2(Math.abs(x))) === Math.abs(x);
  return isScale && Number.isInteger(y) && Math.abs(result.low) > TINY ? result : loosened(result);
}

function loosened(range: FloatRange): FloatRange {
  const below = (x: number): number => {
    if (!Number.isFinite(x)) return x;
    return x < -HUGE ? -Infinity : x - Math.abs(x) * TOLERANCE - TINY;
  };
  return floatsBetween(below(range.low), -below(-range.high), range.mayBeNaN);
}
