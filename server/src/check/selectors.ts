/** The specification's "Qualified identifiers", "Selectors", "Method expressions" and "Method values". */
import type { Selector } from '../syntax/ast';
import { findMember, isExported, type Member } from '../types/selection';
import { noteCondition } from '../types/target-dependence';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { operandType } from './context';
import type { Context } from './context';
import type { ImportedPackage } from './entities';
import { denotation, evaluate } from './expressions';
import type { Fact } from './facts';
import { cTypeName, memberOf } from './imports';
import { rejectMember, rejectMissing } from './rejections';
import { markMutated } from './variables';

export function evaluateSelector(cx: Context, node: Selector): Fact {
  const base = evaluate(cx, node.base);
  if (base.entity?.kind === 'package') return evaluateQualified(cx, node, base.entity);
  if (base.mode === 'type') return cx.fact(node, 'value', methodExpressionType(cx, base.type, node), [base]);
  if (base.failed) return cx.failure(node, [base]);
  const type = operandType(base);
  if (type.kind === 'unknown' && base.mode !== 'value') return cx.unknown(node, [base]);
  const member = select(cx, type, node);
  if (!member || (member.kind === 'method' && member.pointerReceiver)) markMutated(cx, base);
  return cx.fact(node, 'value', member?.type ?? UNKNOWN, [base]);
}

function evaluateQualified(cx: Context, node: Selector, imported: ImportedPackage): Fact {
  const { name } = node.member;
  if (imported.spec.path === 'C') return denotation(cx, node, cTypeName(cx.file.package, name));
  const entity = memberOf(imported, name);
  const home = imported.package;
  if (!entity && (home || cx.file.package.source.isExcluded(imported.spec.path))) noteCondition('same-target');
  if (!entity && home && isExported(name)) rejectMissing(cx, node, name, [home]);
  return denotation(cx, node, entity);
}

function select(cx: Context, type: Type, { member: name }: Selector): Member | undefined {
  const member = findMember(type, name.name, cx.file.package);
  // Whatever left a type unknown has noted its own condition.
  if (!member && (type.kind === 'pointer' ? type.element : type).kind !== 'unknown') {
    noteCondition('same-target');
    rejectMember(cx, type, name.name, name);
  }
  return member;
}

function methodExpressionType(cx: Context, receiver: Type, node: Selector): Type {
  const member = select(cx, receiver, node);
  if (member?.kind !== 'method' || member.type.kind !== 'function') return UNKNOWN;
  return { ...member.type, parameters: [{ name: '', type: receiver }, ...member.type.parameters] };
}
