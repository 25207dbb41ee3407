/** Finds names that are not there, and constants of the wrong type. Each only where nothing unknown could mend it. */
import type { Span } from '../syntax/ast';
import { isUntyped } from '../types/basic';
import { homesLacking, interfaceMethods } from '../types/selection';
import type { Type } from '../types/types';
import { basicOf, underlying } from '../types/underlying';
import { isMismatched } from './assignability';
import type { Context } from './context';
import type { Fact, Reason } from './facts';
import { Package } from './package';

/** Such as `syscall.Stdin`, which is used like a constant, and is an `int` on one target and a `Handle` on the next. */
export function isPerTargetVariable(cx: Context, { entity }: Fact): boolean {
  return (
    entity?.kind === 'variable' && entity.origin.condition !== undefined && entity.origin.package !== cx.file.package
  );
}

export function rejectMismatch(cx: Context, fact: Fact, type: Type, reason: Reason): void {
  if (cx.recorder && reason.kind !== 'conversion' && cannotBe(fact.type, type)) {
    cx.reject({ kind: 'mismatch', at: fact.node, fact, type, reason });
  }
}

/** A field or a method that a type of another package does not have. */
export function rejectMember(cx: Context, type: Type, name: string, at: Span): void {
  const owner = type.kind === 'pointer' ? type.element : type;
  if (!cx.recorder || owner.kind !== 'named' || owner.definition.home === cx.file.package) return;
  const homes = homesLacking(owner, name, cx.file.package)?.filter((home) => home instanceof Package);
  if (homes?.length) cx.reject({ kind: 'missing', at, name, owner, homes });
}

function cannotBe(own: Type, wanted: Type): boolean {
  if (!basicOf(own)) return false;
  const base = underlying(wanted);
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
