/** The evidence that a conversion loses a value. The lack of a proof is none. */
import type { Fact } from '../../check/facts';
import { calleeName } from '../../flow/calls/callees';
import { causeOf, isWithin } from '../../flow/domain/ranges';
import { mayInvolve } from '../../queries/definitions';
import { mathNameOf } from '../../queries/math-names';
import { isHex, operatorOf, wholeValue, withParens } from '../../queries/operands';
import { nameOf, sourceOf } from '../../queries/surroundings';
import { isTestFile } from '../../syntax/source-file';
import { isNamed } from '../../types/underlying';
import { abs } from '../../values/bits';
import type { Analysis } from '../../workspace/analysis';
import { feedsHash, isHash } from './hashes';
import { integerOf, justPast } from './integers';
import { clampAround, wrongLimit, type WrongLimit } from './limits';
import { handlesLoss, isMeantToWrap } from './meant-wraps';
import { signedRemainderOf } from './remainders';
import type { Site } from './sites';
import { eitherSign, fitsOtherSign, sitesOfConversion, unprovenAt, type Unproven } from './unproven';

export type Evidence =
  /** No value that reaches the conversion survives it. */
  | { readonly kind: 'always' }
  /** Some path gives the operand this very value. */
  | { readonly kind: 'value'; readonly constant: Fact | undefined }
  | { readonly kind: 'parse'; readonly call: Fact }
  | { readonly kind: 'limit'; readonly limits: readonly WrongLimit[] }
  | { readonly kind: 'remainder'; readonly remainder: Fact }
  /** The time since 1970, in a unit in which it has long outgrown 32 bits. */
  | { readonly kind: 'clock' };

export interface Loss extends Unproven {
  readonly evidence: Evidence;
  /** A value that reaches the conversion, and does not survive it. */
  readonly example: bigint;
}

type Finding = Pick<Loss, 'evidence' | 'example'>;

/** The start of 2020, in milliseconds. */
const RECENT_MILLISECONDS = 1_577_836_800_000n;

/** On the first target that has one. */
export function firstLoss(analysis: Analysis, conversion: Fact): Loss | undefined {
  for (const site of sitesOfConversion(analysis, conversion)) {
    const loss = lossAt(site);
    if (loss) return loss;
  }
  return undefined;
}

function lossAt(site: Site): Loss | undefined {
  const unproven = unprovenAt(site, 'flow');
  if (!unproven || site.flow.status !== 'complete' || !integerOf(site.fact.type)) return undefined;
  const found = signedRemainder(unproven) ?? wideParse(unproven) ?? lostNumber(unproven) ?? clock(unproven);
  const trusted = found && unprovenAt(site, 'trustingFlow');
  return trusted && isWithin({ min: found.example, max: found.example }, trusted.range)
    ? { ...unproven, ...found }
    : undefined;
}

function signedRemainder({ site, range, held, sides }: Unproven): Finding | undefined {
  const remainder = held.min < 0n && sides.includes('max') ? signedRemainderOf(site, range) : undefined;
  return remainder && { evidence: { kind: 'remainder', remainder }, example: held.max + 1n };
}

function wideParse(unproven: Unproven): Finding | undefined {
  const { site, range, held, sides } = unproven;
  const side = sides.find(
    (each) => causeOf(range, each).kind === 'outside' && /^strconv/.test(calleeName(causeOf(range, each).fact) ?? ''),
  );
  const call = side && causeOf(range, side).fact;
  // A test chooses the texts that it parses.
  if (!side || !call || site.facts.factOf(call.node) !== call || isTestFile(site.facts.file)) return undefined;
  const base = calleeName(call) === 'strconv.Atoi' ? 10n : wholeValue(call.operands.at(2) ?? call);
  // A number that is not written in decimal is a pattern of bits, which either sign may read.
  if (base !== 10n && (fitsOtherSign(unproven) || side === 'min')) return undefined;
  // An address that is meant for this machine fits its word.
  if (site.furtherTarget && integerOf(site.fact.type)?.name === 'uintptr') return undefined;
  const digits = lengthOfText(call.operands[1], site);
  if (base && digits !== undefined && base ** digits - 1n <= held.max) return undefined;
  if (handlesLoss(site) || feedsHash(withParens(site.fact), site.facts)) return undefined;
  return { evidence: { kind: 'parse', call }, example: justPast(side, held) };
}

