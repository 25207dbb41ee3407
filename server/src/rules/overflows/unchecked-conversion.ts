/** Every integer conversion that may change a value, and is neither meant to nor a `conversion-overflow`. */
import { ASSUMED } from '../../flow/calls/policy';
import { trailOf } from '../../flow/domain/causes';
import { originOf, outsideOrigin } from '../../flow/domain/origins';
import { isSingle } from '../../flow/domain/ranges';
import type { RunNumber } from '../../flow/results';
import { rangeText } from '../../queries/phrases';
import { displayInteger } from '../../values/display';
import type { Rule } from '../rule';
import { lostValue } from './conversion-overflow';
import { outgrownTime } from './conversions/time-limits';
import { protectConversion } from './fixes/protect-conversion';
import { isMeantToWrap, isNamedHash } from './meant-wraps';
import { suspectsAmong } from './shape';
import { firstFault, reportFaults, type Detector } from './sites';
import { changeText, mayLoseOnOtherWord, nearestLost, unprovenAt, type Unproven } from './unproven';

/** No slice or string that a program handles is expected to be longer. */
const LONGEST_LENGTH = (1n << 31n) - 1n;

const unchecked: Detector = {
  suspects: ({ narrowings }) => suspectsAmong(narrowings),
  mayDifferByWord: mayLoseOnOtherWord,
  faultAt(site) {
    const unproven = unprovenAt(site);
    const number = unproven && site.flow.numberAt(unproven.operand);
    if (!unproven || (number && isTrustedLength(unproven, number)) || isMeantToWrap(site)) return undefined;
    if ((!number || !outsideOrigin(number.origins)) && isNamedHash(site.fact, site.facts) && !isSingle(unproven.range))
      return;
    if ([lostValue, outgrownTime].some((detector) => firstFault(detector, site.under(ASSUMED)))) return undefined;
    const { operand, range, held, sides } = unproven;
    const value = nearestLost(unproven, sides[0]);
    const [code, change] = [site.code(operand), changeText(unproven, value)];
    return {
      message: isSingle(range)
        ? `${code} is ${displayInteger(value)} here, ${change}.`
        : `${code} is not proven to fit ${site.typeName(site.fact.type)}, which holds ${rangeText(held)}. ` +
          `Nothing rules out ${displayInteger(value)}, ${change}.`,
      startsWithCode: true,
      fixes: () => protectConversion(site),
    };
  },
};

export const uncheckedConversion: Rule = {
  code: 'unchecked-conversion',
  severity: 'off',
  title: 'An integer conversion is neither proven safe nor a wrap on purpose.',
  declaration: (declaration, context) => reportFaults([unchecked], declaration, context),
};

/** A length or an index, or a sum of such and of constants, that goes into 32 bits or more. */
function isTrustedLength({ range, held, sides }: Unproven, { origins }: RunNumber): boolean {
  if (held.max < LONGEST_LENGTH || sides.includes('min') || outsideOrigin(origins)) return false;
  const kinds = trailOf(range.maxCause).map(({ kind }) => kind);
  return (kinds.includes('length') || originOf(origins, 'length') !== undefined) && !kinds.includes('wrap');
}
