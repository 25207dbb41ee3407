/** The specification's "Qualified identifiers", "Selectors", "Method expressions" and "Method values". */
import type { Selector } from '../syntax/ast';
import { findMember } from '../types/selection';
import { noteTargetDependence } from '../types/target-dependence';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { operandType } from './context';
import type { Context } from './context';
import { denotation, evaluate } from './expressions';
import type { Fact } from './facts';
import { memberOf } from './imports';
import { markMutated } from './variables';

export function evaluateSelector(cx: Context, node: Selector): Fact {
  const base = evaluate(cx, node.base);
  const { name } = node.member;
  if (base.entity?.kind === 'package') return denotation(cx, node, memberOf(base.entity, name));
  if (base.mode === 'type') return cx.fact(node, 'value', methodExpressionType(cx, base.type, name), [base]);
  if (base.failed) return cx.failure(node, [base]);
  const type = operandType(base);
  if (type.kind === 'unknown' && base.mode !== 'value') return cx.unknown(node, [base]);
  const member = findMember(type, name, cx.file.package);
  if (!member) noteTargetDependence();
  if (!member || (member.kind === 'method' && member.pointerReceiver)) markMutated(cx, base);
  return cx.fact(node, 'value', member?.type ?? UNKNOWN, [base]);
}

function methodExpressionType(cx: Context, receiver: Type, name: string): Type {
  const member = findMember(receiver, name, cx.file.package);
  if (member?.kind !== 'method' || member.type.kind !== 'function') return UNKNOWN;
  return { ...member.type, parameters: [{ name: '', type: receiver }, ...member.type.parameters] };
}