/** The length of `text[i:i+2]`, or of a constant. */
function lengthOfText(text: Fact, site: Site): bigint | undefined {
  let source = sourceOf(text);
  if (source.node.kind === 'Call' && source.operands[0].mode === 'type') source = sourceOf(source.operands[1]);
  // The text is at hand, so the author has seen that it fits.
  if (source.value) return 0n;
  if (source.node.kind !== 'SliceExpr' || !source.node.high) return undefined;
  const [low, high] = [source.node.low, source.node.high].map((bound) => bound && site.facts.factOf(bound));
  const split = (bound: Fact | undefined): [string, bigint] => {
    const constant = bound ? wholeValue(bound) : 0n;
    if (!bound || constant !== undefined) return ['', constant ?? 0n];
    const step = operatorOf(bound) === '+' ? wholeValue(bound.operands[1]) : undefined;
    const { start, end } = (step === undefined ? bound : bound.operands[0]).node;
    return [site.facts.file.text.slice(start, end), step ?? 0n];
  };
  const [[lowBase, lowStep], [highBase, highStep]] = [split(low), split(high)];
  return lowBase === highBase && highStep >= lowStep && highStep - lowStep < 64n ? highStep - lowStep : undefined;
}

function lostNumber(unproven: Unproven): Finding | undefined {
  const found = knownValue(unproven) ?? wrongLimits(unproven);
  return found && !isMeantToWrap(unproven.site) ? found : undefined;
}

function knownValue(unproven: Unproven): Finding | undefined {
  const { site, range, held, sides } = unproven;
  if (fitsOtherSign(unproven) || isPattern(unproven)) return undefined;
  if (range.min > held.max || range.max < held.min) {
    return { evidence: { kind: 'always' }, example: range.min > held.max ? range.min : range.max };
  }
  for (const side of sides) {
    const cause = causeOf(range, side);
    const isCase = cause.kind === 'guard' && cause.fact?.value !== undefined;
    if ((cause.kind !== 'constant' && !isCase) || isSentinel(range[side]) || clampAround(cause, site)) continue;
    if (isWithin({ min: range[side], max: range[side] }, eitherSign(unproven))) continue;
    return { evidence: { kind: 'value', constant: cause.fact }, example: range[side] };
  }
  return undefined;
}

/** `^n` and a long hexadecimal number are bits, of which each type takes as many as it has. */
function isPattern({ operand, range }: Unproven): boolean {
  const { node } = sourceOf(operand);
  if (node.kind === 'Unary' && node.operator === '^') return true;
  const { kind, fact } = range.maxCause;
  return kind === 'constant' && fact !== undefined && range.max >> 32n > 0n && mayInvolve(fact, isHex);
}

/** A search starts from such a value, and replaces it. */
function isSentinel(value: bigint): boolean {
  return abs(value) >= (1n << 31n) - 1n && mathNameOf(value) !== undefined;
}

function wrongLimits(unproven: Unproven): Finding | undefined {
  const limits = unproven.sides.flatMap((side) => wrongLimit(unproven, side) ?? []);
  const [first] = limits;
  return first && { evidence: { kind: 'limit', limits }, example: unproven.range[first.side] };
}

function clock({ site, operand, range, held }: Unproven): Finding | undefined {
  const call = sourceOf(operand);
  const unit = /^Unix(Milli|Micro)$/.exec(nameOf(call.node) ?? '')?.[1];
  const receiver = call.node.kind === 'Call' ? call.operands[0].operands.at(0) : undefined;
  if (!unit || !receiver || !isNamed(receiver.type, 'time', 'Time')) return undefined;
  const example = unit === 'Milli' ? RECENT_MILLISECONDS : RECENT_MILLISECONDS * 1000n;
  // An unsigned stamp is a counter that is meant to wrap, as in RTP and TCP.
  if (held.min === 0n || example <= held.max || example > range.max) return undefined;
  return isMeantToWrap(site) || isHash(operand) ? undefined : { evidence: { kind: 'clock' }, example };
}
