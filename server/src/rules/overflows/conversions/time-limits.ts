/** A time that outgrows 32 bits: `int32(t.Unix())` in 2038, and `int(d)` after two seconds on a 32-bit target. */
import { isWordSized } from '../../../types/basic';
import { amountText, dateText, NANOSECONDS, SECONDS } from '../../../values/scales';
import { isInComparator } from '../arithmetic/comparators';
import { integerOf } from '../integers';
import { isMeantToWrap } from '../meant-wraps';
import { suspectsAmong } from '../shape';
import type { Detector, Site } from '../sites';
import { mayLoseOnOtherWord, unprovenAt } from '../unproven';

const MAX_INT32 = 0x7fff_ffffn;
const MAX_UINT32 = 0xffff_ffffn;

export const outgrownTime: Detector = {
  suspects(shape) {
    const to32Bits = shape.narrowings.filter(({ type }) => (integerOf(type)?.bits || 32) === 32);
    return to32Bits.length > 0 && (shape.signals.hasClock || shape.signals.hasDuration) ? suspectsAmong(to32Bits) : [];
  },
  mayDifferByWord: (site) => kindOfTime(site) !== undefined && mayLoseOnOtherWord(site),
  faultAt(site) {
    const [kind, basic] = [kindOfTime(site), integerOf(site.fact.type)];
    const unproven = kind && basic && !site.isInTest ? unprovenAt(site) : undefined;
    if (!unproven?.sides.includes('max') || !basic) return undefined;
    const { operand, range, held } = unproven;
    // An unsigned stamp lasts until 2106, and a narrower type takes the low bits on purpose.
    if (held.max !== MAX_INT32 && (held.max !== MAX_UINT32 || kind === 'timestamp')) return undefined;
    if (range.maxCause.standing === 'checked' || site.flow.numberAt(operand)?.isCompared || isMeantToWrap(site))
      return undefined;
    // `arithmetic-overflow` says what a difference does to an order.
    if (isInComparator(operand, site.facts)) return undefined;
    const [code, type] = [site.code(operand), site.typeName(site.fact.type)];
    const message =
      kind === 'timestamp'
        ? `${code} counts the seconds since 1970, which outgrow ${type} on ${dateText(held.max, SECONDS) ?? ''}.`
        : `${code} counts nanoseconds, so ${type} holds only about ${amountText(held.max, NANOSECONDS)} of it.`;
    // Few programs that keep a stamp in an `int` will run on a 32-bit target in 2038.
    return { message, startsWithCode: true, severity: kind === 'timestamp' && isWordSized(basic) ? 'info' : undefined };
  },
};

function kindOfTime({ fact, flow }: Site): 'timestamp' | 'duration' | undefined {
  const unit = flow.unitOf(fact.operands[1]);
  if (!unit || unit.basis === 'name') return undefined;
  if (unit.isTimestamp) return unit.scale === SECONDS ? 'timestamp' : undefined;
  return unit.scale === NANOSECONDS ? 'duration' : undefined;
}
