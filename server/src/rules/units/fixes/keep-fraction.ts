/** Remedies that scale a duration as a float, so that nothing is cut off on the way. */
import type { Fact } from '../../../check/facts';
import { convertedOperand, mayHaveEffects, withoutParens } from '../../../check/operands';
import type { Proposal } from '../../../edits/fix';
import { calleeName, calleeOf } from '../../../flow/calls/callees';
import { productAround } from '../../../flow/package/durations';
import { isDuration, numberOf } from '../../../flow/run/units';
import { isUnit } from '../../../queries/durations';
import { BASIC } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { HOURS, MINUTES, SECONDS } from '../../../values/scales';
import { scaledAsFloat } from './durations';

/** The methods of `time.Duration` that give a float. */
const FLOAT_METHODS = new Map([
  [SECONDS.size, 'Seconds'],
  [MINUTES.size, 'Minutes'],
  [HOURS.size, 'Hours'],
]);

/** `time.Duration(x) * time.Second` to `time.Duration(x * float64(time.Second))`. */
export function multiplyAsFloats(conversion: Fact): Proposal | undefined {
  const { whole, factors } = productAround(conversion);
  // Calls must stay in their order.
  const isReordered = factors.some((factor) => factor.node.start < conversion.node.start && mayHaveEffects(factor));
  if (factors.length === 0 || (isReordered && mayHaveEffects(conversion))) return undefined;
  return {
    title: 'Multiply as floats, which keeps the fraction',
    preferred: true,
    write(draft) {
      const texts = factors.map((factor) => draft.text((factors.length === 1 ? withoutParens(factor) : factor).node));
      draft.replace(whole.node, scaledAsFloat(conversion, texts.join(' * '), draft));
    },
  };
}

/** `float64(d / time.Second)` to `d.Seconds()`, and `float64(a / b)` to `float64(a) / float64(b)`. */
export function divideAsFloats(conversion: Fact, dividend: Fact, divisor: Fact): Proposal {
  const inner = calleeName(dividend) === 'time.Duration.Nanoseconds' ? calleeOf(dividend).operands[0] : undefined;
  const duration = withoutParens(
    isDuration(dividend.type) ? dividend : (inner ?? convertedOperand(dividend) ?? dividend),
  );
  const isPlainUnit = isUnit(convertedOperand(divisor) ?? divisor) || divisor.node.kind === 'Literal';
  const method = isPlainUnit && isDuration(duration.type) ? FLOAT_METHODS.get(numberOf(divisor) ?? 0) : undefined;
  return {
    title: method ? `Use the method ${method}, which keeps the fraction` : 'Divide as floats, which keeps the fraction',
    preferred: true,
    write(draft) {
      const { node, type, operands } = conversion;
      const asFloat = (fact: Fact): string =>
        fact.node.kind === 'Literal'
          ? draft.text(fact.node)
          : `${draft.type(BASIC.float64, node)}(${draft.text(fact.node)})`;
      const text = draft.text(duration.node);
      const receiver = duration.node.kind === 'Binary' || duration.node.kind === 'Unary' ? `(${text})` : text;
      const code = method ? `${receiver}.${method}()` : `${asFloat(dividend)} / ${asFloat(divisor)}`;
      draft.replace(node, identical(type, BASIC.float64) ? code : `${draft.text(operands[0].node)}(${code})`);
    },
  };
}
