/** `truncated`: a fraction or an imaginary part would be lost. */
import { isZero } from '../../values/arithmetic';
import type { Proposal } from '../finding';
import { isDuration } from '../reading/durations';
import { computeInFloat } from '../remedies/compute-in';
import { wholeDuration } from '../remedies/durations';
import { compareInFloat, dropFraction, scaleInIntegers } from '../remedies/fractions';
import { reasonOf, targetOf, type Misfit } from '../remedies/misfit';
import { widenHolder } from '../remedies/widen';
import { typeWithBasic, valueText, whyThisType, type Wording } from './wording';

export function truncated(misfit: Misfit): Wording {
  const { fact, value, type, basic, facts } = misfit;
  const isImaginary = value.kind === 'complex' && !isZero(value.imaginary);
  const loss = isImaginary ? 'its imaginary part' : 'its fraction';
  const holds = basic.category === 'integer' ? 'whole numbers' : 'real numbers';
  const what = `${valueText(misfit, fact, value, facts)} would lose ${loss} as ${typeWithBasic(type, basic, facts)}`;
  return {
    message: `${what}, which holds only ${holds}.${whyThisType(targetOf(misfit), facts)}`,
    propose: () => proposals(misfit),
  };
}

function proposals(misfit: Misfit): (Proposal | undefined)[] {
  const inFloat = computeInFloat(misfit) ?? compareInFloat(misfit);
  // A named fraction should stay in use, and a variable that is only read should keep its type.
  const isFloatFirst = isDuration(misfit.type) ? misfit.fact.entity : reasonOf(misfit)?.kind === 'operand';
  return [
    isFloatFirst ? inFloat : undefined,
    wholeDuration(misfit),
    ...widenHolder(misfit),
    inFloat,
    scaleInIntegers(misfit),
    dropFraction(misfit),
  ];
}
