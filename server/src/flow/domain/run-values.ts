/**
 * What an expression evaluates to. A run value never changes, so what is learnt of it stays true: an assignment only
 * gives a place another one. After `n := len(s)`, the name and the call have one key, and a check of either narrows both.
 */
import type { Narrowings } from './narrowings';
import type { FloatRange, Range } from '../results';

/** Values with one key are equal at run time. In a loop, a key stands for the value in the current iteration. */
export type Key = number;

/** What follows from each outcome of a condition. Undefined for one that is impossible. */
export interface Truth {
  readonly whenTrue: Narrowings | undefined;
  readonly whenFalse: Narrowings | undefined;
}

/** How an integer was made from another and a constant, so that a check of it can narrow that one too. */
export interface Link {
  readonly source: RunInteger;
  readonly operator: '+' | '>>' | '&';
  readonly constant: bigint;
  /** The width at which a sum may have wrapped. */
  readonly wrapsAt: number | undefined;
}

export interface RunValue {
  readonly key: Key;
  /** For an integer, its range where it was made. `rangeUnder` adds what was learnt since. */
  readonly range: Range | undefined;
  readonly floats: FloatRange | undefined;
  /** For a string or a slice, where more is known of it than of any length. */
  readonly length: RunInteger | undefined;
  /** For a boolean. An interface counts as true where it is not nil. */
  readonly truth: Truth | undefined;
  readonly link: Link | undefined;
}

export interface RunInteger extends RunValue {
  readonly range: Range;
}

type Parts = Partial<Omit<RunValue, 'key'>>;

const NO_PARTS: Parts = {};

export function runValue(key: Key, { range, floats, length, truth, link }: Parts = NO_PARTS): RunValue {
  return { key, range, floats, length, truth, link };
}

export function runInteger(key: Key, range: Range, link?: Link): RunInteger {
  return { key, range, floats: undefined, length: undefined, truth: undefined, link };
}

export function isInteger(value: RunValue | undefined): value is RunInteger {
  return value?.range !== undefined;
}

const DERIVATIONS = [
  '+',
  '-',
  '*',
  '/',
  '%',
  '&',
  '|',
  '^',
  '&^',
  '<<',
  '>>',
  'wrap',
  'order',
  'len',
  'cap',
  'part',
] as const;

/** A way in which a value follows from one or two others. `order` is a difference that only a comparison has made. */
export type Derivation = (typeof DERIVATIONS)[number];

const CODES = new Map<Derivation, number>(DERIVATIONS.map((derivation, index) => [derivation, index]));

/** A code and two keys are packed into one safe integer. */
const MAX_KEYS = 2 ** 24;

export class Keys {
  private count = 0;
  private readonly named = new Map<unknown, Key>();
  private readonly derived = new Map<number, Key>();

  fresh(): Key {
    if (this.count >= MAX_KEYS - 1) throw new RangeError('the budget of steps should have run out before the keys');
    return ++this.count;
  }

  /** The key of a constant, or of anything else that has an identity. */
  of(name: unknown): Key {
    let key = this.named.get(name);
    if (key === undefined) this.named.set(name, (key = this.fresh()));
    return key;
  }

  derive(derivation: Derivation, a: Key, b: Key = 0): Key {
    const packed = ((CODES.get(derivation) ?? 0) * MAX_KEYS + a) * MAX_KEYS + b;
    let key = this.derived.get(packed);
    if (key === undefined) this.derived.set(packed, (key = this.fresh()));
    return key;
  }
}
