/** `0.5 * time.Second` to `500 * time.Millisecond`. */
import type { Fact } from '../../check/facts';
import { arithmetic } from '../../values/arithmetic';
import { durationText } from '../../values/duration';
import { integer, type Value } from '../../values/value';
import type { Proposal } from '../finding';
import { integerLiteral } from '../fixing/literals';
import { isDuration, UNITS } from '../reading/durations';
import { parentOf, wholeValue } from '../reading/operands';
import { isReplaceable, reasonOf, type Misfit } from './misfit';

export function wholeDuration(misfit: Misfit): Proposal | undefined {
  const meant = isDuration(misfit.type) && isReplaceable(misfit) ? durationMeant(misfit) : undefined;
  const product = meant && arithmetic('*', misfit.value, meant.unit);
  const nanoseconds = typeof product === 'object' ? wholeValue({ value: product }) : undefined;
  const unit = Object.entries(UNITS).find(([, size]) => nanoseconds !== undefined && nanoseconds % size === 0n);
  if (!meant || !unit || nanoseconds === undefined) return undefined;

  const [name, size] = unit;
  const count = nanoseconds === size ? '' : `${integerLiteral(nanoseconds / size, misfit.analysis)} * `;
  const { node } = meant.whole;
  return {
    title: `Write ${count}time.${name}, which is ${durationText(nanoseconds)}`,
    write: (draft) => draft.replace(node, count + draft.member('time', name, node)),
  };
}

/** The expression to replace, and the unit that the fraction is of. A fraction with no unit is taken as seconds. */
function durationMeant(misfit: Misfit): { whole: Fact; unit: Value } | undefined {
  const isConverted = reasonOf(misfit)?.kind === 'conversion';
  const factor = (isConverted && parentOf(misfit.fact)) || misfit.fact;
  const product = parentOf(factor);
  if (product?.node.kind !== 'Binary' || !['*', '/', '%'].includes(product.node.operator)) {
    const reason = reasonOf(misfit);
    const isScale = reason?.kind === 'op-assignment' && !['+', '-'].includes(reason.statement.operator);
    return isScale ? undefined : { whole: factor, unit: integer(UNITS.Second) };
  }
  // A constant of the user's own is left in place, by the remedies that scale it.
  const unit = product.operands.find(
    ({ entity }) => entity?.kind === 'constant' && entity.origin?.package.path === 'time',
  );
  return product.node.operator === '*' && unit?.value ? { whole: product, unit: unit.value } : undefined;
}
