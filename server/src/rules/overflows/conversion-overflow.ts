/** `uint16(port)` after `strconv.Atoi`: the code itself shows a value that reaches a conversion and is lost in it. */
import type { Fact } from '../../check/facts';
import type { Origin } from '../../flow/domain/origins';
import { SIDES } from '../../flow/domain/ranges';
import type { RunNumber } from '../../flow/results';
import { operatorOf, wholeValue, withoutParens } from '../../check/operands';
import { SIZES_32 } from '../../types/sizes';
import type { Rule } from '../rule';
import { knownValue, wrongLimits } from './conversions/own-values';
import { outgrownTime } from './conversions/time-limits';
import { clock, lateCheck, signedRemainder, wideParse } from './conversions/wide-numbers';
import { isReached } from './evidence';
import { heldBy, integerOf } from './integers';
import { mayBeKnown, suspectsAmong, type Shape } from './shape';
import { reportFaults, type Detector, type Fault } from './sites';
import { mayLoseOnOtherWord, unprovenAt, type Unproven } from './unproven';

/** The kinds of evidence, the most telling first. */
const KINDS: readonly ((unproven: Unproven, number: RunNumber) => Fault | undefined)[] = [
  signedRemainder,
  lateCheck,
  knownValue,
  wrongLimits,
  wideParse,
  clock,
];

export const lostValue: Detector = {
  suspects: (shape) => suspectsAmong(shape.narrowings.filter((fact) => mayHaveEvidence(fact, shape))),
  mayDifferByWord(site) {
    const number = mayLoseOnOtherWord(site) ? site.flow.numberAt(site.fact.operands[1]) : undefined;
    // With no evidence here, there is none there.
    return number !== undefined && (SIDES.some((side) => isReached(number.range, side)) || number.origins.some(isWide));
  },
  faultAt(site) {
    const unproven = integerOf(site.fact.type) && unprovenAt(site);
    const number = unproven && site.flow.numberAt(unproven.operand);
    for (const kind of number ? KINDS : []) {
      const fault = unproven && number && kind(unproven, number);
      if (fault) return fault;
    }
    return undefined;
  },
};

export const conversionOverflow: Rule = {
  code: 'conversion-overflow',
  severity: 'warning',
  title: 'A conversion can lose its value at run time, and the code shows it.',
  declaration: (declaration, context) => reportFaults([lostValue, outgrownTime], declaration, context),
};

/** Whether the function has anything in it that one of the kinds could rest on. */
function mayHaveEvidence(conversion: Fact, shape: Shape): boolean {
  const { operations, orderings, largestStored } = shape;
  const held = heldBy(conversion.type, SIZES_32);
  const operand = withoutParens(conversion.operands[1]);
  const isMasked =
    operatorOf(operand) === '&' && operand.operands.some((each) => (wholeValue(each) ?? Infinity) <= held.max);
  if (isMasked || (operatorOf(operand) === '>>' && held.max === 255n)) return false;
  const { largest, hasClock } = shape.signals;
  if (largest * 2n >= held.max || shape.mayHaveOutsideNumber) return true;
  // Known values may be multiplied or shifted on the way.
  const grows = ({ operator, fact }: Shape['operations'][number]): boolean =>
    (operator === '<<' || (operator === '*' && largestStored * largest >= held.max)) && mayBeKnown(fact);
  if (operations.some(grows)) return true;
  if (held.min === 0n) return false;
  const from = integerOf(conversion.operands[1].type);
  const mayBeCheckedLate = !!from?.unsigned && (from.bits || 64) === 64 && orderings.length > 0;
  return hasClock || mayBeCheckedLate || operations.some(({ operator }) => operator === '%');
}

function isWide({ kind }: Origin): boolean {
  return kind === 'hash' || kind === 'random' || kind === 'clock';
}
