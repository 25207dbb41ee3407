/** The specification's "Assignability", as far as it gives a constant its type or rejects a number. */
import { defaultType, isNumericType, isUntyped } from '../types/basic';
import { isCType } from '../types/c-types';
import { identical, sameDefinition } from '../types/identity';
import { represent } from '../types/represent';
import { interfaceMethods } from '../types/selection';
import { basicsOf } from '../types/type-sets';
import type { BasicType, InterfaceType, Type } from '../types/types';
import { basicOf, underlying } from '../types/underlying';
import type { Value } from '../values/value';
import type { Context } from './context';
import type { Fact, Reason, Destination } from './facts';
import { holdsNumbers, rejectMismatch } from './rejections';
import { settleShift } from './shifts';

/** Whether a context's type matters to this expression. */
export function takesDestination(fact: Fact): boolean {
  return fact.mode === 'constant' || isUntypedShift(fact);
}

/** Whether `assign` looks at this expression. Callers ask first where finding the context's type costs something. */
export function isJudged(cx: Context, fact: Fact): boolean {
  return takesDestination(fact) || isTypedNumber(cx, fact);
}

/** Whether this is a run-time number whose type should be checked. That is done only while facts are recorded. */
function isTypedNumber(cx: Context, { mode, type }: Fact): boolean {
  return mode === 'value' && cx.recorder !== undefined && holdsNumbers(type);
}

/** A non-constant shift of an untyped constant, or an expression built of such shifts and untyped constants. */
export function isUntypedShift({ mode, type }: Fact): boolean {
  return mode === 'value' && type.kind === 'basic' && type.untyped && isNumericType(type);
}

/**
 * Gives a constant the type that its context asks for, or its default type if `type` is undefined. Returns false on an
 * error. A type of the wrong kind, such as `string` for a number, is recorded only as a rejection.
 */
export function assign(cx: Context, fact: Fact, type: Type | undefined, reason: Reason): boolean {
  if (!takesDestination(fact)) return !type || !isTypedNumber(cx, fact) || passOver(cx, fact, type, reason);
  const base = type && underlying(type);
  if (base?.kind === 'unknown') return true;
  if (!type || base?.kind === 'interface') {
    const defaulted = isUntyped(fact.type);
    if (type && base?.kind === 'interface' && !isEmptyInterface(base)) {
      rejectMismatch(cx, fact, type, reason);
      if (defaulted) return true;
    }
    return giveDestination(cx, fact, { type: defaultType(fact.type), reason, boxedIn: type, defaulted });
  }
  if (!isUntyped(fact.type) && !identical(fact.type, type)) return passOver(cx, fact, type, reason);
  const fits = giveDestination(cx, fact, plainDestination(type, reason));
  if (!fact.destination) rejectMismatch(cx, fact, type, reason);
  return fits;
}

/** Judges one of the results of a call or a comma-ok expression, which has the type `given`. */
export function assignResult(cx: Context, fact: Fact, given: Type | undefined, type: Type, reason: Reason): void {
  if (given && holdsNumbers(given)) rejectMismatch(cx, fact, type, reason, given);
}

function passOver(cx: Context, fact: Fact, type: Type, reason: Reason): true {
  rejectMismatch(cx, fact, type, reason);
  return true;
}

export function plainDestination(type: Type, reason: Reason): Destination {
  return { type, reason, boxedIn: undefined, defaulted: false };
}

/** Converts a constant or an untyped shift to a target. Returns false if that is an error. */
export function giveDestination(cx: Context, fact: Fact, destination: Destination): boolean {
  const { value } = fact;
  if (!value) return settleShift(cx, fact, destination);
  const basic = basicOf(destination.type);
  if (basic) return convert(cx, fact, value, basic, destination);
  const basics = basicsOf(destination.type);
  if (!basics) return true;
  if (!basics.every((each) => convert(cx, fact, value, each, destination))) return false;
  // Each type of the set may round it in its own way.
  fact.converted = basics.every((each) => each.category === 'integer') ? fact.converted : value;
  return true;
}

/** Whether a value of type `own` is known not to be of the basic or named type `wanted`. */
export function isMismatched(own: Type, wanted: Type): boolean {
  const [a, b] = [basicOf(own), basicOf(wanted)];
  if (!a || !b) return false;
  if (a.untyped || b.untyped) return a.category !== b.category && !(isNumericType(a) && isNumericType(b));
  // Which of C's types are aliases of one another depends on the system's headers.
  if (isCType(own) && isCType(wanted)) return a.canonical !== b.canonical;
  if (own.kind === 'named' && wanted.kind === 'named') return !sameDefinition(own.definition, wanted.definition);
  return own.kind !== wanted.kind || a.canonical !== b.canonical;
}

/** Converts a constant to one basic type of its destination. Returns false if that is an error. */
export function convert(cx: Context, fact: Fact, value: Value, basic: BasicType, destination: Destination): boolean {
  fact.converted = undefined;
  const result = represent(value, basic, cx.sizes);
  if (result === undefined) return false;
  fact.destination = destination;
  if (typeof result === 'object') {
    fact.converted = result;
    return true;
  }
  cx.report({ kind: 'misfit', code: result, fact, value, type: destination.type, basic }, fact.node);
  return false;
}

function isEmptyInterface(type: InterfaceType): boolean {
  const { methods, complete } = interfaceMethods(type);
  return complete && methods.size === 0;
}
