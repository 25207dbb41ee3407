/** `overflow`: a value is outside its type's range, or past what the compiler can hold at all. */
import type { FileFacts } from '../../check/file-facts';
import type { Problem } from '../../check/problems';
import { UNTYPED_INTEGER_BITS } from '../../values/arithmetic';
import type { Proposal } from '../finding';
import { convertConstant, convertOtherOperand, widenConversion } from '../remedies/convert';
import { andNot, keepBits } from '../remedies/keep-bits';
import { reasonOf, targetOf, type Misfit } from '../remedies/misfit';
import { isLimitMeant, useLimit } from '../remedies/use-limit';
import { widenDeclaration } from '../remedies/widen';
import { widenEnum } from '../remedies/widen-enum';
import { rangeText } from '../source/phrases';
import { typeWithBasic, valueText, whyThisType, type Wording } from './wording';

export function overflow(misfit: Misfit): Wording {
  const { fact, value, type, basic, facts } = misfit;
  const what = `${valueText(misfit, fact, value, facts)} overflows ${typeWithBasic(type, basic, facts)}`;
  return {
    message: `${what}, which holds ${heldText(misfit)}.${whyThisType(targetOf(misfit), facts)}`,
    propose: () => proposals(misfit),
  };
}

export function tooLarge(problem: Extract<Problem, { kind: 'too-large' }>, facts: FileFacts): Wording {
  const { fact } = problem;
  const isInteger = fact.type.kind === 'basic' && fact.type.category === 'integer';
  const limit = isInteger ? `: it holds an integer constant in at most ${UNTYPED_INTEGER_BITS} bits` : '';
  return {
    message: `The value of ${valueText(problem, fact, undefined, facts)} is too large for the compiler${limit}.`,
  };
}

function heldText({ basic, facts }: Misfit): string {
  if (basic.category === 'integer') return rangeText(facts.sizes.integerRange(basic));
  const isComplex = basic.category === 'complex';
  const max = basic.bits === (isComplex ? 64 : 32) ? '3.4028235e38' : '1.7976931348623157e308';
  return `${isComplex ? 'parts from ' : ''}-${max} to ${max}`;
}

/** Those that keep the value come first, unless the code shows that its bits or the type's limit were meant. */
function proposals(misfit: Misfit): (Proposal | undefined)[] {
  const limit = useLimit(misfit);
  const bits = keepBits(misfit);
  return [
    andNot(misfit),
    isLimitMeant(misfit) ? limit : undefined,
    reasonOf(misfit)?.kind === 'conversion' ? bits : undefined,
    widenEnum(misfit),
    ...widenDeclaration(misfit),
    convertConstant(misfit),
    ...convertOtherOperand(misfit),
    widenConversion(misfit),
    bits,
    limit,
  ];
}
