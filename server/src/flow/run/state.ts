/** What is known at one point of a function: what its places hold, and what the conditions so far say. */
import { joinFloats } from '../domain/floats';
import {
  floatsUnder,
  joinNarrowings,
  meetNarrowings,
  NO_NARROWINGS,
  rangeUnder,
  type Narrowings,
} from '../domain/narrowings';
import type { Place } from './places';
import { join } from '../domain/ranges';
import { isInteger, runInteger, runValue, type Keys, type RunInteger, type RunValue } from '../domain/run-values';

type Contents = Map<Place, RunValue>;

/** A place that is not listed can hold anything. */
export class State {
  /** No run gets here. */
  isDead = false;

  constructor(
    public known: Narrowings = NO_NARROWINGS,
    private held: Contents = new Map(),
    /** It is another object after each write, so two states that share it differ only in what they have read. */
    private version: object = {},
    /** Another state may have the same map, which must then be copied before it is changed. */
    private isShared = false,
  ) {}

  get contents(): ReadonlyMap<Place, RunValue> {
    return this.held;
  }

  fork(): State {
    return this.knowing(this.known);
  }

  /** A fork on which more is known. It is dead where that is impossible. */
  knowing(known: Narrowings | undefined): State {
    this.isShared = true;
    const forked = new State(known ?? this.known, this.held, this.version, true);
    forked.isDead = this.isDead || !known;
    return forked;
  }

  /** Notes what a place was found to hold. */
  remember(place: Place, value: RunValue): void {
    this.own().set(place, value);
  }

  write(place: Place, value: RunValue): void {
    this.version = {};
    this.own().set(place, value);
  }

  forget(isAffected: (place: Place) => boolean): void {
    this.version = {};
    for (const place of this.held.keys()) if (isAffected(place)) this.own().delete(place);
  }

  /** The state where this path and another meet. Neither is used again. */
  join(other: State, keys: Keys): State {
    if (this.isDead || other.isDead) return this.isDead ? other : this;
    const known = joinNarrowings(this.known, other.known);
    const isUnwritten = this.version === other.version;
    if (this.held === other.held) return new State(known, this.held, isUnwritten ? this.version : {}, true);
    const held: Contents = isUnwritten ? new Map(other.held) : new Map();
    for (const [place, ours] of this.held) {
      const theirs = other.held.get(place);
      if (theirs) held.set(place, joinValues(ours, this.known, theirs, other.known, keys));
      else if (isUnwritten) held.set(place, ours);
    }
    return new State(known, held, isUnwritten ? this.version : {});
  }

  private own(): Contents {
    if (this.isShared) this.held = new Map(this.held);
    this.isShared = false;
    return this.held;
  }
}

export function deadState(): State {
  return new State().knowing(undefined);
}

/** A value that is `a` on one path and `b` on the other. */
export function joinValues(a: RunValue, inA: Narrowings, b: RunValue, inB: Narrowings, keys: Keys): RunValue {
  if (a === b) return a;
  const integers = (x: RunInteger, y: RunInteger): RunInteger =>
    runInteger(x.key === y.key ? x.key : keys.fresh(), join(rangeUnder(inA, x), rangeUnder(inB, y)));
  if (isInteger(a) && isInteger(b)) return integers(a, b);
  const key = a.key === b.key ? a.key : keys.fresh();
  if (a.floats && b.floats) return runValue(key, { floats: joinFloats(floatsUnder(inA, a), floatsUnder(inB, b)) });
  if (a.length && b.length) return runValue(key, { length: integers(a.length, b.length) });
  if (!a.truth && !b.truth) return runValue(key);
  const when = (outcome: 'whenTrue' | 'whenFalse'): Narrowings | undefined =>
    joinNarrowings(
      a.truth ? meetNarrowings(inA, a.truth[outcome]) : inA,
      b.truth ? meetNarrowings(inB, b.truth[outcome]) : inB,
    );
  return runValue(key, { truth: { whenTrue: when('whenTrue'), whenFalse: when('whenFalse') } });
}
