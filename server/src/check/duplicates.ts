import type { Span } from '../syntax/ast';
import { areAlternatives } from '../syntax/conflicts';
import { identical } from '../types/identity';
import type { Type } from '../types/types';
import { toFloat, toInteger } from '../values/conversions';
import { valueKey } from '../values/exact-text';
import { isNumeric } from '../values/value';
import type { Value } from '../values/value';
import type { Context } from './context';
import type { Fact } from './facts';

/** A few lines can make thousands of huge strings, and keeping each as a key would fill the memory. */
const LONGEST_KEY = 2 ** 16;

interface Occurrence {
  readonly type: Type;
  readonly at: Span;
  /** An earlier occurrence of the value with another type. In an interface the two are distinct. */
  readonly previous: Occurrence | undefined;
}

/** Finds the constants that repeat among a switch's cases, or a literal's keys or indices. */
export class Duplicates {
  private readonly seen = new Map<bigint | string, Occurrence>();

  constructor(
    private readonly cx: Context,
    private readonly role: 'case' | 'key' | 'index',
  ) {}

  /** Takes a constant once its context has given it a type. */
  addConstant({ destination, converted, node }: Fact): void {
    if (destination && converted) this.add(converted, destination.type, node);
  }

  add(value: Value, type: Type, at: Span): void {
    if (value.kind === 'string' && value.bytes.length > LONGEST_KEY) return;
    const key = keyOf(value);
    const previous = this.seen.get(key);
    for (let earlier = previous; earlier; earlier = earlier.previous) {
      if (!identical(earlier.type, type) || areAlternatives(this.cx.file.source, earlier.at.start, at.start)) continue;
      this.cx.report({ kind: 'duplicate', code: 'duplicate-constant', role: this.role, value, first: earlier.at }, at);
      return;
    }
    this.seen.set(key, { type, at, previous });
  }
}

/** Equal numbers share a key whatever their kind, since a type parameter does not convert them to one kind. */
function keyOf(value: Value): bigint | string {
  if (!isNumeric(value)) return valueKey(value);
  const whole = toInteger(value);
  return typeof whole === 'object' ? whole.value : valueKey(toFloat(value) ?? value);
}
