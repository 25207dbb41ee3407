/** `truncated`: a fraction or an imaginary part would be lost. */
import { isZero } from '../../values/arithmetic';
import { wholeDuration } from '../remedies/durations';
import { computeInFloat, dropFraction, scaleInIntegers } from '../remedies/fractions';
import { targetOf, type Misfit } from '../remedies/misfit';
import { widenDeclaration } from '../remedies/widen';
import { typeWithBasic, valueText, whyThisType, type Wording } from './wording';

export function truncated(misfit: Misfit): Wording {
  const { fact, value, type, basic, facts } = misfit;
  const isImaginary = value.kind === 'complex' && !isZero(value.imaginary);
  const loss = isImaginary ? 'its imaginary part' : 'its fraction';
  const holds = basic.category === 'integer' ? 'whole numbers' : 'real numbers';
  const what = `${valueText(misfit, fact, value, facts)} would lose ${loss} as ${typeWithBasic(type, basic, facts)}`;
  return {
    message: `${what}, which holds only ${holds}.${whyThisType(targetOf(misfit), facts)}`,
    propose: () => [
      wholeDuration(misfit),
      ...widenDeclaration(misfit),
      computeInFloat(misfit),
      scaleInIntegers(misfit),
      dropFraction(misfit),
    ],
  };
}
