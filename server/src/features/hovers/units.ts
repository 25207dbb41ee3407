/** A number's unit, and its range or its value as a person would say it in that unit. */
import type { Fact } from '../../check/facts';
import { withParens } from '../../check/operands';
import { calleeName } from '../../flow/calls/callees';
import type { Unit } from '../../flow/domain/units';
import { isDuration, nameRead, scaleOfName, unitOfConstant, unitOfNamedConstant } from '../../flow/run/units';
import { unitPromiseOf } from '../../library/promises';
import { shortSymbol } from '../../queries/phrases';
import type { IntegerRange } from '../../types/sizes';
import { durationText } from '../../values/duration';
import { amountText, BYTES, dateText, type Scale } from '../../values/scales';
import { code, plain, row, strong, type Row } from '../rows';
import type { View } from './view';

/** Larger ranges mean nothing to a reader. These are ten thousand years in nanoseconds, and 1,024 TiB in bytes. */
const FURTHEST = { time: 3.2e20, size: 2 ** 50 };

/** At most one row, for a number that is no constant. */
export function unitRows(view: View): Row[] {
  const { fact, node, flow } = view;
  const unit = unitOf(view);
  const type = fact?.type ?? (view.entity?.kind === 'variable' ? view.entity.type : undefined);
  if (!unit || !type || fact?.value) return [];
  const range = (fact && flow().rangeOf(fact)) ?? flow().storedRangeOf(node);
  const { scale, basis, source, isRescaled, isTimestamp } = unit;
  // The type already says that a Duration counts nanoseconds, so show only a narrowed range.
  if (isDuration(type) && (basis === 'type' || basis === 'length')) {
    const isNarrow = basis === 'length' && range && range.max - range.min < 1n << 62n && range.min !== range.max;
    return isNarrow ? [row`That is ${strong(`${durationText(range.min)} … ${durationText(range.max)}`)}`] : [];
  }
  const reach = range && (isTimestamp ? datesText(range, scale) : reachText(range, scale));
  const isOwnName = basis === 'name' && !isRescaled && source === ownName(view);
  if (isOwnName && scale === BYTES && !reach) return [];
  const origin = isOwnName
    ? plain('by its name')
    : row`${isRescaled ? 'scaled from' : 'from'} ${code(basis === 'name' ? source : shortSymbol(source))}`;
  return [row`${isTimestamp ? 'A Unix time in' : 'In'} ${strong(scale.name)}, ${origin}${reach ? `: ${reach}` : ''}`];
}

function ownName({ fact, entity }: View): string | undefined {
  return fact ? nameRead(fact) : entity?.name;
}

function unitOf({ fact, entity, node, flow }: View): Unit | undefined {
  const unit = (fact && flow().unitOf(fact)) ?? flow().storedUnitOf(node);
  if (unit || fact || entity?.kind !== 'variable') return unit;
  const scale = scaleOfName(entity.name, entity.type);
  return scale && { scale, basis: 'name', source: entity.name };
}

/** `at most 49 days`, `about ±292 years` or `1 second … 1 minute`. */
function reachText({ min, max }: IntegerRange, scale: Scale): string | undefined {
  if (Number(max > -min ? max : -min) * scale.size > FURTHEST[scale.dimension]) return undefined;
  if (min === max) return exactText(min, scale) ?? amountText(min, scale);
  if (min === 0n) return `at most ${amountText(max, scale)}`;
  const isEven = min + max === 0n || min + max === -1n;
  return isEven ? `about ±${amountText(max, scale)}` : `${amountText(min, scale)} … ${amountText(max, scale)}`;
}

function datesText({ min, max }: IntegerRange, scale: Scale): string | undefined {
  const [first, last] = [dateText(min, scale), dateText(max, scale)];
  return first && last && (first === last ? first : `${first} … ${last}`);
}

/** As a `time.Duration` prints, where the number is a time that fits one. */
function exactText(count: bigint, scale: Scale): string | undefined {
  const nanoseconds = count * BigInt(scale.size);
  return scale.dimension === 'time' && BigInt.asIntN(64, nanoseconds) === nanoseconds
    ? durationText(nanoseconds)
    : undefined;
}

/** What a constant means by its name, as `1m30s` for `timeoutMs`, or as an argument of `time.Unix`. */
export function unitGlosses(count: bigint, { fact, entity }: View): Row[] {
  const stamp = fact && timestampScaleAt(fact);
  const date = stamp && dateText(count, stamp);
  if (date) return [row`${strong(date)} UTC`];
  const unit = entity?.kind === 'constant' ? unitOfNamedConstant(entity) : fact?.value && unitOfConstant(fact);
  const text = unit?.basis === 'name' && count !== 0n ? exactText(count, unit.scale) : undefined;
  return text ? [strong(text)] : [];
}

function timestampScaleAt(fact: Fact): Scale | undefined {
  const argument = withParens(fact);
  const promise = argument.parent?.operands[1] === argument ? unitPromiseOf(calleeName(argument.parent)) : undefined;
  return promise?.isTimestamp ? promise.takes?.[0] : undefined;
}
