/** What Go demands of a constant index, slice bound, size or array length. */
import { BASIC, isUntyped } from '../types/basic';
import { basicOf } from '../types/underlying';
import { giveDestination, plainDestination, takesDestination } from './assignability';
import type { Context } from './context';
import type { Fact, Reason, Destination } from './facts';
import type { IndexRole } from './problems';

const INDEX: Destination = plainDestination(BASIC.int, { kind: 'index' });
const ARRAY_LENGTH: Destination = plainDestination(BASIC.int, { kind: 'array-length' });

/** The value of a valid constant index. `length` is that of an array or a constant string. */
export function checkIndex(
  cx: Context,
  index: Fact,
  role: 'index' | 'slice bound',
  length: bigint | undefined,
): bigint | undefined {
  const value = nonNegative(cx, index, role, INDEX);
  if (value === undefined || length === undefined || value < length || (value === length && role !== 'index'))
    return value;
  cx.report({ kind: 'out-of-bounds', code: 'invalid-index', role, value, length }, index.node);
  return undefined;
}

/** The value of a valid constant length or capacity that is passed to a builtin. */
export function checkSize(cx: Context, size: Fact, builtin: string): bigint | undefined {
  return nonNegative(cx, size, 'size', sizeDestination(builtin));
}

/** As `checkSize`, for an offset that may be negative. */
export function checkOffset(cx: Context, offset: Fact, builtin: string): void {
  intValue(cx, offset, sizeDestination(builtin));
}

export function arrayLength(cx: Context, length: Fact): bigint | undefined {
  if (length.mode === 'value' && isPerTargetVariable(cx, length))
    cx.report({ kind: 'not-constant', code: 'invalid-constant', fact: length }, length.node);
  return length.value && nonNegative(cx, length, 'array length', ARRAY_LENGTH);
}

/** An imported variable that is a constant on other targets, as `syscall.Stdin` is. */
function isPerTargetVariable(cx: Context, { entity }: Fact): boolean {
  return (
    entity?.kind === 'variable' && entity.origin.condition !== undefined && entity.origin.package !== cx.file.package
  );
}

function sizeDestination(name: string): Destination {
  const reason: Reason = { kind: 'builtin', name, role: 'size' };
  return plainDestination(BASIC.int, reason);
}

function nonNegative(cx: Context, fact: Fact, role: IndexRole, destination: Destination): bigint | undefined {
  const value = intValue(cx, fact, destination);
  if (value === undefined || value >= 0n) return value;
  cx.report({ kind: 'negative', code: 'invalid-index', role, value }, fact.node);
  return undefined;
}

/** A typed constant keeps its type, but its value must fit `int` like an untyped one's. */
function intValue(cx: Context, fact: Fact, destination: Destination): bigint | undefined {
  const typed = !isUntyped(fact.type);
  if (!takesDestination(fact) || (typed && basicOf(fact.type)?.category !== 'integer')) return undefined;
  if (!giveDestination(cx, fact, destination)) return undefined;
  if (typed) fact.destination = plainDestination(fact.type, destination.reason);
  return fact.converted?.kind === 'integer' ? fact.converted.value : undefined;
}
