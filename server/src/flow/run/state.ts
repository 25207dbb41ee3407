/** What is known at one point of a function: what its places hold, and what the conditions so far say. */
import { joinKnowledge, joinValues, type Merge } from '../domain/joins';
import { NO_KNOWLEDGE, type Knowledge } from '../domain/knowledge';
import type { Keys, RunValue } from '../domain/run-values';
import type { Place } from './places';

type Contents = Map<Place, RunValue>;

/** A place that is not listed can hold anything. */
export class State {
  /** No run gets here. */
  isDead = false;

  constructor(
    public known: Knowledge = NO_KNOWLEDGE,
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
  knowing(known: Knowledge | undefined): State {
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
    const paths = [this.known, other.known] as const;
    const isUnwritten = this.version === other.version;
    const version = isUnwritten ? this.version : {};
    if (this.held === other.held) return new State(joinKnowledge(...paths), this.held, version, true);
    const held: Contents = isUnwritten ? new Map(other.held) : new Map();
    const merges: Merge[] = [];
    const verdicts: [Place, [RunValue, RunValue]][] = [];
    for (const [place, ours] of this.held) {
      const theirs = other.held.get(place);
      if (theirs === ours || (!theirs && isUnwritten)) held.set(place, ours);
      else if (theirs && (ours.truth || theirs.truth)) verdicts.push([place, [ours, theirs]]);
      else if (theirs) held.set(place, joinValues([ours, theirs], paths, keys, merges));
    }
    for (const [place, values] of verdicts) held.set(place, joinValues(values, paths, keys, merges));
    return new State(joinKnowledge(...paths, merges), held, version);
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
