/**
 * What is known at the head of a loop. A range that keeps growing is widened to the next constant that the loop
 * compares its variable with, and at last to the end of its type. So `for i := 0; i < 256; i++` takes two passes.
 */
import type { Span } from '../../syntax/ast';
import { cause } from '../domain/causes';
import type { Machine } from './machine';
import { rangeUnder } from '../domain/narrowings';
import { integerTypeOf } from '../domain/number-types';
import type { Place } from './places';
import { between, covers, greater, join, lesser } from '../domain/ranges';
import type { Range } from '../results';
import { isInteger, runInteger, type RunInteger, type RunValue } from '../domain/run-values';
import type { State } from './state';
import { anyLength, lengthOf, ofLength } from './values';

/** A variable that is only assigned may grow this often before it is widened, and one that counts never. */
const FREE_GROWTHS = 2;
/** After this many, no constant is tried any more. */
const MAX_GROWTHS = 5;

const DRIFT = cause('loop');

export class Widening {
  readonly head: State;
  /** The places that differ from round to round, and how often each has grown. */
  private readonly growths = new Map<Place, number>();

  constructor(
    private readonly machine: Machine,
    private readonly loop: Span,
  ) {
    this.head = machine.state.fork();
    // What is first read inside the loop may have been written by an earlier round.
    this.head.forget(() => false);
  }

  /** Makes the head hold for the end of a pass too. Returns whether that changed it. */
  admit(end: State): boolean {
    if (end.isDead) return false;
    const { head } = this;
    const lost = new Set<Place>();
    let hasChanged = false;
    for (const [place, before] of [...head.contents]) {
      this.machine.spend();
      const after = end.contents.get(place);
      const widened = after && (after.key === before.key ? before : this.widened(place, before, after, end));
      if (!widened) lost.add(place);
      else if (widened !== before) head.write(place, widened);
      hasChanged ||= widened !== before;
    }
    if (lost.size > 0) head.forget((place) => lost.has(place));
    return hasChanged;
  }

  private widened(place: Place, before: RunValue, after: RunValue, end: State): RunValue | undefined {
    const { machine } = this;
    if (isInteger(before) && isInteger(after)) {
      const whole = integerTypeOf(place.type, machine.sizes)?.whole;
      return whole && this.widenedInteger(place, before, rangeUnder(end.known, after), whole);
    }
    if (!before.length) return undefined;
    const grown = rangeUnder(end.known, lengthOf(machine, after));
    const length = this.widenedInteger(place, before.length, grown, anyLength(machine));
    return length === before.length ? before : ofLength(machine, length);
  }

  private widenedInteger(place: Place, before: RunInteger, after: Range, whole: Range): RunInteger {
    const { machine, loop } = this;
    const growths = this.growths.get(place);
    const held = rangeUnder(this.head.known, before);
    if (growths !== undefined && covers(held, after)) return before;
    const count = (growths ?? 0) + 1;
    this.growths.set(place, count);
    const { survey } = machine.frame;
    const { variable } = place;
    const both = join(held, after);
    const isFree =
      count <= FREE_GROWTHS && variable && isInteger(this.head.contents.get(place)) && !survey.driftsIn(variable, loop);
    if (isFree) return runInteger(machine.keys.fresh(), both);
    const thresholds = variable && count <= MAX_GROWTHS ? survey.thresholdsIn(variable, loop) : [];
    const belows = [...thresholds.map(({ below }) => below), 0n].filter((each) => each <= both.min);
    const aboves = thresholds.map(({ above }) => above).filter((each) => each >= both.max);
    const min = both.min < held.min ? belows.reduce(greater, lesser(whole.min, both.min)) : both.min;
    const max = both.max > held.max ? aboves.reduce(lesser, greater(whole.max, both.max)) : both.max;
    const maxCause = max === both.max ? both.maxCause : whole.maxCause.kind === 'length' ? whole.maxCause : DRIFT;
    return runInteger(machine.keys.fresh(), between(min, max, min === both.min ? both.minCause : DRIFT, maxCause));
  }
}
