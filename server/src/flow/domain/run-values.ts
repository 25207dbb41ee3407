/**
 * What an expression evaluates to. A run value never changes, so what is learnt of it stays true: an assignment only
 * gives a place another one. After `n := len(s)`, the name and the call have one key, and a check of either narrows both.
 */
import type { Fact } from '../../check/facts';
import type { IncDec, OpAssignment } from '../../syntax/ast';
import type { StepOperator } from './arithmetic';
import { onlyFloat, type FloatRange } from './floats';
import type { Form } from './forms';
import type { Knowledge } from './knowledge';
import type { IntegerType } from './number-types';
import { FROM_LENGTH, NO_ORIGINS, type Origins } from './origins';
import type { Range } from './ranges';
import type { Unit } from './units';

/** Values with one key are equal at run time. In a loop, a key stands for the value in the current iteration. */
export type Key = number;

/** What follows from each outcome of a condition. Undefined for one that is impossible. */
export interface Truth {
  readonly whenTrue: Knowledge | undefined;
  readonly whenFalse: Knowledge | undefined;
}

/** A statement that changes a variable by an operation. */
export type Update = OpAssignment | IncDec;

/** How an integer was made from two others. A conversion that may wrap adds 0, and `-x` is `0 - x`. */
export interface Step {
  readonly operator: StepOperator;
  readonly left: RunInteger;
  readonly right: RunInteger;
  readonly type: IntegerType;
  /** The expression. For an update it is the left side, and for a step inside a called function the call. */
  readonly fact: Fact;
  readonly update: Update | undefined;
  /** What was known when it was made, and the ranges that the operands had then. */
  readonly known: Knowledge;
  readonly leftRange: Range;
  readonly rightRange: Range;
  /** The results that it would give if it never wrapped. */
  readonly exact: Range;
  readonly mayWrap: boolean;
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
  /** For a literal of a struct, its fields by name. For one of an array, what any element is, as `EVERY_ELEMENT`. */
  readonly parts: ReadonlyMap<string, RunValue> | undefined;
  readonly origins: Origins;
  readonly unit: Unit | undefined;
  /** For a float that was rounded or made from integers. It is evidence, and no proof. */
  readonly isWhole: boolean;
  /** For a float that the code shows to have a fraction at times: a parameter, a quotient, or one that is parsed. */
  readonly hasFraction: boolean;
  readonly step: Step | undefined;
  /** For an integer that is exactly a sum of multiples of others. */
  readonly form: Form | undefined;
}

export interface RunInteger extends RunValue {
  readonly range: Range;
}

export const EVERY_ELEMENT = '[]';

type Traits = Partial<Omit<RunValue, 'key'>>;

const NO_TRAITS: Traits = {};

export function runValue(key: Key, traits: Traits = NO_TRAITS): RunValue {
  const {
    range,
    floats,
    length,
    truth,
    parts,
    origins = NO_ORIGINS,
    unit,
    isWhole = false,
    hasFraction = false,
    step,
    form,
  } = traits;
  return { key, range, floats, length, truth, parts, origins, unit, isWhole, hasFraction, step, form };
}

export function runInteger(key: Key, range: Range, origins = NO_ORIGINS, step?: Step, form?: Form): RunInteger {
  return {
    key,
    range,
    floats: undefined,
    length: undefined,
    truth: undefined,
    parts: undefined,
    origins,
    unit: undefined,
    isWhole: false,
    hasFraction: false,
    step,
    form,
  };
}

export function isInteger(value: RunValue | undefined): value is RunInteger {
  return value?.range !== undefined;
}

export function isWhole(value: RunValue): boolean {
  return value.isWhole || isInteger(value) || Number.isInteger(value.floats && onlyFloat(value.floats));
}

export function hasFraction(value: RunValue): boolean {
  return value.hasFraction || ((value.floats && onlyFloat(value.floats)) ?? 0) % 1 !== 0;
}

/** A way in which a value follows from one or two others. */
export type Derivation = StepOperator | 'wrap' | 'len' | 'cap' | 'part';

/** Two keys are packed into one safe integer. */
const MAX_KEYS = 2 ** 24;

export class Keys {
  private count = 0;
  private readonly named = new Map<unknown, Key>();
  private readonly derived = new Map<Derivation, Map<number, Key>>();

  /** `anyLength` is all that a length can be. */
  constructor(readonly anyLength: Range) {}

  /** The length of a string or a slice. */
  lengthOf(value: RunValue, range = this.anyLength): RunInteger {
    return value.length ?? runInteger(this.derive('len', value.key), range, FROM_LENGTH);
  }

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
    let keys = this.derived.get(derivation);
    if (!keys) this.derived.set(derivation, (keys = new Map()));
    const packed = b * MAX_KEYS + a;
    let key = keys.get(packed);
    if (key === undefined) keys.set(packed, (key = this.fresh()));
    return key;
  }
}
