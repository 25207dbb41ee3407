/** Products with a large factor: an outside number times a unit, and a product that a division was to bring back. */
import type { Fact } from '../../../check/facts';
import { operatorOf, wholeValue, withParens } from '../../../check/operands';
import { declaredCallee, spelledName } from '../../../flow/calls/callees';
import { tellsOfNumbers } from '../../../flow/calls/summaries';
import { greater, isSingle } from '../../../flow/domain/ranges';
import type { RunNumber } from '../../../flow/results';
import { isDuration } from '../../../flow/run/units';
import { wordsOf } from '../../../library/words';
import { otherOperand } from '../../../queries/surroundings';
import { isComparison } from '../../../syntax/operators';
import { abs } from '../../../values/bits';
import { displayInteger } from '../../../values/display';
import { chainOf, isFree, isOwnValue, outsideEvidence, readerText, usesOf, wayOf } from '../evidence';
import { capFactor, raiseBeforeSubtracting } from '../fixes/caps';
import { widenQuotient } from '../fixes/widen-operands';
import { isHash, takesBits } from '../meant-wraps';
import type { Shape } from '../shape';
import type { Detector, Site } from '../sites';
import { factorOf, looksAtWrap, wrapAt, wrapOf, wrappedResult, wrapText } from './wraps';

/** A thousand milliseconds, or a kibibyte. */
const LEAST_UNIT = 1000n;
const LEAST_LARGE_FACTOR = 1_000_000n;

/** `time.Duration(seconds) * time.Second`, where `seconds` was parsed and has no cap. */
export const scaledNumber: Detector = {
  suspects(shape) {
    const products = shape.operations.filter(({ operator }) => operator === '*' || operator === '<<');
    return products.length > 0 && shape.mayHaveOutsideNumber ? products : [];
  },
  faultAt(site) {
    const wrap = wrapAt(site, 'max');
    const origin = wrap && outsideEvidence(site, wrap.number, 'max', wrap.exact);
    if (!wrap || !origin) return undefined;
    const { number, step } = wrap;
    const index = number.operands.findIndex(({ origins }) => origins.includes(origin));
    const [count, unit] = [number.operands[index], number.operands[1 - index]];
    const isShift = step.operator === '<<';
    const factor = isShift ? factorOf(number) : unit.range.max;
    if (!isOwnValue(unit, 'max') || isHash(unit) || (isHash(number) && !isHash(count))) return undefined;
    // Decoded numbers are packed by shifts, and `narrow-results` has those that are scaled in a narrow type.
    if (origin.kind === 'decoded' && (isShift || step.type.bits !== 64)) return undefined;
    if (isShift && usesOf(site, number).some((use) => takesBits(use, site.facts))) return undefined;
    if (!isSingle(unit.range) && choosesFactor(site, count)) return undefined;
    const total = isShift ? factorOf(number) : factor * factorOf(count);
    // In `n * 1024 * 1024` the outer product wraps first.
    const outer = withParens(site.fact).parent;
    const isInner = operatorOf(outer) === '*' && outer?.operands.some(({ value }) => value);
    if (total < LEAST_UNIT || isInner || looksAtWrap(site, wrap)) return undefined;
    const base = chainOf(count, origin).find((each) => factorOf(each) === 1n) ?? count;
    const value = greater(step.type.whole.max / total + 1n, base.range.min);
    const input = chainOf(base.where('==', value) ?? base, origin).at(-1)?.range.min ?? value;
    const result = wrappedResult(site, wrap, value * total);
    const when = isShift || isSingle(unit.range) ? '' : ` where the factor is ${displayInteger(factor)}`;
    return {
      message:
        `${readerText(origin, site)} can give ${displayInteger(input)}, and nothing caps it before this product, ` +
        `which then wraps in ${site.typeName(site.fact.type)} to ${displayInteger(result)}${when}.`,
      startsWithCode: origin.symbol !== undefined,
      // With a small factor it takes a number of sixteen digits, which a count of kibibytes never has.
      severity: step.type.bits === 64 && total < LEAST_LARGE_FACTOR && !isDuration(site.fact.type) ? 'info' : undefined,
      related: wayOf(site, count, origin),
      fixes: () => [capFactor(site, wrap, index)],
    };
  },
};

