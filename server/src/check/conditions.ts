/** The ways in which an expression by itself can differ between targets. The checker and the rules both ask here. */
import { isWordSized } from '../types/basic';
import { isPerTargetCType } from '../types/c-types';
import { noteCondition, type Condition } from '../types/target-dependence';
import { basicOf } from '../types/underlying';
import type { Fact } from './facts';

const MEASURES = ['unsafe.Sizeof', 'unsafe.Alignof', 'unsafe.Offsetof'];

/** It names something that only some targets have in this form, or it measures a word. Its operands do not count. */
export function ownCondition({ node, type, value, entity }: Fact): Condition | undefined {
  if (entity?.kind === 'builtin') return MEASURES.includes(entity.name) ? 'word-size' : undefined;
  if (entity?.kind === 'type' && isPerTargetCType(entity.type)) return 'c-types';
  if (entity) return entity.kind === 'package' ? undefined : entity.origin?.condition;
  const basic = value && node.kind === 'Unary' && node.operator === '^' ? basicOf(type) : undefined;
  return basic?.unsigned && isWordSized(basic) ? 'word-size' : undefined;
}

export function noteOwnCondition(fact: Fact): Fact {
  const condition = ownCondition(fact);
  if (condition) noteCondition(condition);
  return fact;
}
