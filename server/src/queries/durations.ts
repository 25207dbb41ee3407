/** A `time.Duration` holds either a length of time or a mere count that is multiplied by a unit later. */
import type { Fact } from '../check/facts';
import { wordsOf } from '../library/words';
import type { Type } from '../types/types';
import { basicOf, isNamed, underlying } from '../types/underlying';
import { definitionOf, MAX_STEPS, mayInvolve } from './definitions';
import { qualifiedName } from './holders';
import { convertedOperand, wholeValue } from './operands';

const SECOND = 1_000_000_000n;

/** The constants of package `time`, largest first, in nanoseconds. */
export const UNITS = {
  Hour: 3600n * SECOND,
  Minute: 60n * SECOND,
  Second: SECOND,
  Millisecond: 1_000_000n,
  Microsecond: 1000n,
  Nanosecond: 1n,
} as const;

export type TimeUnit = keyof typeof UNITS;

export type NamedUnit = TimeUnit | 'Day';

const UNIT_WORDS: readonly (readonly [NamedUnit, RegExp])[] = [
  ['Nanosecond', /^(ns|nsecs?|nanos?|nanosec(ond)?s?)$/],
  ['Microsecond', /^(us|usecs?|micros?|microsec(ond)?s?)$/],
  ['Millisecond', /^(ms|msec(ond)?s?|millis?|millisec(ond)?s?)$/],
  ['Second', /^sec(ond)?s?$/],
  ['Minute', /^(mins|minutes?)$/],
  ['Hour', /^(hrs|hours?)$/],
  ['Day', /^days?$/],
];

/** What parses a duration, measures one, or reads one from a command line, in the library and in those like it. */
const GIVES_LENGTH =
  /^time\.(Since|Until|Sub|Round|Truncate)$|\.(Must)?[pP]arseDuration$|(flag|kingpin|\/cli)(\/v\d+|\.v\d+)?\.(Get)?DurationP?$/;

export function isUnit({ entity }: Fact): boolean {
  return entity?.kind === 'constant' && entity.origin?.package.path === 'time';
}

export function isDuration(type: Type): boolean {
  return isNamed(type, 'time', 'Duration');
}

/** Also a collection of durations, a pointer to one, or results with one among them. */
export function holdsDuration(type: Type, depth = 2): boolean {
  const base = underlying(type);
  if (base.kind === 'tuple') return base.types.some(isDuration);
  return isDuration(type) || (depth > 0 && 'element' in base && holdsDuration(base.element, depth - 1));
}

/** What a duration holds. Undefined where the code does not show it, and for 0, which can be either. */
export type Measure = 'length' | 'count' | undefined;

/** Whether an expression is sure to be a length of time, going by the definitions of its names alone. */
export function hasUnit(fact: Fact): boolean {
  const budget = { steps: MAX_STEPS };
  const byDefinition = (name: Fact): Measure => measureOf(definitionOf(name), byDefinition, budget);
  return measureOf(fact, byDefinition, budget) === 'length';
}

/** `lookUp` answers for what is no operation: a name, a field, a call or a literal collection. */
export function measureOf(fact: Fact | undefined, lookUp: (part: Fact) => Measure, budget: { steps: number }): Measure {
  if (!fact || budget.steps-- <= 0) return undefined;
  if (!holdsDuration(fact.type)) return wholeValue(fact) === 0n || !basicOf(fact.type) ? undefined : 'count';
  // A factor of `time.Nanosecond` changes nothing.
  if (isUnit(fact)) return wholeValue(fact) === 1n ? undefined : 'length';
  const { node, operands } = fact;
  const part = (operand: Fact | undefined): Measure => measureOf(operand, lookUp, budget);
  if (node.kind === 'Paren' || node.kind === 'Unary' || node.kind === 'Index') return part(operands[0]);
  if (convertedOperand(fact)) return part(operands[1]);
  if (node.kind === 'Call') {
    const name = qualifiedName(operands[0]);
    if (GIVES_LENGTH.test(name)) return 'length';
    if (name === 'time.Abs') return part(operands[0].operands[0]);
    if (operands[0].mode === 'builtin') return agreedMeasure(operands.slice(1).map(part));
  }
  if (node.kind !== 'Binary') return lookUp(fact);
  const [right, left] = [part(operands[1]), part(operands[0])];
  if (node.operator === '/') return right === 'length' ? 'count' : right && left;
  if (node.operator === '<<' || node.operator === '>>' || node.operator === '%') return left;
  return left === 'length' || right === 'length' ? 'length' : left && right;
}

/** Some are lengths and none is a count, or the other way round. */
export function agreedMeasure(measures: readonly Measure[]): Measure {
  const known = new Set(measures.filter((measure) => measure !== undefined));
  return known.size === 1 ? [...known][0] : undefined;
}

/** Whether a constant owes nothing to a named duration. */
export function isPlainNumber(fact: Fact): boolean {
  const isNamedDuration = ({ entity, type }: Fact): boolean => entity?.kind === 'constant' && isDuration(type);
  return fact.value !== undefined && !mayInvolve(fact, isNamedDuration);
}

/** The unit that `timeoutSeconds` or `msToWait` is counted in. A rate such as `bytesPerSecond` has none. */
export function unitInName(name: string | undefined): NamedUnit | undefined {
  const words = wordsOf(name ?? '');
  if (words.length === 0 || words.includes('per')) return undefined;
  const last = words[words.length - 1];
  // `milliSeconds` and `nanoSecs` are one word.
  const spelled =
    /^(milli|micro|nano|[mun])$/.test(words.at(-2) ?? '') && /^sec/.test(last) ? words.slice(-2).join('') : last;
  const units = [spelled, words[0]].map((word) => UNIT_WORDS.find(([, pattern]) => pattern.test(word))?.[0]);
  // `secToNanos` converts, and `secGroup` or `msWord` has nothing to do with time.
  return (
    units[0] ??
    (/^(to|until|since|before|after|between|left|timeout|delay)$/.test(words[1] ?? '') ? units[1] : undefined)
  );
}
