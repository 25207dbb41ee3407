/** Remedies for a fraction where an integer is needed. */
import type { Fact } from '../../check/facts';
import type { Binary } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import { BASIC } from '../../types/basic';
import { displayInteger, displayValue } from '../../values/display';
import type { FloatValue } from '../../values/value';
import type { Proposal } from '../finding';
import { integerLiteral } from '../fixing/literals';
import { isComparison } from '../source/operators';
import { convert } from './convert';
import { isReplaceable, operationOf, reasonOf, targetOf, type Misfit } from './misfit';

/** A ratio of larger numbers is harder to read than the decimal, and soon overflows. */
const LARGEST_TERM = 100n;

/** `n * 1.5` to `int(float64(n) * 1.5)`, and `n > 1.5` to `float64(n) > 1.5`. */
export function computeInFloat(misfit: Misfit): Proposal | undefined {
  const { node, other } = binaryOf(misfit) ?? {};
  if (!node || !other || !fractionOf(misfit)) return undefined;
  if (isComparison(node.operator)) {
    return {
      title: `Compare in float64, which keeps the value ${displayValue(misfit.value)}`,
      write: (draft) => convert(draft, other.node, BASIC.float64),
    };
  }
  // Between constants the conversion back is an error too, unless the result is whole. Vetting finds that out.
  if (node.operator !== '*' && node.operator !== '/') return undefined;
  return {
    title: `Compute in float64, which keeps ${displayValue(misfit.value)} and truncates the result`,
    write: (draft) => {
      const before = draft.text({ start: node.start, end: other.node.start });
      const after = draft.text({ start: other.node.end, end: node.end });
      const converted = `${draft.type(BASIC.float64, node)}(${draft.text(unparen(other.node))})`;
      draft.replace(node, `${draft.type(misfit.type, node)}(${before}${converted}${after})`);
    },
  };
}

/** `n * 1.5` to `n * 3 / 2`. */
export function scaleInIntegers(misfit: Misfit): Proposal | undefined {
  const { node, other } = binaryOf(misfit) ?? {};
  const { numerator, denominator } = fractionOf(misfit) ?? {};
  if (node?.operator !== '*' || !other || !numerator || !denominator || !isReplaceable(misfit)) return undefined;
  if (numerator < 0n || numerator > LARGEST_TERM || denominator > LARGEST_TERM) return undefined;
  const scaling = `${numerator === 1n ? '' : `* ${numerator} `}/ ${denominator}`;
  return {
    title: `Scale by ${numerator}/${denominator} in integers, which truncates the result`,
    write: (draft) => draft.replace(node, `${draft.operand(other.node, '*')} ${scaling}`),
  };
}

/** `int(2.5)` to `int(2)`. */
export function dropFraction(misfit: Misfit): Proposal | undefined {
  const fraction = fractionOf(misfit);
  const kind = reasonOf(misfit)?.kind;
  if (!fraction || !targetOf(misfit) || kind === 'operand' || !isReplaceable(misfit)) return undefined;
  const whole = fraction.numerator / fraction.denominator;
  if (whole === 0n) return undefined;
  return {
    title: `Drop the fraction, which gives ${displayInteger(whole)}`,
    write: (draft) => draft.replace(misfit.fact.node, integerLiteral(whole, misfit.analysis)),
  };
}

function fractionOf({ value, basic }: Misfit): FloatValue | undefined {
  return value.kind === 'float' && !value.rounded && basic.category === 'integer' ? value : undefined;
}

function binaryOf(misfit: Misfit): { node: Binary; other: Fact } | undefined {
  const found = misfit.implicitRow ? undefined : operationOf(misfit);
  return found?.operation.node.kind === 'Binary' ? { node: found.operation.node, other: found.other } : undefined;
}
