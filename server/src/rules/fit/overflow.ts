/** A value is outside its type's range, or past what the compiler can hold at all. */
import type { FileFacts } from '../../check/file-facts';
import { operatorOf, withWrappers } from '../../check/operands';
import type { Problem } from '../../check/problems';
import type { Proposal } from '../../edits/fix';
import { hasUnit } from '../../flow/run/units';
import { ancestorsOf } from '../../queries/destination';
import { rangeText } from '../../queries/phrases';
import { UNTYPED_INTEGER_BITS } from '../../values/arithmetic';
import type { ErrorRule, Wording } from '../rule';
import { removeSecondUnit } from '../units/fixes/durations';
import { stringerAdvice, typeWithBasic, valueText, whyThisType } from './error-wording';
import { computeAsOnPrimary, computeInWider } from './fixes/compute-in';
import { compareLowBits, convertConstant, widenConversion, widenTag } from './fixes/convert';
import { andNot, flipSign, keepBits, typedComplement } from './fixes/keep-bits';
import { destinationOf, hasOwnNames, needsOtherType, reasonOf, type Misfit } from './fixes/misfit';
import { capAtLimit, useLimit } from './fixes/use-limit';
import { isOnlyRead, widenEnum, widenType } from './fixes/widen';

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
  const advice = stringerAdvice(misfit, facts);
  if (advice) return { message: `${what}.${advice}` };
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

/**
 * Fixes that keep the value come first, the most local one leading, unless the author meant a bit pattern or a limit.
 */
function proposals(misfit: Misfit): (Proposal | undefined)[] {
  const { fact, analysis } = misfit;
  if (isAssertion(misfit)) return [];
  const [limit, bits] = needsOtherType(misfit) ? [] : [useLimit(misfit), keepBits(misfit)];
  const hasTwoUnits = operatorOf(fact) === '*' && fact.operands.every((factor) => hasUnit(factor));
  const lowBits = compareLowBits(misfit);
  const local = lowBits ? [lowBits] : [widenTag(misfit), computeAsOnPrimary(misfit), ...computeInWider(misfit)];
  const widened = widenType(misfit);
  return [
    ...(hasTwoUnits ? removeSecondUnit(fact, analysis) : []),
    andNot(misfit),
    flipSign(misfit),
    limit?.preferred ? limit : undefined,
    typedComplement(misfit),
    reasonOf(misfit)?.kind === 'conversion' ? bits : undefined,
    widenEnum(misfit),
    ...(isOnlyRead(misfit) ? [...local, bits, ...widened] : [...widened, ...local]),
    ...convertConstant(misfit),
    widenConversion(misfit),
    bits,
    limit,
    capAtLimit(misfit),
  ].filter((proposal, index, all) => all.indexOf(proposal) === index);
}

/** `const _ = uint(have - need)` is a compile-time assertion, so the fault lies elsewhere. */
function isAssertion({ fact, facts }: Misfit): boolean {
  const holder = ancestorsOf(withWrappers(fact).node, facts).at(0);
  return holder?.kind === 'ConstSpec' && holder.names.every(({ name }) => name === '_') && hasOwnNames(fact);
}
