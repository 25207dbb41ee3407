/** A fraction or an imaginary part would be lost. */
import type { Proposal } from '../../edits/fix';
import { isDuration } from '../../flow/run/units';
import { isZero } from '../../values/arithmetic';
import type { ErrorRule, Wording } from '../rule';
import { wholeDuration } from '../units/fixes/durations';
import { typeWithBasic, valueText, whyThisType } from './error-wording';
import { computeInFloat } from './fixes/compute-in';
import { dropFraction, scaleInIntegers } from './fixes/fractions';
import { destinationOf, type Misfit } from './fixes/misfit';
import { isOnlyRead, widenType } from './fixes/widen';

export const truncated: ErrorRule<'truncated'> = {
  code: 'truncated',
  severity: 'error',
  title: 'A fraction or an imaginary part would be lost.',
  word: (problem, facts, analysis) => word({ ...problem, analysis, facts }),
};

function word(misfit: Misfit): Wording {
  const { fact, value, type, basic, facts } = misfit;
  const isImaginary = value.kind === 'complex' && !isZero(value.imaginary);
  const loss = isImaginary ? 'its imaginary part' : 'its fraction';
  const holds = basic.category === 'integer' ? 'whole numbers' : 'real numbers';
  const what = `${valueText(misfit, fact, value, facts)} would lose ${loss} as ${typeWithBasic(type, basic, facts)}`;
  return {
    message: `${what}, which holds only ${holds}.${whyThisType(destinationOf(misfit), facts)}`,
    propose: () => proposals(misfit),
  };
}

function proposals(misfit: Misfit): (Proposal | undefined)[] {
  const [inFloat, widened] = [computeInFloat(misfit), widenType(misfit)];
  const duration = wholeDuration(misfit);
  // A fix that keeps the constant's name comes first.
  if (isDuration(misfit.type) && misfit.fact.entity) return [...inFloat, duration];
  return [
    duration,
    ...(isOnlyRead(misfit) ? [...inFloat, scaleInIntegers(misfit), ...widened] : [...widened, ...inFloat]),
    dropFraction(misfit),
  ];
}
