/** `uint16(port)` after `strconv.Atoi`: the code itself shows a value that reaches a conversion and is lost in it. */
import type { Origin } from '../../flow/domain/origins';
import { SIDES } from '../../flow/domain/ranges';
import type { RunNumber } from '../../flow/results';
import type { Rule } from '../rule';
import { knownValue, wrongLimits } from './conversions/own-values';
import { outgrownTime } from './conversions/time-limits';
import { clock, lateCheck, signedRemainder, wideParse } from './conversions/wide-numbers';
import { isReached } from './evidence';
import { integerOf } from './integers';
import { suspectsAmong } from './shape';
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
  suspects: ({ narrowings }) => suspectsAmong(narrowings),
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

function isWide({ kind }: Origin): boolean {
  return kind === 'hash' || kind === 'random' || kind === 'clock';
}
