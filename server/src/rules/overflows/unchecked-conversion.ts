/** Every integer conversion that may change a value, and is neither meant to nor a `conversion-overflow`. */
import type { Fact } from '../../check/facts';
import { protectConversion } from './fixes/protect-conversion';
import { trailOf } from '../../flow/domain/causes';
import { wrap } from '../../flow/domain/number-types';
import { heldBy, integersOf, justPast, isPast } from './integers';
import { firstLoss } from './losses';
import { isMeantToWrap } from './meant-wraps';
import { fitsOtherSign, narrowingsIn, sitesOfConversion, unprovenAt, type Unproven } from './unproven';
import { excerpt, rangeText } from '../../queries/phrases';
import { typeText } from '../../types/type-text';
import { displayInteger } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Rule } from '../rule';

/** No slice or string that a program handles is expected to be longer. */
const LONGEST_LENGTH = (1n << 31n) - 1n;

export const uncheckedConversion: Rule = {
  code: 'unchecked-conversion',
  severity: 'off',
  title: 'An integer conversion is neither proven safe nor a wrap on purpose.',
  declaration(declaration, context) {
    const { analysis } = context;
    for (const fact of narrowingsIn(declaration, analysis.primary.facts)) {
      const unchecked = firstUnchecked(analysis, fact);
      if (!unchecked || firstLoss(analysis, fact)) continue;
      context.report(fact.node, messageOf(unchecked, analysis), () => protectConversion(analysis, fact));
    }
  },
};

function firstUnchecked(analysis: Analysis, fact: Fact): Unproven | undefined {
  for (const site of sitesOfConversion(analysis, fact)) {
    const unproven = unprovenAt(site, 'trustingFlow');
    if (!unproven || isTrustedLength(unproven) || isKnownPattern(unproven) || isMeantToWrap(site)) continue;
    return unprovenAt(site, 'flow') && unproven;
  }
  return undefined;
}

/** A length or an index, or a sum of such and of constants, that goes into 32 bits or more. */
function isTrustedLength({ range, held, sides }: Unproven): boolean {
  if (held.max < LONGEST_LENGTH || sides.includes('min')) return false;
  const kinds = trailOf(range.maxCause).map(({ kind }) => kind);
  return kinds.includes('length') && !kinds.includes('wrap');
}

/** `none := -1`, and then `uint32(none)`. */
function isKnownPattern(unproven: Unproven): boolean {
  return unproven.range.min === unproven.range.max && fitsOtherSign(unproven);
}

function messageOf({ site, operand, range, held, sides: [side] }: Unproven, analysis: Analysis): string {
  const { fact, sizes } = site;
  const nearest = justPast(side, held);
  const example = nearest < range.min ? range.min : nearest > range.max ? range.max : nearest;
  const basic = integersOf(fact.type).find((each) => isPast(example, side, heldBy(each, sizes)));
  return site.say(
    `${excerpt(analysis, operand.node)} is not proven to fit ${typeText(fact.type, site.facts.package)}, which holds ` +
      `${rangeText(held)}: ${displayInteger(example)} would become ` +
      `${displayInteger(basic ? wrap(example, basic, sizes) : example)}.`,
  );
}
