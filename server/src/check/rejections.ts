/** Finds missing names and numbers of the wrong type, but only where nothing unknown could make the code valid. */
import type { Name, Span } from '../syntax/ast';
import { isNumericType, isUntyped } from '../types/basic';
import { homesLacking, interfaceMethods } from '../types/selection';
import type { Type } from '../types/types';
import { basicOf, underlying } from '../types/underlying';
import { isMismatched } from './assignability';
import type { Context } from './context';
import type { Fact, Reason } from './facts';
import { Package } from './package';

/** A typed number, or a pointer, slice or array that leads to numbers of a predeclared type. */
export function holdsNumbers(type: Type): boolean {
  let inner = type.kind === 'named' ? underlying(type) : type;
  while (hasElement(inner)) inner = inner.element;
  return inner.kind === 'basic' && !inner.untyped && isNumericType(inner);
}

/** `given` is the type of one result, where the expression has several. */
export function rejectMismatch(cx: Context, fact: Fact, type: Type, reason: Reason, given = fact.type): void {
  if (given !== type && cx.recorder && reason.kind !== 'conversion' && cannotBe(given, type)) {
    cx.reject({ kind: 'mismatch', at: fact.node, fact, given, type, reason });
  }
}

export function rejectMissing(cx: Context, at: Span, name: string, homes: readonly Package[], owner?: Type): void {
  cx.reject({ kind: 'missing', at, name, owner, homes, user: cx.file.package });
}

export function rejectBareName(cx: Context, name: Name): void {
  const homes = cx.recorder && cx.file.homesOfBareNames();
  if (homes) rejectMissing(cx, name, name.name, homes);
}

/** A field or a method that a named type does not have. */
export function rejectMember(cx: Context, type: Type, name: string, at: Span): void {
  const owner = type.kind === 'pointer' ? type.element : type;
  if (!cx.recorder || owner.kind !== 'named') return;
  const homes = homesLacking(owner, name, cx.file.package)?.filter((home) => home instanceof Package);
  if (homes?.length) rejectMissing(cx, at, name, homes, owner);
}

function cannotBe(own: Type, wanted: Type): boolean {
  const base = underlying(wanted);
  if (!basicOf(own)) return haveOtherElements(underlying(own), base);
  switch (base.kind) {
    case 'basic':
      return !isUntyped(base) && isMismatched(own, wanted);
    case 'interface':
      return own.kind === 'basic' && interfaceMethods(base).methods.size > 0;
    case 'unknown':
    case 'type-parameter':
    case 'tuple':
      return false;
    default:
      return true;
  }
}

/** Such as `[]int8` and `[]uint8`. */
function haveOtherElements(own: Type, wanted: Type): boolean {
  if (own.kind !== wanted.kind || !hasElement(own) || !hasElement(wanted)) return false;
  return isMismatched(own.element, wanted.element) || haveOtherElements(own.element, wanted.element);
}

function hasElement(type: Type): type is Extract<Type, { kind: 'pointer' | 'slice' | 'array' }> {
  return type.kind === 'pointer' || type.kind === 'slice' || type.kind === 'array';
}