/** Code that looks at the size of a number may pick a smaller factor for a larger one, as it does for a timestamp. */
function choosesFactor(site: Site, count: RunNumber): boolean {
  const looksAtSize = (use: Fact): boolean =>
    isComparison(operatorOf(use.parent))
      ? abs(wholeValue(otherOperand(use) ?? use) ?? 0n) > 1n
      : !!use.parent && declaredCallee(use.parent) !== undefined && tellsOfNumbers(use.parent);
  return usesOf(site, count).some((use) => use.node.end <= site.fact.node.end && looksAtSize(use));
}

/** `rate * elapsed / 1e9`. The everyday values of a type reach its end with a factor of this size. */
function largeFactorIn(bits: number): bigint {
  return bits === 64 ? 1_000_000_000n : 1_000_000n;
}

export const productBeforeDivision: Detector = {
  suspects({ operations, isInTest }) {
    const isScale = ({ fact, operator, basic }: Shape['operations'][number]): boolean =>
      (operator === '*' || operator === '/') &&
      basic.bits >= 32 &&
      fact.operands.some((operand) => abs(wholeValue(operand) ?? 0n) >= largeFactorIn(basic.bits));
    const mayWrap = !isInTest && operations.some(isScale) && operations.some(({ operator }) => operator === '*');
    return mayWrap ? operations.filter(({ operator, update }) => operator === '/' && !update) : [];
  },
  faultAt(site) {
    const [dividend, divisor] = site.number?.step?.fact === site.fact ? site.number.operands : [];
    const wrap = dividend?.step?.operator === '*' ? wrapOf(dividend, 'max') : undefined;
    if (!wrap || !wrap.basic.bits || isHash(dividend) || looksAtWrap(site, wrap)) return undefined;
    const large = largeFactorIn(wrap.basic.bits);
    const free = dividend.operands.filter((operand) => isFree(operand) || outsideEvidence(site, operand, 'max'));
    // A small divisor brings nothing back: `n * time.Second / 2` wraps hardly sooner than its result would.
    const constant = isSingle(divisor.range) ? divisor.range.min : undefined;
    const isScaled =
      free.length === 2
        ? (constant ?? factorOf(dividend)) >= large
        : free.length === 1 && factorOf(dividend) >= large && (constant ?? LEAST_UNIT) >= LEAST_UNIT;
    if (!isScaled) return undefined;
    return {
      at: wrap.step.fact.node,
      message:
        `${site.code(wrap.step.fact)} wraps in ${wrap.basic.name} before the division can bring it back: ` +
        `${wrapText(site, wrap)}.`,
      startsWithCode: true,
      fixes: () => [widenQuotient(site)],
    };
  },
};

/** `max(1, newest-50)` in an unsigned type. */
export const negativeDifference: Detector = {
  suspects({ operations, calls }) {
    const differences = operations.filter(({ operator, basic }) => operator === '-' && basic.unsigned);
    return differences.length > 0 && calls.some(isMaximum) ? differences : [];
  },
  faultAt(site) {
    const wrap = wrapAt(site, 'min');
    if (!wrap || wrap.number.operands.some(({ isCompared }) => isCompared) || isHash(wrap.number)) return undefined;
    // A floor near zero is there for a difference that goes below it.
    const isFloor = (use: Fact): boolean =>
      !!use.parent && isMaximum(use.parent) && use.parent.operands.some((each) => (wholeValue(each) ?? 2n) <= 1n);
    const use = usesOf(site, wrap.number).find(isFloor);
    if (!use?.parent) return undefined;
    return {
      message:
        `${site.code(site.fact)} cannot go below 0 in ${wrap.basic.name}, so ${spelledName(use.parent)} does not ` +
        `catch that: ${wrapText(site, wrap)}.`,
      startsWithCode: true,
      fixes: () => [raiseBeforeSubtracting(site, use)],
    };
  },
};

function isMaximum(call: Fact): boolean {
  return call.node.kind === 'Call' && call.operands.length === 3 && wordsOf(spelledName(call))[0] === 'max';
}
