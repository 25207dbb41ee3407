/**
 * What is known at the head of a loop. A range that keeps growing is widened to the next constant that the loop
 * compares its variable with, and at last to the end of its type. So `for i := 0; i < 256; i++` takes two passes.
 * A relation that holds before the loop and after its first pass is kept as an invariant, until a pass breaks it.
 */
import type { Span } from '../../syntax/ast';
import { cause } from '../domain/causes';
import { formOf, substituted } from '../domain/forms';
import { commonRelations, holdsOn, type Merge } from '../domain/joins';
import { rangeUnder, withRelation, type Knowledge } from '../domain/knowledge';
import { integerTypeOf } from '../domain/number-types';
import { joinOrigins } from '../domain/origins';
import { between, covers, greater, join, lesser, type Range } from '../domain/ranges';
import type { Relation } from '../domain/relations';
import { isInteger, isWhole, runInteger, runValue, type RunInteger, type RunValue } from '../domain/run-values';
import { joinUnits, withUnit } from '../domain/units';
import type { Machine } from './machine';
import type { Place } from './places';
import type { State } from './state';
import { anyLength, lengthOf, ofLength } from './values';

/** A variable that is only assigned may grow this often before it is widened, and one that counts never. */
const FREE_GROWTHS = 2;
/** After this many, no constant is tried any more. */
const MAX_GROWTHS = 5;

const DRIFT = cause('loop');

/** A place whose number, or whose length, differs from round to round. */
interface Change {
  readonly place: Place;
  readonly before: RunInteger;
  readonly after: RunInteger;
  /** Undefined where the range of `before` holds `after` too. */
  readonly grown: Range | undefined;
}

export class Widening {
  readonly head: State;
  private readonly entry: Knowledge;
  private invariants: readonly Relation[] = [];
  /** How often each place that changes has grown. */
  private readonly growths = new Map<Place, number>();
  /** The floats that change, and of which the head knows only that they stay whole. */
  private readonly wholeFloats = new Set<Place>();

  constructor(
    private readonly machine: Machine,
    private readonly loop: Span,
  ) {
    const head = (this.head = machine.state.fork());
    this.entry = head.known;
    // What is first read inside the loop may have been written by an earlier round.
    head.forget(() => false);
    // As a constant, a counter would leave no relation behind in the first pass.
    for (const [place, { form, range, unit }] of [...head.contents]) {
      if (range && form?.terms.length === 0 && place.variable && machine.frame.survey.driftsIn(place.variable, loop)) {
        head.write(place, withUnit(runInteger(machine.keys.fresh(), range), unit));
      }
    }
  }

  /** Makes the head hold for the end of a pass too. Returns whether that changed it. */
  admit(end: State): boolean {
    if (end.isDead) return false;
    const { head, machine, growths } = this;
    const known = growths.size;
    const lost = new Set<Place>();
    const changes: Change[] = [];
    const loosened: Place[] = [];
    for (const [place, before] of head.contents) {
      machine.spend();
      const after = end.contents.get(place);
      if (after?.key === before.key && !growths.has(place)) continue;
      const change = after && this.changeOf(place, before, after, end);
      if (change) changes.push(change);
      else if (!after || isInteger(before) || !isWhole(before) || !isWhole(after)) lost.add(place);
      else if (!this.wholeFloats.has(place)) loosened.push(place);
    }
    const paths = [head.known, end.known] as const;
    const steps = changes.map(({ before, after }): Merge => ({ merged: before, sides: [before, after] }));
    const kept = this.invariants.filter(({ form }) => holdsOn(paths, 1, form, steps));
    const isStable = lost.size === 0 && loosened.length === 0 && kept.length === this.invariants.length;
    if (isStable && !changes.some(({ grown }) => grown)) return false;
    for (const place of loosened) this.wholeFloats.add(place);
    for (const place of this.wholeFloats) {
      if (head.contents.has(place)) head.write(place, runValue(machine.keys.fresh(), { isWhole: true }));
    }

    // Each changing place gets a new key, so that nothing derived from the old one seems to stay the same.
    const merges = changes.map(({ place, before, after, grown }): Merge => {
      const origins = joinOrigins(before.origins, after.origins);
      const merged = withUnit(
        runInteger(machine.keys.fresh(), grown ?? before.range, origins),
        joinUnits(before, after),
      );
      head.write(place, isInteger(head.contents.get(place)) ? merged : ofLength(machine, merged));
      return { merged, sides: [before, after] };
    });
    if (lost.size > 0) head.forget((place) => lost.has(place));
    const renamed = ({ form, why }: Relation): Relation => ({
      form: substituted(form, (atom) => {
        const merge = merges.find(({ sides }) => sides[0].key === atom.key);
        return merge && formOf(merge.merged);
      }),
      why,
    });
    this.invariants = growths.size > known ? this.newInvariants(paths, merges) : kept.map(renamed);
    head.known = this.invariants.reduce(withRelation, this.entry);
    return true;
  }

  private newInvariants(paths: readonly [Knowledge, Knowledge], merges: readonly Merge[]): Relation[] {
    const isMerged = (atom: RunInteger): boolean => merges.some(({ merged }) => merged === atom);
    return commonRelations(paths, this.entry, merges).filter(({ form }) =>
      form.terms.some(({ atom }) => isMerged(atom)),
    );
  }

  private changeOf(place: Place, before: RunValue, after: RunValue, end: State): Change | undefined {
    const { machine } = this;
    const isNumber = isInteger(before) && isInteger(after);
    const [old, next] = isNumber ? [before, after] : [before.length, lengthOf(machine, after)];
    const whole = isNumber ? integerTypeOf(place.type, machine.sizes)?.whole : anyLength(machine);
    if (!old || !whole) return undefined;
    const grown = this.grown(place, rangeUnder(this.head.known, old), rangeUnder(end.known, next), whole);
    return { place, before: old, after: next, grown };
  }

  private grown(place: Place, held: Range, after: Range, whole: Range): Range | undefined {
    const { machine, loop } = this;
    const growths = this.growths.get(place);
    if (growths !== undefined && covers(held, after)) return undefined;
    const count = (growths ?? 0) + 1;
    this.growths.set(place, count);
    const { survey } = machine.frame;
    const { variable } = place;
    const both = join(held, after);
    const isFree =
      count <= FREE_GROWTHS && variable && isInteger(this.head.contents.get(place)) && !survey.driftsIn(variable, loop);
    if (isFree) return both;
    const thresholds = variable && count <= MAX_GROWTHS ? survey.thresholdsIn(variable, loop) : [];
    const belows = [...thresholds.map(({ below }) => below), 0n].filter((each) => each <= both.min);
    const aboves = thresholds.map(({ above }) => above).filter((each) => each >= both.max);
    const min = both.min < held.min ? belows.reduce(greater, lesser(whole.min, both.min)) : both.min;
    const max = both.max > held.max ? aboves.reduce(lesser, greater(whole.max, both.max)) : both.max;
    const maxCause = max === both.max ? both.maxCause : whole.maxCause.kind === 'length' ? whole.maxCause : DRIFT;
    return between(min, max, min === both.min ? both.minCause : DRIFT, maxCause);
  }
}
