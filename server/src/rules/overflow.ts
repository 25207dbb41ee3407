/** A value is outside its type's range, or past what the compiler can hold at all. */
import type { FileFacts } from '../check/file-facts';
import type { Problem } from '../check/problems';
import type { Proposal } from '../fixes/fix';
import { computeInWider } from '../fixes/proposals/compute-in';
import { convertConstant, convertOtherOperand, widenConversion } from '../fixes/proposals/convert';
import { removeSecondUnit } from '../fixes/proposals/durations';
import { andNot, flipSign, keepBits, typedComplement } from '../fixes/proposals/keep-bits';
import { destinationOf, needsOtherType, reasonOf, type Misfit } from '../fixes/proposals/misfit';
import { capAtLimit, isLimitMeant, useLimit } from '../fixes/proposals/use-limit';
import { widenHolder } from '../fixes/proposals/widen';
import { widenEnum } from '../fixes/proposals/widen-enum';
import { hasUnit } from '../queries/durations';
import { operatorOf } from '../queries/operands';
import { rangeText } from '../queries/phrases';
import { UNTYPED_INTEGER_BITS } from '../values/arithmetic';
import { typeWithBasic, valueText, whyThisType } from './error-wording';
import type { ErrorRule, Wording } from './rule';

export const overflow: ErrorRule<'overflow'> = {
  code: 'overflow',
  severity: 'error',
  title: "A value is outside its type's range.",
  word: (problem, facts, analysis) =>
    problem.kind === 'misfit' ? outOfRange({ ...problem, analysis, facts }) : tooLarge(problem, facts),
};

function outOfRange(misfit: Misfit): Wording {
  const { fact, value, type, basic, facts } = misfit;
  const what = `${valueText(misfit, fact, value, facts)} overflows ${typeWithBasic(type, basic, facts)}`;
  return {
    message: `${what}, which holds ${heldText(misfit)}.${whyThisType(destinationOf(misfit), facts)}`,
    propose: () => proposals(misfit),
  };
}

function tooLarge(problem: Extract<Problem, { kind: 'too-large' }>, facts: FileFacts): Wording {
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
  const { fact, analysis } = misfit;
  const [limit, bits] = needsOtherType(misfit) ? [] : [useLimit(misfit), keepBits(misfit)];
  const hasTwoUnits = operatorOf(fact) === '*' && fact.operands.every((factor) => hasUnit(factor));
  return [
    ...(hasTwoUnits ? removeSecondUnit(fact, analysis) : []),
    andNot(misfit),
    flipSign(misfit),
    isLimitMeant(misfit) ? limit : undefined,
    typedComplement(misfit),
    reasonOf(misfit)?.kind === 'conversion' ? bits : undefined,
    widenEnum(misfit),
    ...widenHolder(misfit),
    ...convertConstant(misfit),
    computeInWider(misfit, { narrows: false }) ??
      convertOtherOperand(misfit) ??
      computeInWider(misfit, { narrows: true }),
    widenConversion(misfit),
    bits,
    limit,
    capAtLimit(misfit),
  ];
}
